#pragma once

#include "harness/experiment/experiment.hpp"

namespace rsvp::harness {

/// As `conduct`, for the vertices or the pairs within each graph. Returns what it wrote to
/// levels.json. Each method must have colours, or be one of the guests or a union of them.
Json conduct_at_level(Experiment experiment, Level level);

}  // namespace rsvp::harness
