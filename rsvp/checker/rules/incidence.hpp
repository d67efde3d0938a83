#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "rsvp/graph/graph.hpp"

namespace rsvp::checker {

/// The incidence graph of a projective plane of order 2 to 49. Which side holds the points depends
/// on the numbering, so a rule must treat the sides alike.
class Incidence {
 public:
  /// A bipartite graph of degree k on 2 (k^2 - k + 1) vertices is one if it has no cycle of 4.
  static std::optional<Incidence> of(const Graph& graph) {
    const std::size_t k = graph.max_degree();
    const std::size_t n = graph.order();
    if (k < 3 || k > 50 || n != 2 * (k * k - k + 1)) return std::nullopt;
    Incidence plane{graph, {}, std::vector<std::uint16_t>(n * n, none)};
    for (Vertex v = 0; v < n; ++v) {
      if (graph.degree(v) != k) return std::nullopt;
      for (const Vertex x : graph.neighbours(v)) {
        for (const Vertex y : graph.neighbours(v)) {
          if (x != y && std::exchange(plane.common[x * n + y], v) != none) return std::nullopt;
        }
      }
    }
    const auto side_of = [&](Vertex v) { return v == 0 || plane.join(0, v) != none ? 0 : 1; };
    for (Vertex v = 0; v < n; ++v) {
      if (std::ranges::count(graph.neighbours(v), side_of(v), side_of) != 0) return std::nullopt;
      plane.sides[side_of(v)].push_back(v);
    }
    return plane;
  }

  /// The line through two distinct points, or the point on two distinct lines.
  [[nodiscard]] Vertex join(Vertex x, Vertex y) const { return common[x * graph.order() + y]; }
  /// The points of a line, or the lines through a point.
  [[nodiscard]] std::span<const Vertex> on(Vertex x) const { return graph.neighbours(x); }
  [[nodiscard]] Vertex other_on(Vertex x, Vertex unwanted) const {
    return on(x)[on(x)[0] == unwanted ? 1 : 0];
  }

  static constexpr std::uint16_t none = 0xffff;

  const Graph& graph;
  std::array<std::vector<Vertex>, 2> sides;
  std::vector<std::uint16_t> common;
};

}  // namespace rsvp::checker
