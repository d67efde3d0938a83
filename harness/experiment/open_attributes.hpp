#pragma once

#include "harness/experiment/experiment.hpp"

namespace rsvp::harness {

/// What a run needs to know of its graphs.
enum class TruthsOf { pairs, symmetries };

/// Shows that no truth about these graphs depends on their open attributes, and drops those. Throws
/// Error if one does, or if that cannot be told within the experiment's limits.
void settle_open_attributes(datasets::Dataset& dataset, TruthsOf truths,
                            const Experiment& experiment);

}  // namespace rsvp::harness
