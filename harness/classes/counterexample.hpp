#pragma once

#include <set>

#include "harness/classes/census.hpp"

namespace rsvp::harness {

/// More need a store on a disk. Their entries take 320 MB.
inline constexpr double most_graphs_in_memory = 2e7;

struct SearchOptions {
  datasets::GraphKind kind = datasets::GraphKind::all;
  Vertex max_vertices = std::numeric_limits<Vertex>::max();
  double seconds = 60;  ///< It may be infinite.
  bool is_census = false;
  Word seed = 1;
  Shard shard;
  unsigned processes = 1;
  bool shows_progress = true;
};

struct SearchResult {
  std::string method;
  std::string against;
  SearchOptions options;
  std::vector<OrderCount> orders;    ///< Of the kind asked for, from 1. The last may not be whole.
  std::vector<OrderCount> narrower;  ///< Of the kinds that were tried beyond those.
  /// The orders from which and up to which samples were tried, and their number.
  Vertex first_sampled = 0;
  Vertex last_sampled = 0;
  std::size_t samples = 0;
  Failures sample_failures;
  std::string limit;  ///< What kept the next order from being exhausted.
  std::optional<MissedPair> pair;
  Vertex order_as_found = 0;  ///< Before it was shrunk.
  std::vector<std::string> confirmed_by;
  double seconds = 0;
  bool is_undecided = false;  ///< The method's precision may hide a difference in the pair.
  std::set<std::string> assumed_unchanged;

  /// No pair of the kind has fewer vertices.
  [[nodiscard]] Vertex least_order() const;
};

/// Spares a resumed search this order, if it is settled.
void keep_order(const OrderCount& count, CensusStore& store);

/// Exhausts each order while that is affordable, and then tries hard graphs. A shard only fills the
/// store. Throws NotInvariant, or Error if the method fails on all of the first graphs.
SearchResult find_counterexample(Subject& subject, Subject* against, const SearchOptions& options,
                                 CensusStore& store);

/// The census that shards have left in the store. Throws Error if a part is missing.
SearchResult merge_census(const std::string& method, const SearchOptions& options,
                          CensusStore& store);

}  // namespace rsvp::harness
