#pragma once

#include "harness/results/records.hpp"

/// The sums of a run on vertices or pairs.
namespace rsvp::harness {

/// For each method and family, the smallest graph that it leaves unresolved.
std::vector<const GraphRecord*> level_witnesses(const Run& run);

/// levels.json.
Json levels_json(const Run& run);

}  // namespace rsvp::harness
