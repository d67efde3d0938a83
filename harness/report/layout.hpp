#pragma once

#include "rsvp/graph/graph.hpp"

namespace rsvp::harness {

struct Position {
  double x = 0;
  double y = 0;
};

/// A place for each vertex, from -1 to 1 in both directions. It is the same for the same graph.
std::vector<Position> layout_of(const Graph& graph);

}  // namespace rsvp::harness
