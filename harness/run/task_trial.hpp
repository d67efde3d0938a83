#pragma once

#include "harness/run/setbacks.hpp"
#include "harness/run/single_graphs.hpp"

namespace rsvp::harness {

/// Times each column on the run's task, and asks referees where the columns cannot check each
/// other. `setbacks` are those of the portion's family.
std::vector<GraphRecord> try_task(const Portion& portion, Setbacks& setbacks);

/// The time-outs that the run's records have for one family.
Setbacks earlier_setbacks(const datasets::Dataset& dataset, const RunMethods& methods,
                          const Run& run);

}  // namespace rsvp::harness
