#pragma once

#include "harness/run/single_graphs.hpp"

namespace rsvp::harness {

/// Sets each column beside the orbits of the portion's graphs, at the run's level. Each must have
/// colours, or be one of Python's or a union of those.
std::vector<GraphRecord> try_level(const Portion& portion);

}  // namespace rsvp::harness
