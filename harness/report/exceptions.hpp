#pragma once

#include "harness/report/blocks.hpp"
#include "harness/results/records.hpp"

namespace rsvp::harness {

/// Each pair that goes against the paper's tables, with the commands that save it and confirm it.
/// Small graphs are drawn, if the run holds them.
Gallery exception_gallery(const Run& run);

}  // namespace rsvp::harness
