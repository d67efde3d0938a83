#pragma once

#include <span>
#include <vector>

#include "rsvp/graph/refinement.hpp"

namespace rsvp::baselines {

/// A word for each vertex, given the stable colouring from `initial`. Two vertices of any two
/// graphs get the same word exactly if refinement on the union of those graphs gives them one
/// colour.
std::vector<Word> stable_values(const Graph& graph, std::span<const Word> initial,
                                const StableColouring& stable);

}  // namespace rsvp::baselines
