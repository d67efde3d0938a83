#pragma once

#include "rsvp/graph/graph.hpp"

namespace rsvp::datasets {

/// With an edge wherever two distinct vertices have none. Colours and loops stay.
inline Graph complement(const Graph& graph) {
  std::vector<Edge> edges;
  std::vector<Colour> colours(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    colours[v] = graph.colour(v);
    for (Vertex u = 0; u <= v; ++u) {
      if (u == v ? graph.has_loop(v) : !graph.adjacent(u, v)) edges.emplace_back(u, v);
    }
  }
  return {graph.order(), edges, std::move(colours)};
}

}  // namespace rsvp::datasets
