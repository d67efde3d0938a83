#include "rsvp/checker/graphs.hpp"

#include <algorithm>

namespace rsvp::checker {

std::vector<std::vector<Vertex>> components_of(const Graph& graph) {
  std::vector<std::vector<Vertex>> components;
  std::vector<bool> is_seen(graph.order());
  for (Vertex start = 0; start < graph.order(); ++start) {
    if (is_seen[start]) continue;
    is_seen[start] = true;
    std::vector<Vertex>& found = components.emplace_back(1, start);
    for (std::size_t next = 0; next < found.size(); ++next) {
      for (const Vertex v : graph.neighbours(found[next])) {
        if (!is_seen[v]) found.push_back(v);
        is_seen[v] = true;
      }
    }
    std::ranges::sort(found);
  }
  return components;
}

Coloured induced(const Graph& graph, const std::vector<Vertex>& vertices, const Keys& keys,
                 Hash past) {
  std::vector<Edge> edges;
  Keys own_keys;
  for (Vertex i = 0; i < vertices.size(); ++i) {
    own_keys.push_back(keys[vertices[i]]);
    for (const Vertex v : graph.neighbours(vertices[i])) {
      if (v < vertices[i]) continue;
      const auto found = std::ranges::lower_bound(vertices, v);
      if (found != vertices.end() && *found == v) edges.emplace_back(i, found - vertices.begin());
    }
  }
  return {Graph(vertices.size(), edges), own_keys, past};
}

bool maps_onto(const Graph& a, const Keys& of_a, const Graph& b, const Keys& of_b,
               const Mapping& mapping) {
  if (mapping.size() != a.order() || a.order() != b.order()) return false;
  std::vector<bool> is_taken(b.order());
  for (const Vertex image : mapping) {
    if (image >= b.order() || is_taken[image]) return false;
    is_taken[image] = true;
  }
  std::vector<Vertex> beside(b.order(), b.order());
  for (Vertex v = 0; v < a.order(); ++v) {
    if (of_a[v] != of_b[mapping[v]] || a.degree(v) != b.degree(mapping[v])) return false;
    for (const Vertex w : b.neighbours(mapping[v])) beside[w] = v;
    if (std::ranges::any_of(a.neighbours(v), [&](Vertex w) { return beside[mapping[w]] != v; }))
      return false;
  }
  return true;
}

Keys labels_of(const Graph& graph) {
  Keys labels(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) labels[v] = graph.label(v);
  return labels;
}

}  // namespace rsvp::checker
