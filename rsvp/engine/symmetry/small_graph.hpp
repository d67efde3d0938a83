#pragma once

#include <array>
#include <optional>

#include "rsvp/digest.hpp"
#include "rsvp/graph/graph.hpp"

namespace rsvp::engine {

/// The neighbours of a vertex are then one word.
inline constexpr Vertex largest_small_order = 64;

struct SmallForm {
  Digest digest;                                         ///< Of the graph in that order.
  std::array<std::uint8_t, largest_small_order> places;  ///< Of each vertex.
};

/// A canonical form in about a microsecond, without any allocation. Nothing if the graph is too
/// large or too symmetric for that, which does not depend on its numbering.
std::optional<SmallForm> small_form(const Graph& graph);

}  // namespace rsvp::engine
