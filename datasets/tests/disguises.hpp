#pragma once

// Ways to hide a graph in a larger one, for the tests and benchmarks of the engine.

#include <algorithm>

#include "datasets/complement.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::test {

/// A graph that can grow.
struct GrowingGraph {
  std::vector<Edge> edges;
  std::vector<Colour> colours;

  /// Adds a graph beside the rest, and returns the number of its first vertex.
  Vertex add(const Graph& graph) {
    const auto first = static_cast<Vertex>(colours.size());
    for (Vertex v = 0; v < graph.order(); ++v) colours.push_back(graph.colour(v));
    for (const auto& [u, v] : graph.edges()) edges.emplace_back(first + u, first + v);
    return first;
  }

  Vertex add_vertex(Colour colour = 0) {
    colours.push_back(colour);
    return static_cast<Vertex>(colours.size() - 1);
  }

  [[nodiscard]] Graph done() const { return {colours.size(), edges, colours}; }
};

inline Graph cycle(Vertex length) {
  std::vector<Edge> edges(length);
  for (Vertex v = 0; v < length; ++v) edges[v] = {v, (v + 1) % length};
  return {length, edges};
}

/// A complete bipartite graph without a perfect matching.
inline Graph crown(Vertex side) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < side; ++u) {
    for (Vertex v = 0; v < side; ++v) {
      if (u != v) edges.emplace_back(u, side + v);
    }
  }
  return {2 * side, edges};
}

inline Graph side_by_side(const std::vector<Graph>& parts) {
  GrowingGraph whole;
  for (const Graph& part : parts) whole.add(part);
  return whole.done();
}

/// With every edge between the two.
inline Graph joined(const Graph& first, const Graph& second) {
  GrowingGraph whole;
  whole.add(first);
  whole.add(second);
  for (Vertex u = 0; u < first.order(); ++u) {
    for (Vertex v = 0; v < second.order(); ++v) whole.edges.emplace_back(u, first.order() + v);
  }
  return whole.done();
}

inline Graph with_hub(const Graph& graph) {
  return joined(graph, Graph(1, std::vector<Edge>()));
}

using datasets::complement;

/// With so many new vertices in each edge that is no loop.
inline Graph subdivided(const Graph& graph, Vertex inner) {
  GrowingGraph longer;
  for (Vertex v = 0; v < graph.order(); ++v) longer.add_vertex(graph.colour(v));
  for (auto [u, v] : graph.edges()) {
    for (Vertex i = 0; i < inner && u != v; ++i)
      u = longer.edges.emplace_back(u, longer.add_vertex()).second;
    longer.edges.emplace_back(u, v);
  }
  return longer.done();
}

/// With a twin for each vertex, which is joined to it or not.
inline Graph doubled(const Graph& graph, bool are_joined) {
  GrowingGraph twice;
  twice.add(graph);
  const Vertex n = twice.add(graph);
  for (const auto& [u, v] : graph.edges()) {
    if (u != v) twice.edges.insert(twice.edges.end(), {{u, n + v}, {n + u, v}});
  }
  for (Vertex v = 0; v < n && are_joined; ++v) twice.edges.emplace_back(v, n + v);
  return twice.done();
}

/// With a copy of `pendant` hanging from each vertex by its first one.
inline Graph with_pendants(const Graph& graph, const Graph& pendant) {
  GrowingGraph whole;
  whole.add(graph);
  for (Vertex v = 0; v < graph.order(); ++v) whole.edges.emplace_back(v, whole.add(pendant));
  return whole.done();
}

/// Each new vertex joins up to `links` earlier ones, by their degrees. One link gives a tree.
inline Graph random_network(Vertex order, Vertex links, Word seed) {
  Random random(seed);
  std::vector<Edge> edges{{0, 1}};
  for (Vertex v = 2; v < order; ++v) {
    const std::size_t earlier = edges.size();
    for (Vertex i = 0; i < links; ++i) {
      const Edge other = edges[random.below(earlier)];
      const Edge edge{random.below(2) == 0 ? other.first : other.second, v};
      if (std::ranges::count(std::span(edges).subspan(earlier), edge) == 0) edges.push_back(edge);
    }
  }
  return {order, edges};
}

/// Each vertex becomes one of the modules, by its colour. With one, this is the lexicographic
/// product.
inline Graph substituted(const Graph& graph, const std::vector<Graph>& modules) {
  GrowingGraph whole;
  std::vector<Vertex> starts;
  starts.reserve(graph.order() + 1);
  for (Vertex v = 0; v < graph.order(); ++v)
    starts.push_back(whole.add(modules[graph.colour(v) % modules.size()]));
  starts.push_back(static_cast<Vertex>(whole.colours.size()));
  for (const auto& [u, v] : graph.edges()) {
    for (Vertex x = starts[u]; x < starts[u + 1] && u != v; ++x) {
      for (Vertex y = starts[v]; y < starts[v + 1]; ++y) whole.edges.emplace_back(x, y);
    }
  }
  return whole.done();
}

}  // namespace rsvp::test
