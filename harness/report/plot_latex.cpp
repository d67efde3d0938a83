#include <fmt/format.h>

#include "harness/report/grid.hpp"
#include "harness/report/plot.hpp"

namespace rsvp::harness {
namespace {

std::string axis_options(char name, const Axis& axis) {
  return fmt::format("  {0}label={{{1}{2}}}, {0}mode={3}, {0}min={4:.4g}, {0}max={5:.4g},\n", name,
                     escape_latex(axis.label), axis.is_time ? " (s)" : "",
                     axis.is_logarithmic ? "log" : "linear", axis.low, axis.high);
}

std::string coordinates(const std::vector<Point>& points) {
  std::string text = "coordinates {";
  for (const auto& [across, up] : points) text += fmt::format("({:.7g},{:.4g})\n", across, up);
  return text + "};\n";
}

}  // namespace

std::string as_latex(Plot plot, const std::vector<std::string>& warnings) {
  if (!plot.fit_axes()) return "";
  std::string text = "% Needs \\usepackage{pgfplots}\n";
  for (const std::string& warning : warnings)
    text += fmt::format("\\textbf{{{}}}\\par\n", escape_latex(warning));
  text += fmt::format(
      "\\begin{{tikzpicture}}\n\\begin{{axis}}[title={{{}}},\n{}{}"
      "  legend pos=outer north east, legend cell align=left]\n",
      escape_latex(plot.title), axis_options('x', plot.x), axis_options('y', plot.y));
  if (plot.is_scatter) {
    text += "\\addplot[gray, forget plot] " +
            coordinates({{plot.x.low, plot.y.low}, {plot.x.high, plot.y.high}});
  }
  for (const Series& series : plot.series) {
    if (series.points.empty()) continue;  // pgfplots would give its legend to the next.
    for (const auto& [from, to] : series.bars)
      text += "\\addplot+[no marks, solid, forget plot] " + coordinates({from, to});
    const std::string style = plot.is_scatter
                                  ? "only marks"
                                  : fmt::format("mark repeat={}", 1 + series.points.size() / 8);
    text += fmt::format("\\addplot+[{}] {}\\addlegendentry{{{}}}\n", style,
                        coordinates(series.points), escape_latex(series.label));
  }
  return text + "\\end{axis}\n\\end{tikzpicture}\n";
}

}  // namespace rsvp::harness
