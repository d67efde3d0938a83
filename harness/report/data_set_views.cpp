#include "harness/report/data_set_views.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/methods/registry.hpp"
#include "harness/report/scores.hpp"

namespace rsvp::harness {
namespace {

/// As in "3, 5-9".
std::string ranges_text(const std::vector<std::size_t>& numbers) {
  std::vector<std::string> ranges;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    ranges.push_back(std::to_string(numbers[first]));
    if (last != first) ranges.back() += fmt::format("-{}", numbers[last]);
  }
  return fmt::format("{}", fmt::join(ranges, ", "));
}

Grid accuracy_view(const CollectionRecord& collection, const Run& run) {
  Grid grid{
      .title = fmt::format("{} ({}): {} with {}", collection.family, collection.name,
                           counted(collection.graphs, "graph"),
                           counted(collection.class_labels, "target label")),
      .columns = {
          {.name = "method", .is_text = true}, {.name = "buckets"}, {.name = "best accuracy"}}};
  for (const std::string& method : run.shown_methods()) {
    const ClassCount* const count = collection.count(method);
    if (count == nullptr) continue;
    grid.rows.push_back(
        {heading(method, run.our_columns()),
         count->unfinished == 0 ? std::to_string(count->classes) + or_more(*count) : "-",
         accuracy_text(collection, count)});
  }
  grid.notes.emplace_back(
      "The best accuracy gives every graph the commonest label of its bucket. It bounds the "
      "accuracy on the whole set of any model that the method bounds. A dash marks unfinished "
      "work.");
  if (const std::optional<Duplicates>& duplicates = collection.duplicates) {
    grid.notes.push_back(fmt::format(
        "Duplicates: {} are isomorphic to an earlier graph. {} have an isomorphic copy, and for {} "
        "of those a copy has another label.",
        counted(duplicates->repeats, "graph"), duplicates->involved, duplicates->conflicting));
  }
  return grid;
}

Grid leakage_view(const CollectionRecord& collection) {
  Grid grid{.title = collection.family + ": graphs that have an isomorphic copy in another split",
            .columns = {{.name = "split", .is_text = true},
                        {.name = "graphs"},
                        {.name = "other split", .is_text = true},
                        {.name = "with a copy there"}}};
  const bool has_labels = collection.class_labels != 0;
  if (has_labels) grid.columns.push_back({.name = "with a copy of another label"});
  for (const Leak& leak : collection.leaks) {
    grid.rows.push_back(
        {leak.split, std::to_string(leak.graphs), leak.other, std::to_string(leak.leaked)});
    if (has_labels) grid.rows.back().push_back(std::to_string(leak.conflicting));
  }
  return grid;
}

}  // namespace

Grid parts_view(const Run& run, const FamilyRecord& family, bool has_numbers) {
  Grid grid = scores_view(run, {&family, 1});
  grid.title = family.id + ": pairs separated, as papers count them";
  for (Column& column : grid.columns) column.group.clear();
  const PairList pairs = pairs_of(run, family.id);
  for (const std::string& method : run.main_columns()) {
    const std::vector<std::size_t> missed = numbers_of(pairs, method).missed;
    if (has_numbers && !missed.empty())
      grid.notes.push_back(
          fmt::format("{} misses the pairs numbered {}.", method, ranges_text(missed)));
  }
  return grid;
}

std::vector<Grid> learning_views(const Run& run, const FamilyRecord& family) {
  std::vector<Grid> grids;
  for (const CollectionRecord& collection : run.collections) {
    if (collection.family != family.id) continue;
    if (collection.class_labels != 0) grids.push_back(accuracy_view(collection, run));
    if (!collection.leaks.empty()) grids.push_back(leakage_view(collection));
  }
  for (const Rounds& rounds : rounds_in(run)) {
    if (rounds.collection->family == family.id) grids.push_back(rounds_view(rounds));
  }
  return grids;
}

std::vector<Rounds> rounds_in(const Run& run) {
  const std::vector<std::string> own = run.external_columns();
  std::vector<Rounds> all;
  for (const FamilyRecord& family : run.families()) {
    Rounds rounds{whole_collection(run, family)};
    if (rounds.collection == nullptr) continue;
    for (const ClassCount& count : rounds.collection->counts) {
      const std::optional<unsigned> number = rounds_of(count.method);
      if (number && count.unfinished == 0 && std::ranges::count(own, count.method) == 0)
        rounds.counts[*number] = &count;
    }
    if (!rounds.counts.empty()) all.push_back(std::move(rounds));
  }
  return all;
}

Grid rounds_view(const Rounds& rounds) {
  const CollectionRecord& collection = *rounds.collection;
  const bool has_labels = collection.class_labels != 0;
  Grid grid{
      .title = fmt::format("{}: {}, by rounds of 1-WL", collection.family,
                           counted(collection.graphs, "graph")),
      .columns = {
          {.name = "rounds", .is_text = true}, {.name = "buckets"}, {.name = "unseparated pairs"}}};
  if (has_labels)
    grid.columns.insert(grid.columns.end(), {{.name = "most correct"}, {.name = "best accuracy"}});
  const auto add_row = [&](const std::string& name, const ClassCount* count) {
    if (count == nullptr || count->unfinished != 0) return;
    grid.rows.push_back({name, std::to_string(count->classes),
                         std::to_string(separation_of(collection, count->method).unseparated())});
    if (!has_labels) return;
    grid.rows.back().push_back(std::to_string(count->most_correct.value_or(0)));
    grid.rows.back().push_back(accuracy_text(collection, count));
  };
  for (const auto& [number, count] : rounds.counts) add_row(std::to_string(number), count);
  const ClassCount* const stable = collection.count("wl1");
  add_row("any", stable);
  add_row("isomorphism", true_count(collection));
  grid.notes.emplace_back("K rounds bound a network with K layers of message passing.");
  for (const auto& [number, count] : rounds.counts) {
    if (stable == nullptr || stable->unfinished != 0 || count->classes != stable->classes) continue;
    grid.notes.push_back(
        fmt::format("More than {} separate nothing more.", counted(number, "round")));
    break;
  }
  return grid;
}

}  // namespace rsvp::harness
