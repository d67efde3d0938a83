#include "harness/report/data_set_views.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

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

/// Rounded down, so that only a perfect score reads 100.
std::string percentage(std::size_t part, std::size_t whole) {
  const std::size_t hundredths = 10'000 * part / whole;
  return fmt::format("{}.{:02}%", hundredths / 100, hundredths % 100);
}

Grid accuracy_view(const CollectionRecord& collection, const std::set<std::string>& our_columns) {
  Grid grid{
      .title = fmt::format("{} ({}): {} with {}", collection.family, collection.name,
                           counted(collection.graphs, "graph"),
                           counted(collection.class_labels, "class label")),
      .columns = {
          {.name = "method", .is_text = true}, {.name = "classes"}, {.name = "best accuracy"}}};
  for (const ClassCount& count : collection.counts) {
    grid.rows.push_back(
        {heading(count.method, our_columns),
         count.unfinished == 0 ? std::to_string(count.classes) : "-",
         count.most_correct ? percentage(*count.most_correct, collection.graphs) : "-"});
  }
  grid.notes.emplace_back(
      "The best accuracy gives every graph the commonest label of its class. It bounds the "
      "accuracy "
      "on the whole set of any model that the method bounds. A dash marks unfinished work.");
  if (const std::optional<Duplicates>& duplicates = collection.duplicates) {
    grid.notes.push_back(fmt::format(
        "Duplicates: {} are isomorphic to an earlier graph. {} have an isomorphic copy, and for {} "
        "of those a copy has another label.",
        counted(duplicates->repeats, "graph"), duplicates->involved, duplicates->conflicting));
  }
  return grid;
}

}  // namespace

Grid parts_view(const Run& run, const FamilyRecord& family, bool has_numbers) {
  const PairList pairs = pairs_of(run, family.id);
  auto groups = part_groups(pairs, family);
  groups.emplace_back("Total", pairs);
  Grid grid{.title = family.id + ": pairs separated, as papers count them",
            .columns = {{.name = "method", .is_text = true}}};
  for (const auto& [name, members] : groups)
    grid.columns.push_back({.name = fmt::format("{} ({})", name, members.size())});
  bool has_unfinished = false;
  for (const std::string& method : run.columns()) {
    std::vector<std::string>& row = grid.rows.emplace_back(1, heading(method, run.our_columns()));
    for (const auto& [name, members] : groups) {
      const Tally counts = tally(members, method);
      row.push_back(std::to_string(counts.separated));
      if (counts.unfinished != 0)
        row.back() += fmt::format("/{}", members.size() - counts.unfinished);
      has_unfinished |= counts.unfinished != 0;
    }
    const std::vector<std::size_t> missed = numbers_of(pairs, method).missed;
    if (has_numbers && !missed.empty())
      grid.notes.push_back(
          fmt::format("{} misses the pairs numbered {}.", method, ranges_text(missed)));
  }
  if (has_unfinished) grid.notes.emplace_back("a/b means that only b finished.");
  if (!run.our_columns().empty()) grid.notes.emplace_back(ours_note);
  return grid;
}

std::vector<Grid> accuracy_views(const Run& run, const FamilyRecord& family) {
  std::vector<Grid> grids;
  for (const CollectionRecord& collection : run.collections) {
    if (collection.family == family.id && collection.class_labels != 0)
      grids.push_back(accuracy_view(collection, run.our_columns()));
  }
  return grids;
}

}  // namespace rsvp::harness
