#include "harness/report/solver_plots.hpp"

#include <cmath>
#include <set>

#include <fmt/format.h>

#include "harness/methods/registry.hpp"
#include "harness/report/plots.hpp"
#include "harness/results/summary.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::harness {
namespace {

Axis time_axis(std::string label) {
  return {.label = std::move(label), .is_time = true};
}

std::string legend_of(const Solving& solving, std::size_t row) {
  const std::size_t wrong = solving.wrong_answers(row);
  return shortened(title_of(solving.name(row)), longest_label) +
         (wrong == 0 ? "" : fmt::format(", {} wrong", wrong));
}

/// To two digits, so that the many points that would lie on each other can be dropped.
double coarse(double seconds) {
  const double unit = std::pow(10, std::floor(std::log10(seconds)) - 1);
  return unit * std::round(seconds / unit);
}

const char* name_of(Ending ending) {
  return ending_names.at(static_cast<std::size_t>(ending));
}

/// The columns that say which problem a row is about.
Grid problem_sheet(const Solving& solving) {
  if (solving.unit == "graph") return sheet({"family", "graph", "vertices"});
  return sheet({"family", "a", "b", "vertices", "truth"});
}

void add_problem_row(Grid& grid, const Problem& problem) {
  const PairRecord* const pair = problem.pair;
  if (pair == nullptr) return add_row(grid, problem.family(), problem.name(), problem.order());
  add_row(grid, pair->family, pair->a, pair->b, pair->vertices, name_of(pair->truth));
}

Figure scatter_figure(const Solving& solving, std::size_t across, std::size_t up) {
  Figure figure{.plot = {.title = "What has no answer is at " + duration_text(2 * solving.limit),
                         .x = time_axis(legend_of(solving, across)),
                         .y = time_axis(legend_of(solving, up)),
                         .width = 520,
                         .height = 480,
                         .is_scatter = true},
                .sheet = problem_sheet(solving)};
  for (const std::size_t row : {across, up}) {
    for (const char* const name : {"ending", "seconds"})
      figure.sheet.columns.push_back({solving.name(row), name});
  }
  const auto time_of = [](const Attempt& one) {
    return one.is_answer() ? one.measured : one.seconds;
  };
  std::map<std::string, std::set<Point>> by_family;
  for (std::size_t i = 0; i < solving.problems.size(); ++i) {
    const Attempt& x = solving.attempts[across][i];
    const Attempt& y = solving.attempts[up][i];
    by_family[solving.problems[i].family()].emplace(coarse(time_of(x)), coarse(time_of(y)));
    add_problem_row(figure.sheet, solving.problems[i]);
    std::vector<std::string>& row = figure.sheet.rows.back();
    row.insert(row.end(), {name_of(x.ending), seconds_cell(time_of(x)), name_of(y.ending),
                           seconds_cell(time_of(y))});
  }
  for (const std::string& family : solving.families) {
    const std::set<Point>& points = by_family[family];
    figure.plot.series.push_back({.label = shortened(family, longest_label),
                                  .style = {.number = figure.plot.series.size()},
                                  .points = {points.begin(), points.end()}});
  }
  return figure;
}

/// An order has a point if most of its problems have an answer, and a cross if any timed out.
void add_order(const std::string& method, std::size_t order, const std::vector<Attempt>& attempts,
               Figure& figure) {
  Series& series = figure.plot.series.back();
  const auto across = static_cast<double>(std::max<std::size_t>(order, 1));
  std::vector<double> times;
  double fastest = HUGE_VAL;
  double slowest = 0;
  for (const Attempt& attempt : attempts) {
    times.push_back(attempt.is_answer() ? attempt.measured : attempt.seconds);
    if (attempt.is_answer()) fastest = std::min(fastest, attempt.fastest);
    if (attempt.is_answer() || attempt.ending == Ending::timeout)
      slowest = std::max(slowest, attempt.slowest);
    if (attempt.ending == Ending::timeout)
      figure.plot.limit = std::max(figure.plot.limit, attempt.measured);
  }
  const std::size_t answers = std::ranges::count_if(attempts, &Attempt::is_answer);
  const std::size_t timeouts = std::ranges::count(attempts, Ending::timeout, &Attempt::ending);
  if (timeouts != 0) series.timeouts.push_back(across);

  const bool has_point = 2 * answers > attempts.size();
  const double median = median_of(times);
  const auto cell = [&](double seconds) { return has_point ? seconds_cell(seconds) : ""; };
  add_row(figure.sheet, method, order, attempts.size(),
          std::ranges::count_if(attempts, &Attempt::is_solved), cell(median), cell(fastest),
          cell(slowest), answers, timeouts);
  if (!has_point) return;
  series.points.emplace_back(across, median);
  if (fastest < slowest) series.bars.emplace_back(Point(across, fastest), Point(across, slowest));
}

std::string what_is_timed(const Run& run) {
  if (!run.has_task()) return "median time for a pair";
  return run.has_forms() ? "median time for a canonical form" : "median time for a group";
}

}  // namespace

Figure cactus_figure(const Run& run, const Solving& solving) {
  Figure figure{.name = "cactus",
                .plot = {.title = fmt::format("Solved within {} s, of {}", solving.limit,
                                              counted(solving.problems.size(), solving.unit)),
                         .x = {.label = solving.unit + "s, fastest first", .is_logarithmic = false},
                         .y = time_axis("time for the " + solving.unit),
                         .width = 740,
                         .height = 380},
                .sheet = sheet({"method", "solved", "seconds"})};
  for (std::size_t row = 0; row < solving.attempts.size(); ++row) {
    std::vector<double> times;
    for (const Attempt& attempt : solving.attempts[row]) {
      if (attempt.is_solved()) times.push_back(attempt.seconds);
    }
    std::ranges::sort(times);
    figure.plot.series.push_back(
        cactus_series(legend_of(solving, row), style_of(run, solving.name(row)), times));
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

std::vector<Figure> order_figures(const Run& run, const Solving& solving) {
  std::vector<Figure> figures;
  support::FileNames names;
  for (const std::string& family : solving.families) {
    Figure figure{.name = names.take("order-" + family),
                  .plot = {.title = shortened(family, 2 * longest_label),
                           .x = {.label = "vertices"},
                           .y = time_axis(what_is_timed(run)),
                           .width = 740,
                           .height = 400},
                  .sheet = sheet({"method", "vertices", (solving.unit + 's').c_str(), "solved",
                                  "median_seconds", "fastest_seconds", "slowest_seconds",
                                  "answered", "timeouts"})};
    const std::vector<std::size_t> places = solving.problems_in(family);
    for (std::size_t row = 0; row < solving.columns.size(); ++row) {
      std::map<std::size_t, std::vector<Attempt>> by_order;
      for (const std::size_t i : places)
        by_order[solving.problems[i].order()].push_back(solving.attempts[row][i]);
      figure.plot.series.push_back({legend_of(solving, row), style_of(run, solving.name(row))});
      for (const auto& [order, attempts] : by_order)
        add_order(solving.name(row), order, attempts, figure);
    }
    figures.push_back(std::move(figure));
  }
  return figures;
}

}  // namespace rsvp::harness
