#include <algorithm>

#include "harness/report/grid.hpp"
#include "harness/report/solver_views.hpp"
#include "harness/results/summary.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::harness {
namespace {

Axis time_axis(std::string label) {
  return {.label = std::move(label), .is_time = true};
}

std::string legend_of(const Solving& solving, std::size_t row) {
  const std::size_t wrong = solving.wrong_pairs(row);
  return solving.name(row) + (wrong == 0 ? "" : fmt::format(", {} wrong", wrong));
}

/// To two digits, so that the many points that would lie on each other can be dropped.
double coarse(double seconds) {
  const double unit = std::pow(10, std::floor(std::log10(seconds)) - 1);
  return unit * std::round(seconds / unit);
}

Figure scatter_figure(const Solving& solving, std::size_t across, std::size_t up) {
  Figure figure{.plot = {.title = "Unsolved pairs are at " + duration_text(2 * solving.limit),
                         .x = time_axis(legend_of(solving, across)),
                         .y = time_axis(legend_of(solving, up)),
                         .width = 450,
                         .height = 420,
                         .is_scatter = true},
                .sheet = sheet({"family", "a", "b", "vertices", "truth"})};
  for (const std::size_t row : {across, up}) {
    for (const char* const name : {"ending", "seconds"})
      figure.sheet.columns.push_back({solving.name(row), name});
  }
  std::map<Truth, std::set<Point>> points;
  for (std::size_t i = 0; i < solving.pairs.size(); ++i) {
    const PairRecord& pair = *solving.pairs[i];
    const Attempt& x = solving.attempts[across][i];
    const Attempt& y = solving.attempts[up][i];
    points[pair.truth].emplace(coarse(x.seconds), coarse(y.seconds));
    add_row(figure.sheet, pair.family, pair.a, pair.b, pair.vertices, name_of(pair.truth),
            ending_names.at(static_cast<std::size_t>(x.ending)), seconds_cell(x.seconds),
            ending_names.at(static_cast<std::size_t>(y.ending)), seconds_cell(y.seconds));
  }
  for (const auto& [truth, own] : points)
    figure.plot.series.push_back({name_of(truth), {own.begin(), own.end()}});
  return figure;
}

/// An order has a point if most of its pairs are solved.
void add_orders(const Solving& solving, const std::string& family, std::size_t row,
                Figure& figure) {
  std::map<std::size_t, std::vector<Attempt>> orders;
  for (const std::size_t i : solving.pairs_in(family))
    orders[solving.pairs[i]->vertices].push_back(solving.attempts[row][i]);
  Series& series = figure.plot.series.emplace_back(Series{legend_of(solving, row)});
  for (auto& [order, attempts] : orders) {
    std::vector<double> times(attempts.size());
    std::ranges::transform(attempts, times.begin(), &Attempt::seconds);
    std::erase_if(attempts, [](const Attempt& one) { return !one.is_solved(); });
    add_row(figure.sheet, solving.name(row), order, times.size(), attempts.size(), "", "", "");
    if (2 * attempts.size() <= times.size()) continue;
    const double median = median_of(times);
    const double fastest = std::ranges::min(attempts, {}, &Attempt::fastest).fastest;
    const double slowest = attempts.size() < times.size()
                               ? solving.limit
                               : std::ranges::max(attempts, {}, &Attempt::slowest).slowest;
    const auto across = static_cast<double>(std::max<std::size_t>(order, 1));
    series.points.emplace_back(across, median);
    if (fastest < slowest) series.bars.emplace_back(Point(across, fastest), Point(across, slowest));
    std::ranges::transform(std::array{median, fastest, slowest}, figure.sheet.rows.back().end() - 3,
                           seconds_cell);
  }
}

}  // namespace

Figure cactus_figure(const Solving& solving) {
  Figure figure{.name = "cactus",
                .plot = {.title = fmt::format("Pairs solved within {} s, of {}", solving.limit,
                                              solving.pairs.size()),
                         .x = {.label = "pairs, fastest first", .is_logarithmic = false},
                         .y = time_axis("time for the pair"),
                         .width = 740,
                         .height = 380},
                .sheet = sheet({"method", "solved", "seconds"})};
  for (std::size_t row = 0; row < solving.attempts.size(); ++row) {
    std::vector<double> times;
    for (const Attempt& attempt : solving.attempts[row]) {
      if (attempt.is_solved()) times.push_back(attempt.seconds);
    }
    std::ranges::sort(times);
    figure.plot.series.push_back(cactus_series(legend_of(solving, row), times));
    for (std::size_t i = 0; i < times.size(); ++i)
      add_row(figure.sheet, solving.name(row), i + 1, seconds_cell(times[i]));
  }
  return figure;
}

std::vector<Figure> scatter_figures(const Solving& solving) {
  std::vector<Figure> figures;
  support::FileNames names;
  for (std::size_t up = 0; up < solving.columns.size(); ++up) {
    for (std::size_t across = up + 1; across < solving.columns.size(); ++across) {
      figures.push_back(scatter_figure(solving, across, up));
      figures.back().name =
          names.take(fmt::format("scatter-{}-{}", solving.name(up), solving.name(across)));
    }
  }
  return figures;
}

std::vector<Figure> order_figures(const Solving& solving) {
  std::vector<Figure> figures;
  support::FileNames names;
  for (const std::string& family : solving.families) {
    Figure figure{.name = names.take("order-" + family),
                  .plot = {.title = family,
                           .x = {.label = "vertices"},
                           .y = time_axis("median time for a pair"),
                           .width = 450,
                           .height = 270},
                  .sheet = sheet({"method", "vertices", "pairs", "solved", "median_seconds",
                                  "fastest_seconds", "slowest_seconds"})};
    for (std::size_t row = 0; row < solving.columns.size(); ++row)
      add_orders(solving, family, row, figure);
    figures.push_back(std::move(figure));
  }
  return figures;
}

}  // namespace rsvp::harness
