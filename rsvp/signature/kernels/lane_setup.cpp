#include <algorithm>
#include <utility>

#include "rsvp/signature/kernels/lanes.hpp"

namespace rsvp::kernels {

std::optional<Triangles> Triangles::list(const Graph& graph, std::size_t limit) {
  Triangles triangles;
  triangles.offsets.assign(graph.order() + 1, 0);
  triangles.opposite.reserve(2 * graph.size());
  std::vector<Vertex> beside(graph.order(), graph.order());
  for (Vertex t = 0; t < graph.order(); ++t) {
    for (const Vertex p : graph.neighbours(t)) beside[p] = t;
    for (const Vertex p : graph.neighbours(t)) {
      for (const Vertex q : graph.neighbours(p)) {
        if (q > p) break;
        if (beside[q] == t) triangles.opposite.emplace_back(p, q);
      }
    }
    if (triangles.opposite.size() > 3 * limit) return std::nullopt;
    triangles.offsets[t + 1] = triangles.opposite.size();
    triangles.most_at_a_vertex = std::max(triangles.most_at_a_vertex, triangles.at(t).size());
  }
  return triangles;
}

std::vector<Vertex> clustered_vertices(const Graph& graph, Vertex least, Vertex most,
                                       std::size_t size) {
  std::vector<Vertex> seeds;
  seeds.reserve(graph.order());
  std::vector<bool> waiting(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    waiting[v] = least <= graph.degree(v) && graph.degree(v) <= most;
    if (waiting[v]) seeds.push_back(v);
  }
  if (seeds.size() <= size) return seeds;

  std::vector<Vertex> ordered;
  std::vector<Vertex> queue;
  std::vector<Vertex> visited_from(graph.order(), graph.order());
  for (const Vertex seed : seeds) {
    if (!waiting[seed]) continue;
    queue.assign(1, seed);
    visited_from[seed] = seed;
    for (std::size_t head = 0; head < queue.size(); ++head) {
      const Vertex p = queue[head];
      if (waiting[p]) {
        waiting[p] = false;
        ordered.push_back(p);
        if (ordered.size() % size == 0) break;
      }
      for (const Vertex t : graph.neighbours(p)) {
        if (std::exchange(visited_from[t], seed) != seed) queue.push_back(t);
      }
    }
  }
  return ordered;
}

}  // namespace rsvp::kernels
