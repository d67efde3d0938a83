#pragma once

#include "harness/run/experiment.hpp"

namespace rsvp::harness {

/// Shows that no truth about these graphs depends on their open attributes, and drops those. Throws
/// Error if one does, or if that cannot be told within the experiment's limits.
void settle_open_attributes(datasets::Dataset& dataset, const Experiment& experiment);

}  // namespace rsvp::harness
