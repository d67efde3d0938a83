#include "rsvp/engine/invariants/plane.hpp"

#include <limits>
#include <utility>

#include "rsvp/graph/distances.hpp"

namespace rsvp::engine {

std::optional<Plane> Plane::recognise(const Graph& graph, Vertex largest_order) {
  const std::size_t degree = graph.max_degree();
  const std::size_t size = degree * degree - degree + 1;
  if (degree < 3 || degree > largest_order + 1 || graph.order() != 2 * size) return std::nullopt;

  Plane plane{size};
  const std::vector<Vertex> distance = BreadthFirstSearch(graph).from(0);
  std::vector<Index> index(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (graph.degree(v) != degree || distance[v] == unreachable) return std::nullopt;
    std::vector<Vertex>& side = plane.sides[distance[v] % 2].vertices;
    index[v] = static_cast<Index>(side.size());
    side.push_back(v);
  }
  for (Elements& side : plane.sides) {
    for (const Vertex v : side.vertices) {
      std::vector<Index>& incident = side.incident.emplace_back();
      for (const Vertex w : graph.neighbours(v)) {
        if (distance[v] == distance[w]) return std::nullopt;
        incident.push_back(index[w]);
      }
    }
  }
  // By counting, if no two elements share two others then every two share one.
  constexpr Index none = std::numeric_limits<Index>::max();
  for (const int side : {0, 1}) {
    std::vector<Index>& shared = plane.sides[side].shared;
    shared.assign(size * size, none);
    for (std::size_t line = 0; line < size; ++line) {
      const std::vector<Index>& points = plane.sides[1 - side].incident[line];
      for (const Index p : points) {
        for (const Index q : points) {
          if (p != q && std::exchange(shared[p * size + q], static_cast<Index>(line)) != none)
            return std::nullopt;
        }
      }
    }
  }
  return plane;
}

std::vector<Word> plane_pairs(const Graph& graph, Budget& budget) {
  std::vector<Word> pairs = plane_sign_pairs(graph, budget);
  const std::vector<Word> more = plane_elation_pairs(graph, budget);
  for (std::size_t i = 0; i < more.size(); ++i) pairs[i] = mix(pairs[i], more[i]);
  return pairs;
}

}  // namespace rsvp::engine
