#pragma once

#include "harness/results/placement.hpp"

namespace rsvp::harness {

/// The placement's Hasse diagram in SVG. Empty if it has no evidence.
std::string hasse_diagram(const Placement& placement);

inline constexpr Vertex most_drawn_vertices = 24;

/// A small graph in SVG. Its vertices lie on a circle, so no edge runs through one.
std::string graph_drawing(const Graph& graph, const std::string& name,
                          const std::vector<Vertex>& marked = {});

}  // namespace rsvp::harness
