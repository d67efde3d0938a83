#include "harness/report/scores.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/results/cited.hpp"

namespace rsvp::harness {
namespace {

/// Fills a grid column by column.
class ScoreSheet {
 public:
  explicit ScoreSheet(const Run& run) : run_(run), methods_(run.reading_order()) {
    grid_.title = "The non-isomorphic pairs, as papers count them";
    grid_.columns.push_back({.name = "method", .is_text = true});
    const std::set<std::string> ours = run.our_columns();
    for (const std::string& method : methods_) grid_.rows.push_back({heading(method, ours)});
    grid_.breaks = {run.external_columns().size(), methods_.size()};
  }

  void add(const FamilyRecord& family) {
    group_ = family.id + (is_scored_by_parts(run_, family) ? ", pairs separated" : "");
    const PairList pairs = pairs_of(run_, family.id);
    const std::size_t total = separation_of(run_, family.id, methods_[0]).pairs;
    if (!collections_of(run_, family.id).empty()) {
      add_column("unseparated pairs", [&](const std::string& method) {
        return unseparated_text(separation_of(run_, family.id, method));
      });
      grid_.notes.push_back(
          fmt::format("{} has {}.", family.id, counted(total, "non-isomorphic pair")));
    } else if (total != 0) {
      if (is_whole_brec(family, total)) first_of_brec_ = grid_.columns.size();
      for (const auto& [part, members] : part_groups(pairs, family)) add_separated(part, members);
      add_separated(family.parts.empty() ? "separated" : "Total", pairs);
    }
    if (total == 0 && !pairs.empty()) add_isomorphic(pairs);
    if (const CollectionRecord* const whole = whole_collection(run_, family)) add_buckets(*whole);
    if (const std::size_t unknown = count_truth(pairs, Truth::unknown)) {
      grid_.notes.push_back(fmt::format("{}: the truth of {} is unknown, so they are left out.",
                                        family.id, counted(unknown, "pair")));
    }
  }

  Grid finish() && {
    if (has_unfinished_) grid_.notes.emplace_back("Unfinished pairs count as not separated.");
    if (!run_.description.options.unions.empty()) grid_.notes.emplace_back(seeds_note);
    if (!run_.description.options.vectors.empty()) grid_.notes.push_back(rule_note());
    if (!run_.our_columns().empty()) grid_.notes.emplace_back(ours_note);
    if (first_of_brec_) add_cited_rows(*first_of_brec_);
    return std::move(grid_);
  }

 private:
  [[nodiscard]] bool is_whole_brec(const FamilyRecord& family, std::size_t pairs) const {
    constexpr std::size_t pairs_of_brec = 400;
    return family.id == "brec" && family.origin == "published" && pairs == pairs_of_brec &&
           family.parts.size() == cited_on_brec[0].separated.size() &&
           !run_.external_columns().empty();
  }

  void add_column(std::string name, const std::function<std::string(const std::string&)>& cell) {
    grid_.columns.push_back({group_, std::move(name)});
    for (std::size_t row = 0; row < methods_.size(); ++row)
      grid_.rows[row].push_back(cell(methods_[row]));
  }

  std::string unseparated_text(const Separation& counts) {
    has_unfinished_ |= counts.unfinished != 0;
    return count_text(counts.unseparated(), counts.unfinished, counts.undecided);
  }

  void add_separated(const std::string& name, const PairList& pairs) {
    add_column(fmt::format("{} ({})", name, count_truth(pairs, Truth::different)),
               [&](const std::string& method) {
                 const Separation counts = separation_of(pairs, method);
                 has_unfinished_ |= counts.unfinished != 0;
                 return count_text(counts.separated, counts.unfinished, counts.undecided);
               });
  }

  /// A family of relabellings shows only whether a method finishes.
  void add_isomorphic(PairList pairs) {
    std::erase_if(pairs, [](const PairRecord* pair) { return pair->truth != Truth::isomorphic; });
    if (pairs.empty()) return;
    grid_.title = "The pairs, as papers count them";
    add_column(fmt::format("isomorphic, not separated ({})", pairs.size()),
               [&](const std::string& method) {
                 const Tally counts = tally(pairs, method);
                 return count_text(pairs.size() - counts.separated - counts.unfinished,
                                   counts.unfinished);
               });
  }

  void add_buckets(const CollectionRecord& collection) {
    const ClassCount* const truth = true_count(collection);
    const bool is_known = truth != nullptr && truth->unfinished == 0;
    add_column(is_known ? fmt::format("buckets (classes: {})", truth->classes) : "buckets",
               [&](const std::string& method) {
                 const ClassCount* const count = collection.count(method);
                 return count == nullptr
                            ? "-"
                            : count_text(count->classes, count->unfinished) + or_more(*count);
               });
    if (collection.class_labels == 0) return;
    add_column("best accuracy", [&](const std::string& method) {
      return accuracy_text(collection, collection.count(method));
    });
  }

  [[nodiscard]] std::string rule_note() const {
    const RunOptions& options = run_.description.options;
    return fmt::format("Embeddings are judged {}{}{}.",
                       options.rule == "brec" ? "by BREC's rule" : "against their noise",
                       options.ridge == 0 ? "" : fmt::format(" with a ridge of {}", options.ridge),
                       options.trained ? ", after training on each pair" : "");
  }

  void add_cited_rows(std::size_t first_column) {
    for (const auto& [name, separated] : cited_on_brec) {
      std::vector<std::string>& row = grid_.rows.emplace_back(grid_.columns.size());
      row[0] = fmt::format("{} (cited)", name);
      std::size_t column = first_column;
      for (const unsigned count : separated) row[column++] = std::to_string(count);
      row[column] = std::to_string(std::accumulate(separated.begin(), separated.end(), 0U));
    }
    grid_.notes.emplace_back(citation_of_brec);
  }

  const Run& run_;
  std::vector<std::string> methods_;
  Grid grid_;
  std::string group_;
  bool has_unfinished_ = false;
  std::optional<std::size_t> first_of_brec_;  ///< Its first column, if cited rows belong there.
};

}  // namespace

bool is_scored_by_parts(const Run& run, const FamilyRecord& family) {
  return !family.parts.empty() && collections_of(run, family.id).empty() &&
         count_truth(pairs_of(run, family.id), Truth::different) != 0;
}

Grid scores_view(const Run& run, std::span<const FamilyRecord> families) {
  ScoreSheet sheet(run);
  for (const FamilyRecord& family : families) sheet.add(family);
  return std::move(sheet).finish();
}

std::string count_text(std::size_t count, std::size_t unfinished, std::size_t undecided) {
  std::vector<std::string> others;
  if (unfinished != 0) others.push_back(fmt::format("{} unfinished", unfinished));
  if (undecided != 0) others.push_back(fmt::format("{} undecided", undecided));
  if (others.empty()) return std::to_string(count);
  return fmt::format("{} ({})", count, fmt::join(others, ", "));
}

const char* or_more(const ClassCount& count) {
  return count.undecided_pairs == 0 ? "" : " or more";
}

std::string accuracy_text(const CollectionRecord& collection, const ClassCount* count) {
  if (count == nullptr || !count->most_correct) return "-";
  const std::size_t hundredths = 10'000 * *count->most_correct / collection.graphs;
  return fmt::format("{}.{:02}%{}", hundredths / 100, hundredths % 100, or_more(*count));
}

}  // namespace rsvp::harness
