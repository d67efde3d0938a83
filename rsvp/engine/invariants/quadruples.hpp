#pragma once

#include "rsvp/engine/stages.hpp"

namespace rsvp::engine {

/// Whether the graph is small enough for quadruples, and its classes large enough to need them.
bool suits_quadruples(Side side);

/// An n-by-n matrix of values that isomorphisms keep.
/// Known automorphisms save work: one row of each orbit gives the others.
std::vector<Word> quadruple_pairs(const Graph& graph, std::span<const Mapping> automorphisms,
                                  Budget& budget);

}  // namespace rsvp::engine
