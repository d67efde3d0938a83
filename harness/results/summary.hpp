#pragma once

#include "harness/results/tables.hpp"

/// Counts and times for any family, with no reference to the paper.
namespace rsvp::harness {

struct Tally {
  std::size_t separated = 0;
  std::size_t unfinished = 0;
  std::size_t undecided = 0;
  /// Unfinished pairs count as the slowest, so there is none unless most have finished.
  std::optional<double> median_seconds;
};

/// Of one value or more.
double median_of(std::vector<double> values);

Tally tally(const PairList& pairs, const std::string& method);

/// A family's pairs, without those recorded for a collection.
PairList pairs_of(const Run& run, const std::string& family);

std::map<std::size_t, PairList> by_order(const PairList& pairs);

/// By category if there are several, and otherwise by order.
std::vector<std::pair<std::string, PairList>> summary_groups(const PairList& pairs);

/// The pairs of each of the family's parts.
std::vector<std::pair<std::string, PairList>> part_groups(const PairList& pairs,
                                                          const FamilyRecord& family);

/// The numbers of the pairs that have one, in increasing order, by what a method makes of them.
struct Numbers {
  std::vector<std::size_t> separated;
  std::vector<std::size_t> missed;
};

Numbers numbers_of(const PairList& pairs, const std::string& method);

std::size_t count_truth(const PairList& pairs, Truth truth);

/// summary.json.
Json summary_json(const Run& run);

}  // namespace rsvp::harness
