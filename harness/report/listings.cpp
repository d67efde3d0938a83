#include "harness/report/listings.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/methods/registry.hpp"
#include "harness/report/views.hpp"
#include "harness/results/summary.hpp"

namespace rsvp::harness {
namespace {

using Names = std::vector<std::string>;
using Marked = std::set<const PairRecord*>;

/// Beyond its exceptions, a row lists this many pairs. The page stays small at full scale.
constexpr std::size_t most_listed_pairs = 150;

std::string cell_text(const Cell* cell, Truth truth) {
  if (cell != nullptr && is_claim_correct(*cell, truth) == false) return "wrong";
  if (cell == nullptr || !cell->verdict) return cell == nullptr ? "" : name_of(cell->status);
  const char* const sign = cell->verdict == Verdict::different    ? "≠"
                           : cell->verdict == Verdict::isomorphic ? "≅"
                           : cell->claim == Truth::isomorphic     ? "="
                                                                  : "?";
  return fmt::format("{} {}{}", sign, duration_text(cell->seconds),
                     cell->stage.empty() ? "" : ", " + cell->stage);
}

PairListing listing_of(PairList pairs, const Marked& exceptions, Names methods) {
  const std::size_t count = pairs.size();
  std::stable_partition(pairs.begin(), pairs.end(),
                        [&](const PairRecord* pair) { return exceptions.contains(pair); });
  pairs.resize(std::min(count, exceptions.size() + most_listed_pairs));
  Grid grid{"", {{"", "pair", true}, {"", "vertices"}, {"", "truth", true}}};
  std::erase_if(methods, [&](const std::string& method) {
    return std::ranges::none_of(pairs, [&](const PairRecord* pair) { return pair->cell(method); });
  });
  for (const std::string& method : methods) grid.columns.push_back({"", title_of(method)});
  for (const PairRecord* const pair : pairs) {
    if (exceptions.contains(pair)) grid.marked.insert(grid.rows.size());
    Names& row = grid.rows.emplace_back(
        Names{(exceptions.contains(pair) ? "Exception: " : "") +
                  (pair->number ? fmt::format("#{}: ", *pair->number) : "") + pair->label(),
              std::to_string(pair->vertices), name_of(pair->truth)});
    if (pair->truth != Truth::unknown) row.back() += " (" + name_of(pair->truth_source) + ')';
    for (const std::string& method : methods)
      row.push_back(cell_text(pair->cell(method), pair->truth));
  }
  return {.grid = grid, .unlisted = count - pairs.size()};
}

PairListing listing_with_faults(const PairList& pairs, const Names& methods) {
  Marked faulty;
  for (const PairRecord* const pair : pairs) {
    const auto is_wrong = [&](const Cell& cell) {
      return is_claim_correct(cell, pair->truth) == false;
    };
    if (pair->fault || std::ranges::any_of(pair->cells, is_wrong)) faulty.insert(pair);
  }
  return listing_of(pairs, faulty, methods);
}

}  // namespace

TableBlock listed_paper_table(const Run& run, const Table& table) {
  const Names methods = run.shown_methods();
  std::vector<PairListing> listings;
  for (const TableRow& row : table.rows) {
    Marked exceptions;
    for (const Score& score : row.scores)
      exceptions.insert(score.exceptions.begin(), score.exceptions.end());
    listings.push_back(listing_of(row.pairs, exceptions, methods));
  }
  return {.grid = table_view(table), .listings = listings};
}

TableBlock listed_family_view(const Run& run, const FamilyRecord& family) {
  const Names methods = run.shown_methods();
  std::vector<PairListing> listings;
  for (const auto& [name, members] : summary_groups(pairs_of(run, family.id)))
    listings.push_back(listing_with_faults(members, methods));
  return {.grid = family_view(run, family), .listings = listings};
}

TableBlock listed_collections_view(const Run& run, const FamilyRecord& family) {
  const Names methods = run.shown_methods();
  std::vector<PairListing> listings;
  for (const CollectionRecord& collection : run.collections) {
    if (collection.family != family.id) continue;
    PairList colliding;
    for (const PairRecord& pair : run.pairs) {
      if (pair.family == family.id && pair.collection == collection.name)
        colliding.push_back(&pair);
    }
    listings.push_back(listing_with_faults(colliding, methods));
  }
  return {.grid = collections_view(run, family), .listings = listings};
}

std::string listing_legend(bool has_claims) {
  const std::string legend =
      "Open a row to see its pairs: ≠ is different, ? is indistinguishable and ≅ is isomorphic "
      "with a checked mapping.";
  return has_claims ? legend + " = is a solver's claim of that, without one." : legend;
}

}  // namespace rsvp::harness
