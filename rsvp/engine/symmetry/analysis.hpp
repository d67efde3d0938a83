#pragma once

#include <gmpxx.h>

#include "rsvp/engine/search/group.hpp"
#include "rsvp/engine/stages.hpp"

/// Automorphism groups and canonical orders. A graph is simplified and taken apart (analysis.cpp).
/// Each part that is left gets as many invariants as it needs (part.cpp), and is searched level by
/// level (levels.cpp) until it falls apart again or has only small cells (small_cells.cpp).
///
/// Whatever chooses among these ways must depend on the graph alone, and not on its numbering or on
/// luck. A change to any such choice, or to a hash, needs a new `canonical_version`.
namespace rsvp::engine {

struct Analysis {
  std::vector<Vertex> order;  ///< Canonical, if that was wanted.
  mpz_class group_order = 1;
  std::vector<Moves> generators;  ///< All that are needed, if they were wanted.
};

struct Wanted {
  bool form = true;
  bool generators = true;
};

/// For any colours. The graph's own colours and loops are not looked at.
Analysis analyse(const Graph& graph, const Colouring& colours, Wanted wanted, Budget& budget);

/// For a graph that simplification leaves as it is.
Analysis analyse_part(Side part, Wanted wanted, Budget& budget);

/// A hash of the graph with these colours, when its vertices are numbered in this order.
Digest form_digest(const Graph& graph, const Colouring& colours, std::span<const Vertex> order);

}  // namespace rsvp::engine
