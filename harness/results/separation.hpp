#pragma once

#include "harness/results/tables.hpp"

/// What papers count: the non-isomorphic pairs, whether they are listed or lie in a collection.
namespace rsvp::harness {

struct Separation {
  std::size_t pairs = 0;
  std::size_t separated = 0;
  std::size_t unfinished = 0;
  std::size_t undecided = 0;

  [[nodiscard]] std::size_t missed() const { return unseparated() - unfinished - undecided; }
  /// With the unfinished and the undecided.
  [[nodiscard]] std::size_t unseparated() const { return pairs - separated; }
  Separation& operator+=(const Separation& more);
};

Separation separation_of(const PairList& pairs, const std::string& method);
Separation separation_of(const CollectionRecord& collection, const std::string& method);
Separation separation_of(const Run& run, const std::string& family, const std::string& method);

std::size_t non_isomorphic_pairs(const Run& run);

/// That of the solver that finished most graphs, or null.
const ClassCount* true_count(const CollectionRecord& collection);

/// The family's collections, but for a census.
std::vector<const CollectionRecord*> collections_of(const Run& run, const std::string& family);

/// The collection that holds all of a family's graphs, or null.
const CollectionRecord* whole_collection(const Run& run, const FamilyRecord& family);

/// scores.json.
Json scores_json(const Run& run);

}  // namespace rsvp::harness
