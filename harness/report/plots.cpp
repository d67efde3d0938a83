#include "harness/report/plots.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/methods/registry.hpp"
#include "harness/report/data_set_views.hpp"
#include "harness/report/grid.hpp"
#include "harness/results/solving.hpp"
#include "harness/results/summary.hpp"

namespace rsvp::harness {

Style style_of(const Run& run, const std::string& method) {
  const auto place_among = [&](const std::vector<std::string>& names) -> std::size_t {
    return std::ranges::find(names, method) - names.begin();
  };
  const std::vector<std::string> own = run.own_columns();
  if (place_among(own) < own.size()) return {.number = place_among(own), .stands_out = true};
  std::vector<std::string> others{"wl1",  "fwl2",  "rsvp",  "rsvp-refined", "rsvp-plus", "fwl3",
                                  "gdwl", "exact", "nauty", "bliss",        "traces"};
  if (method == virtual_best) return {};
  for (const std::string& column : run.columns()) {
    if (std::ranges::count(others, column) == 0) others.push_back(column);
  }
  return {.number = place_among(others)};
}

std::string cactus_plot(const Run& run) {
  if (run.pairs.empty()) return "";
  // A collection's pairs are recorded because some method fails on them, so they would skew this.
  const auto is_hard = [](const PairRecord& pair) {
    return pair.truth == Truth::different && pair.has_equal_counts() && pair.collection.empty();
  };
  const std::size_t hard = std::ranges::count_if(run.pairs, is_hard);
  std::vector<Series> all;
  for (const std::string& method : run.main_columns()) {
    std::vector<double> times;
    for (const PairRecord& pair : run.pairs) {
      const Cell* const cell = pair.cell(method);
      if (cell == nullptr || !cell->verdict) continue;
      if (hard == 0 || (is_hard(pair) && cell->verdict == Verdict::different))
        times.push_back(plotted(cell->seconds));
    }
    std::ranges::sort(times);
    all.push_back(
        cactus_series(shortened(title_of(method), longest_label), style_of(run, method), times));
  }
  const std::string title = hard == 0
                                ? "Pairs finished"
                                : fmt::format("Pairs separated, of {} non-isomorphic pairs", hard);
  return as_svg(
      {title, {"pairs, fastest first", false}, {"time for the pair", true, true}, all, 740, 380});
}

std::string rounds_plot(const Run& run) {
  std::vector<Series> all;
  for (const auto& [collection, counts] : rounds_in(run)) {
    const std::string family = shortened(collection->family, 16);
    Series classes{family + ": buckets", {.number = all.size()}};
    Series accuracy{family + ": best accuracy", {.number = all.size() + 1}};
    const auto percent = [graphs = static_cast<double>(collection->graphs)](std::size_t count) {
      return 100 * static_cast<double>(count) / graphs;
    };
    for (const auto& [number, count] : counts) {
      classes.points.emplace_back(number, percent(count->classes));
      if (count->most_correct) accuracy.points.emplace_back(number, percent(*count->most_correct));
    }
    all.push_back(std::move(classes));
    if (!accuracy.points.empty()) all.push_back(std::move(accuracy));
  }
  if (all.empty()) return "";
  return as_svg({"Buckets and best accuracy, by rounds of 1-WL",
                 {.label = "rounds", .is_logarithmic = false, .low = 0, .high = 1},
                 {.label = "% of the graphs", .is_logarithmic = false, .low = 0, .high = 103},
                 all,
                 560,
                 320});
}

}  // namespace rsvp::harness
