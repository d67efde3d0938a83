#pragma once

#include "harness/run/experiment.hpp"
#include "harness/run/graph_store.hpp"

namespace rsvp::harness {

/// The run.json of an experiment that is about to start on all of these datasets.
RunDescription describe(const Experiment& experiment, const GraphStore& store);

}  // namespace rsvp::harness
