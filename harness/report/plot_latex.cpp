#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/report/grid.hpp"
#include "harness/report/plot.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

std::string axis_options(char name, const Axis& axis) {
  return fmt::format("  {0}label={{{1}{2}}}, {0}mode={3}, {0}min={4:.4g}, {0}max={5:.4g},\n", name,
                     escape_latex(axis.label), axis.is_time ? " (s)" : "",
                     axis.is_logarithmic ? "log" : "linear", axis.low, axis.high);
}

/// Over a short range, pgfplots would label the orders as 10^2.2 and so on.
std::string tick_options(const Axis& axis) {
  if (!axis.is_logarithmic || axis.is_time) return "";
  const std::string ticks = fmt::format("{:.0f}", fmt::join(axis.ticks(), ","));
  return fmt::format("  xtick={{{0}}}, xticklabels={{{0}}},\n", ticks);
}

std::string coordinates(const std::vector<Point>& points) {
  std::string text = "coordinates {";
  for (const auto& [across, up] : points) text += fmt::format("({:.7g},{:.4g})\n", across, up);
  return text + "};\n";
}

std::string colour_option(const Style& style) {
  const auto part = [&](std::size_t place) {
    return std::stoi(std::string(style.colour().substr(2 * place, 2)), nullptr, 16);
  };
  return fmt::format("color={{rgb,255:red,{};green,{};blue,{}}}", part(0), part(1), part(2));
}

std::string line_options(const Style& style) {
  std::vector<std::string_view> lengths;
  split_words(style.dashes(), lengths);
  std::string pattern;
  for (std::size_t i = 0; i < lengths.size(); ++i)
    pattern += fmt::format("{} {}pt ", i % 2 == 0 ? "on" : "off", lengths[i]);
  return fmt::format("{}, {}", style.stands_out ? "very thick" : "semithick",
                     pattern.empty() ? "solid" : "dash pattern=" + pattern);
}

std::string series_plots(const Plot& plot, const Series& series) {
  const Style& style = series.style;
  const std::string colour = colour_option(style);
  const std::string options =
      fmt::format("{}, {}, mark options={{solid{}}}, {}", colour,
                  plot.is_scatter ? "only marks" : line_options(style),
                  style.stands_out ? "" : ", fill=white", style.marker().pgf);
  // The legend stands apart, since pgfplots drops a plot that has no point.
  std::string text = fmt::format("\\addlegendimage{{{}}}\\addlegendentry{{{}}}\n", options,
                                 escape_latex(series.label));
  const auto add = [&](const std::string& own_options, const std::vector<Point>& points) {
    if (!points.empty())
      text += fmt::format("\\addplot[{}, forget plot] {}", own_options, coordinates(points));
  };
  for (const auto& [from, to] : series.bars) add(colour, {from, to});
  add(colour + ", only marks, mark=x, thick", plot.crosses_of(series));
  const std::size_t mark_step = plot.is_scatter ? 1 : 1 + series.points.size() / 16;
  add(fmt::format("{}, mark repeat={}", options, mark_step), series.points);
  return text;
}

}  // namespace

std::string as_latex(Plot plot, const std::vector<std::string>& warnings) {
  if (!plot.fit_axes()) return "";
  std::string text = "% Needs \\usepackage{pgfplots}\n";
  for (const std::string& warning : warnings)
    text += fmt::format("\\textbf{{{}}}\\par\n", escape_latex(warning));
  text += fmt::format(
      "\\begin{{tikzpicture}}\n\\begin{{axis}}[title={{{}}},\n{}{}"
      "  legend pos=outer north east, legend cell align=left, legend columns={}, legend "
      "style={{font=\\footnotesize}}]\n",
      escape_latex(plot.title), axis_options('x', plot.x) + tick_options(plot.x),
      axis_options('y', plot.y), 1 + plot.series.size() / 18);
  if (plot.is_scatter) {
    text += "\\addplot[gray, forget plot] " +
            coordinates({{plot.x.low, plot.y.low}, {plot.x.high, plot.y.high}});
  }
  for (const Series& series : plot.series) text += series_plots(plot, series);
  if (plot.limit != 0) {
    text += "\\addplot[gray, dashed, forget plot] " +
            coordinates({{plot.x.low, plot.limit}, {plot.x.high, plot.limit}}) +
            "\\addlegendimage{gray, only marks, mark=x, thick}\\addlegendentry{timed out}\n";
  }
  return text + "\\end{axis}\n\\end{tikzpicture}\n";
}

}  // namespace rsvp::harness
