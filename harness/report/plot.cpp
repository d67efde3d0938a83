#include "harness/report/plot.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include <fmt/format.h>

#include "harness/report/grid.hpp"
#include "harness/results/embedded.hpp"

namespace rsvp::harness {
namespace {

std::string marker(const Style& style, double x, double y) {
  return fmt::format(R"(<path class="mark" d="M{:.1f} {:.1f}{}"/>)", x, y, style.marker().path);
}

std::string cross(double x, double y) {
  return fmt::format(R"(<path class="cross" d="M{:.1f} {:.1f}m-3.5-3.5l7 7m0-7l-7 7"/>)", x, y);
}

std::string series_opening(const Style& style) {
  return fmt::format(R"(<g{} color="#{}">)", style.stands_out ? R"( class="own")" : "",
                     style.colour());
}

std::string dashes_attribute(const Style& style) {
  return style.dashes().empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", style.dashes());
}

bool has_timeouts(const Series& series) {
  return !series.timeouts.empty();
}

std::string plot_opening(const std::string& title, double width, double height) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="plot" viewBox="0 0 {0} {1}" role="img" aria-label="{2}">)"
      R"(<rect class="back" width="{0}" height="{1}"/><text class="title" x="8" y="18">{2}</text>)",
      width, height, escape_html(title));
}

std::string upright_rule(double x, double top, double bottom, const std::string& label) {
  return fmt::format(
      R"(<path class="rule" d="M{0:.1f} {1}V{2}"/><text x="{0:.1f}" y="{3}" text-anchor="middle">{4}</text>)",
      x, top, bottom, bottom + 15, escape_html(label));
}

std::string level_rule(double y, double left, double right, const std::string& label) {
  return fmt::format(
      R"(<path class="rule" d="M{0} {1:.1f}H{2}"/><text x="{3}" y="{1:.1f}" dy="4" text-anchor="end">{4}</text>)",
      left, y, right, left - 5, escape_html(label));
}

}  // namespace

void Axis::cover(double value) {
  low = std::min(low, is_logarithmic ? value / 1.2 : 0);
  high = std::max(high, is_logarithmic ? value * 1.2 : value * 1.03);
}

double Axis::place(double value) const {
  return is_logarithmic ? std::log(value / low) / std::log(high / low) : value / high;
}

std::vector<double> Axis::ticks() const {
  std::vector<double> values;
  for (int power = is_time ? -6 : 0; power < 10; ++power) {
    for (const double factor : {1, 2, 5}) {
      const double value = factor * std::pow(10, power);
      if (!is_logarithmic && value * 6 >= high && values.empty()) {
        for (int i = 0; i * value <= high; ++i) values.push_back(i * value);
      }
      if (is_logarithmic && low <= value && value <= high && (factor == 1 || high / low < 150))
        values.push_back(value);
    }
  }
  return values.empty() ? std::vector{std::sqrt(low * high)} : values;
}

std::string Axis::text(double value) const {
  return is_time ? duration_text(value) : fmt::format("{:.0f}", value);
}

bool Plot::fit_axes() {
  const auto cover = [&](const Point& point) {
    x.cover(point.first);
    y.cover(point.second);
    if (!is_scatter) return;
    x.cover(point.second);
    y.cover(point.first);
  };
  for (const Series& one : series) {
    std::ranges::for_each(one.points, cover);
    for (const auto& [from, to] : one.bars) std::ranges::for_each(std::array{from, to}, cover);
    for (const double across : one.timeouts) cover({across, limit});
  }
  if (const auto rows = std::ranges::count_if(series, has_timeouts)) {
    constexpr double share_of_a_row = 0.035;
    y.cover(limit / 10);
    y.high = limit * std::pow(limit / y.low, share_of_a_row * static_cast<double>(rows + 1));
  }
  return x.low <= x.high;
}

std::vector<Point> Plot::crosses_of(const Series& one) const {
  const auto rows = static_cast<double>(std::ranges::count_if(series, has_timeouts));
  const auto row = static_cast<double>(std::count_if(series.data(), &one, has_timeouts));
  std::vector<Point> crosses;
  crosses.reserve(one.timeouts.size());
  for (const double across : one.timeouts)
    crosses.emplace_back(across, limit * std::pow(y.high / limit, (row + 1) / (rows + 1)));
  return crosses;
}

double plotted(double seconds) {
  return std::max(seconds, 1e-6);
}

Series cactus_series(const std::string& label, Style style, const std::vector<double>& times) {
  constexpr std::size_t most_points = 120;
  Series series{fmt::format("{} ({})", label, times.size()), style};
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (i % (1 + times.size() / most_points) == 0 || i + 1 == times.size())
      series.points.emplace_back(i + 1, times[i]);
  }
  return series;
}

std::string as_svg(Plot plot) {
  if (!plot.fit_axes()) return "";
  const Axis& x = plot.x;
  const Axis& y = plot.y;
  const std::vector<Series>& all = plot.series;
  const double width = plot.width;
  const double height = plot.height;
  constexpr double left = 70;
  constexpr double top = 30;
  const double right = width - 30;
  const double bottom = height - 42;
  const auto at_x = [&](double value) { return left + x.place(value) * (right - left); };
  const auto at_y = [&](double value) { return bottom - y.place(value) * (bottom - top); };
  const double sample_width = plot.is_scatter ? 12 : 30;
  double key_width = 0;
  for (const Series& series : all) {
    key_width =
        std::max(key_width, sample_width + 20 + 7.2 * static_cast<double>(width_of(series.label)));
  }
  const auto per_row = std::max<std::size_t>(1, static_cast<std::size_t>((width - 12) / key_width));
  const double whole =
      height + 18 * std::ceil(static_cast<double>(all.size()) / static_cast<double>(per_row)) + 4;

  std::string svg = plot_opening(plot.title, width, whole);
  for (const double tick : x.ticks()) svg += upright_rule(at_x(tick), top, bottom, x.text(tick));
  const bool has_limit = std::ranges::any_of(all, has_timeouts);
  for (const double tick : y.ticks()) {
    if (!has_limit || tick <= plot.limit) svg += level_rule(at_y(tick), left, right, y.text(tick));
  }
  if (has_limit) {
    svg += fmt::format(
        R"(<path class="link partial" d="M{} {:.1f}H{}"/><text class="soft" x="{}" y="18" text-anchor="end">× timed out at {}</text>)",
        left, at_y(plot.limit), right, right, duration_text(plot.limit));
  }
  svg += fmt::format(
      R"svg(<text x="{}" y="{}" text-anchor="middle">{}</text><text transform="translate(14 {}) rotate(-90)" text-anchor="middle">{}</text>)svg",
      (left + right) / 2, bottom + 32, escape_html(x.label), (top + bottom) / 2,
      escape_html(y.label));
  if (plot.is_scatter)
    svg += fmt::format(R"(<path class="link" d="M{} {}L{} {}"/>)", left, bottom, right, top);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::vector<Point>& points = all[i].points;
    std::string line;
    std::string marks;
    for (const auto& [from, to] : all[i].bars) {
      marks += fmt::format(R"(<path class="bar" d="M{:.1f} {:.1f}L{:.1f} {:.1f}"/>)",
                           at_x(from.first), at_y(from.second), at_x(to.first), at_y(to.second));
    }
    for (std::size_t k = 0; k < points.size(); ++k) {
      const auto [across, up] = Point(at_x(points[k].first), at_y(points[k].second));
      if (!plot.is_scatter) line += fmt::format("{}{:.1f} {:.1f}", k == 0 ? 'M' : 'L', across, up);
      if (plot.is_scatter || (points.size() - 1 - k) % (1 + points.size() / 16) == 0)
        marks += marker(all[i].style, across, up);
    }
    for (const auto& [across, up] : plot.crosses_of(all[i])) marks += cross(at_x(across), at_y(up));
    const std::size_t key_row = i / per_row;
    const double key_x =
        12 + static_cast<double>(i % per_row) * (width - 12) / static_cast<double>(per_row);
    const double key_y = height + 8 + 18 * static_cast<double>(key_row);
    svg += fmt::format(
        R"({}<path class="line"{} d="{}M{:.1f} {}h{}"/>{}{}<text x="{:.1f}" y="{}">{}</text></g>)",
        series_opening(all[i].style), dashes_attribute(all[i].style), line, key_x, key_y,
        plot.is_scatter ? 0 : sample_width, marks,
        marker(all[i].style, key_x + sample_width / 2, key_y), key_x + sample_width + 5, key_y + 4,
        escape_html(all[i].label));
  }
  return svg + "</svg>\n";
}

std::string dot_plot(const std::string& title, const std::vector<std::string>& rows,
                     const std::vector<TimeSeries>& all) {
  constexpr double width = 780;
  constexpr double left = 190;
  constexpr double right = 690;
  constexpr double top = 32;
  constexpr double row_height = 24;
  const double bottom = top + row_height * static_cast<double>(rows.size());
  Axis axis{.is_time = true};
  for (const TimeSeries& series : all) {
    for (const std::optional<double>& seconds : series.seconds) {
      if (seconds) axis.cover(plotted(*seconds));
    }
  }
  const auto at_x = [&](double seconds) {
    return left + axis.place(plotted(seconds)) * (right - left);
  };
  const auto at_y = [&](std::size_t row) {
    return top + row_height * (static_cast<double>(row) + 0.5);
  };
  std::string svg = plot_opening(title, width, bottom + 50);
  for (const double tick : axis.ticks())
    svg += upright_rule(at_x(tick), top, bottom, axis.text(tick));
  svg += fmt::format(R"(<text class="mid" x="{}" y="{}">no answer</text>)", (right + width) / 2,
                     bottom + 15);
  for (std::size_t row = 0; row < rows.size(); ++row)
    svg += level_rule(at_y(row), left, right, rows[row]);
  std::vector<int> unfinished(rows.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    const double key_x =
        20 + static_cast<double>(i) * (width - 20) / static_cast<double>(all.size());
    svg += fmt::format(R"({}{}<text x="{:.1f}" y="{}">{}</text>)", series_opening(all[i].style),
                       marker(all[i].style, key_x, bottom + 36), key_x + 10, bottom + 40,
                       escape_html(all[i].label));
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::optional<double> seconds = all[i].seconds[row];
      svg += marker(all[i].style, seconds ? at_x(*seconds) : right + 28 + 16 * unfinished[row]++,
                    at_y(row));
    }
    svg += "</g>";
  }
  return svg + "</svg>\n";
}

std::string sized_svg(const std::string& plot) {
  const std::size_t body_start = plot.find('>') + 1;
  return fmt::format(R"({}<style>{}</style><rect class="back" width="100%" height="100%"/>{})",
                     plot.substr(0, body_start), embedded_files().at("plot.css"),
                     plot.substr(body_start));
}

std::string standalone_svg(const std::string& plot, const std::vector<std::string>& warnings) {
  const std::string view_key = R"(viewBox="0 0 )";
  const std::size_t view_start = plot.find(view_key) + view_key.size();
  double width = 0;
  double height = 0;
  std::istringstream(plot.substr(view_start, 40)) >> width >> height;

  std::string banner;
  double top = 0;
  for (const std::string& warning : warnings) {
    std::istringstream lines(wrapped(warning, static_cast<std::size_t>(width / 7.5)));
    for (std::string line; std::getline(lines, line); top += 16)
      banner += fmt::format(R"(<text class="warning" x="8" y="{}">{}</text>)", top + 14,
                            escape_html(line));
  }
  const std::size_t body_start = plot.find('>') + 1;
  return fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" class="plot" viewBox="0 0 {0} {1}" role="img"><style>{2}</style>)svg"
      R"svg(<rect class="back" width="{0}" height="{1}"/>{3}<g transform="translate(0 {4})">{5}</g></svg>)svg"
      "\n",
      width, top + height, embedded_files().at("plot.css"), banner, top,
      plot.substr(body_start, plot.rfind("</svg>") - body_start));
}

}  // namespace rsvp::harness
