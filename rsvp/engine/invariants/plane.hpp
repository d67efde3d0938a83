#pragma once

#include <array>
#include <optional>

#include "rsvp/engine/budget.hpp"
#include "rsvp/graph/graph.hpp"
#include "rsvp/mix.hpp"

namespace rsvp::engine {

inline constexpr Vertex largest_plane_order = 49;

/// A projective plane, recognised from its incidence graph. Which side holds the points is
/// arbitrary, so what is computed from it must treat the sides alike.
struct Plane {
  /// An element's number within its side.
  using Index = std::uint16_t;

  struct Elements {
    std::vector<Vertex> vertices;
    /// For each element, the incident ones of the other side, in increasing order.
    std::vector<std::vector<Index>> incident;
    /// For two distinct elements i and j, at i * size + j: the one that is incident with both.
    std::vector<Index> shared;
  };

  /// Nothing unless the graph is a plane of order 2 to `largest_order`.
  static std::optional<Plane> recognise(const Graph& graph, Vertex largest_order);

  std::size_t size = 0;  ///< Of each side.
  std::array<Elements, 2> sides;
};

/// Each is an n-by-n matrix of values that isomorphisms keep, or empty if it does not suit the
/// graph.
std::vector<Word> plane_sign_pairs(const Graph& graph, Budget& budget);
std::vector<Word> plane_elation_pairs(const Graph& graph, Budget& budget);

/// Both together. In a plane, refinement learns nothing from the first four choices, and these
/// learn from each.
std::vector<Word> plane_pairs(const Graph& graph, Budget& budget);

}  // namespace rsvp::engine
