#pragma once

#include "harness/run/pair_trial.hpp"

namespace rsvp::harness {

/// Of the pairs whose digests collide, this many are recorded for each method and collection.
inline constexpr std::size_t most_recorded_collisions = 1000;

struct CollectionSinks {
  PairSink pair;
  std::function<void(CollectionRecord)> collection;  ///< Called last.
  std::function<void(double)> progress;              ///< Told of each fraction that is done.
};

/// Counts each method's digest classes in a collection, and tries the pairs that collide.
void start_collection(const RunContext& context, std::size_t dataset,
                      const datasets::Collection& collection, CollectionSinks sinks);

}  // namespace rsvp::harness
