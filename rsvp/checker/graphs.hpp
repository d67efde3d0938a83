#pragma once

#include "rsvp/checker/coloured.hpp"

namespace rsvp::checker {

/// In the order of their least vertices, and each in increasing order.
std::vector<std::vector<Vertex>> components_of(const Graph& graph);

/// The graph on these vertices, which are in increasing order and are numbered again from 0.
Coloured induced(const Graph& graph, const std::vector<Vertex>& vertices, const Keys& keys,
                 Hash past);

/// Whether the mapping is a bijection that keeps the edges and the keys.
bool maps_onto(const Graph& a, const Keys& of_a, const Graph& b, const Keys& of_b,
               const Mapping& mapping);

/// Each vertex's own colour and loop.
Keys labels_of(const Graph& graph);

}  // namespace rsvp::checker
