#pragma once

#include "harness/run/partition.hpp"

/// What follows from the partitions of one collection.
namespace rsvp::harness {

using PairSet = std::set<datasets::Pair>;

/// The smallest two graphs that one partition puts together and the other keeps apart, if any.
std::optional<datasets::Pair> smallest_split(const Partition& joining, const Partition& splitting,
                                             const datasets::Instances& instances);

/// Completes the count. A pairwise method may have separated graphs that collide: those that it
/// did not, or that were not tried, stay in one class. Loosely joined graphs then count as
/// unfinished.
void settle_classes(Partition& partition, const PairSet& separated);

/// Counts as unfinished each class of a pairwise method that it might yet have split: one with a
/// non-isomorphic pair and with a pair that is not known to be `unseparated`.
void drop_doubtful_classes(Partition& partition, const PairSet& unseparated,
                           const Partition& truth);

/// Counts the non-isomorphic pairs whose difference rounding may hide, and keeps their graphs out
/// of the placement.
void drop_undecided_classes(Partition& partition, const Partition& truth);

/// Over all pairs of the graphs that the three partitions finished.
Overlap overlap_of(const Partition& a, const Partition& b, const Partition& truth,
                   std::size_t graphs);

/// The graphs that have the commonest label of their class.
std::size_t most_correct(const Partition& partition, const datasets::Instances& instances,
                         std::size_t graphs);

Duplicates duplicates_in(const Partition& truth, const datasets::Instances& instances);

/// For every two of the members' splits, in the order in which they first appear.
std::vector<Leak> leaks_in(const Partition& truth, const Members& members,
                           const datasets::Instances& instances);

}  // namespace rsvp::harness
