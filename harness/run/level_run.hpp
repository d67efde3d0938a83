#pragma once

#include "harness/run/experiment.hpp"
#include "harness/run/workload.hpp"

namespace rsvp::harness {

/// Adds a record to the run, and to its folder, for each single graph that lacks one. Each method
/// must have colours, or be one of Python's or a union of those.
void measure_single_graphs(const Experiment& experiment, const RunMethods& methods,
                           const std::vector<datasets::Dataset>& all, Redo redo, Run& run);

}  // namespace rsvp::harness
