#pragma once

#include <vector>

#include "rsvp/engine/budget.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::engine {

/// Automorphisms of one graph. They may generate only part of its group: pruning by a subgroup is
/// still sound.
using Generators = std::vector<Mapping>;

/// The orbit of a vertex, with the vertex first.
std::vector<Vertex> orbit_of(Vertex v, const Generators& generators, Budget& budget);

/// Generators that fix v, from a sample of Schreier's. The sample has one for each that is given,
/// which is all that an abelian group needs.
Generators stabiliser_of(Vertex v, const Generators& generators, Random& random, Budget& budget);

}  // namespace rsvp::engine
