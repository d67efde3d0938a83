#pragma once

#include "rsvp/checker/syntax.hpp"

/// Each function returns if it has shown that no isomorphism keeps the colours of A and B, and
/// throws InvalidProof otherwise.
namespace rsvp::checker {

/// Automorphisms that have been checked.
using Symmetries = std::vector<const Map*>;

/// The first `done` rules have been applied. The graphs are left as they were.
void refute(const Refutation& proof, Coloured& a, Coloured& b, const Symmetries& known = {},
            std::size_t done = 0);

void refute_by_split(const Refutation& proof, Coloured& a, Coloured& b, Symmetries known);
void refute_by_components(const Refutation& proof, const Coloured& a, const Coloured& b);
void refute_by_sums(const std::vector<Sum>& sums, const Graph& a, const Keys& of_a, const Graph& b,
                    const Keys& of_b);

/// Whether the map is an isomorphism that keeps the colours.
bool holds(const Map& map, const Coloured& from, const Coloured& to);

}  // namespace rsvp::checker
