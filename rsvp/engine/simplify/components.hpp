#pragma once

#include "rsvp/engine/stages.hpp"

namespace rsvp::engine {

struct ComponentNumbers {
  std::vector<Vertex> of_vertices;
  Vertex count = 0;
};

ComponentNumbers number_components(const Graph& graph, Budget& budget);

/// A connected part of a graph, with the colours that it has there.
struct Component {
  Graph graph;
  Colouring colours;
  std::vector<Vertex> originals;  ///< Each vertex's number in the whole graph, in increasing order.
};

/// The graph on the vertices of each number.
std::vector<Component> induced_parts(Side side, const ComponentNumbers& numbers, Budget& budget);

/// In the order of their least vertices. Nothing for a connected graph, which is its only one.
std::optional<std::vector<Component>> components_of(Side side, Budget& budget);

}  // namespace rsvp::engine
