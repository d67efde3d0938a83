#pragma once

#include "harness/run/experiment.hpp"
#include "harness/run/graph_store.hpp"

namespace rsvp::harness {

/// Downloads, reads and pairs each family in turn. Throws Error if there is nothing for the
/// experiment's methods to compare.
void load_families(const Experiment& experiment, GraphStore& store);

}  // namespace rsvp::harness
