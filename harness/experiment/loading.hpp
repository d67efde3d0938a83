#pragma once

#include "harness/experiment/open_attributes.hpp"
#include "harness/runner/graph_store.hpp"

namespace rsvp::harness {

/// Downloads, reads and pairs each family in turn. Throws Error if there is nothing for the
/// experiment's methods to compare.
void load_families(const Experiment& experiment, TruthsOf truths, GraphStore& store);

}  // namespace rsvp::harness
