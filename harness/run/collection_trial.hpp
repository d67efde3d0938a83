#pragma once

#include "harness/run/pair_trial.hpp"
#include "harness/run/partition.hpp"
#include "harness/run/workload.hpp"

namespace rsvp::harness {

/// Of the pairs whose digests collide, this many are recorded for each method and collection.
inline constexpr std::size_t most_recorded_collisions = 1000;

struct CollectionSinks {
  PairSink pair;
  std::function<void(CollectionRecord)> collection;  ///< Called last.
  std::function<void(double)> progress;              ///< Told of each fraction that is done.
  std::function<void(std::size_t, const Partition&)> partition;  ///< Told of each column's new one.
};

/// Counts each method's digest classes in a collection, unless they are `known`, and tries the
/// pairs that collide.
void start_collection(const RunContext& context, std::size_t dataset, const CollectionWork& work,
                      Partitions known, CollectionSinks sinks);

}  // namespace rsvp::harness
