#pragma once

#include <optional>

#include "rsvp/signature/kernels/rows.hpp"

namespace rsvp::kernels {

/// For each vertex, the edges among its neighbours.
struct Triangles {
  std::vector<std::size_t> offsets;
  std::vector<Edge> opposite;
  std::size_t most_at_a_vertex = 0;

  /// Nothing if the graph has more than `limit` triangles.
  static std::optional<Triangles> list(const Graph& graph, std::size_t limit);

  [[nodiscard]] std::span<const Edge> at(Vertex t) const {
    return {opposite.data() + offsets[t], opposite.data() + offsets[t + 1]};
  }
};

/// A lane has a bit for each start vertex, so the lane kernel takes degrees up to this.
inline constexpr Vertex widest_lane = 64;

/// The size of this machine's vectors, or 0 if it has none that the lane kernel can use.
std::size_t lane_bytes();

/// For sparse graphs: the rows of all vertices of degree up to widest_lane, many at a time.
void lane_rows(const RowJob& job, const Triangles& triangles);

/// Splits the vertices whose degree is in [least, most] into runs of `size` that lie close
/// together. The searches of close vertices pass a target at nearly the same level, so each
/// target is worked on at few levels however long the graph is.
std::vector<Vertex> clustered_vertices(const Graph& graph, Vertex least, Vertex most,
                                       std::size_t size);

}  // namespace rsvp::kernels
