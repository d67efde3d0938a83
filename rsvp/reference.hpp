#pragma once

#include <functional>
#include <vector>

#include <gmpxx.h>

#include "rsvp/rsvp.hpp"

/// RSVP as the paper states it, in exact rationals. It is the oracle for the fast kernels.
namespace rsvp::reference {

/// S(v -> t) for each t, unsorted.
using Row = std::vector<mpq_class>;

/// Calls `visit` with each vertex's row, in vertex order. O(n^2) memory.
void for_each_row(const Graph& graph, Exponent exponent,
                  const std::function<void(Vertex, const Row&)>& visit,
                  Ablation ablation = Ablation::none);

/// Equal to rsvp::digest, found by factorising the exact values.
Digest digest(const Graph& graph, Exponent exponent = Exponent::start_vertices,
              Ablation ablation = Ablation::none);

}  // namespace rsvp::reference
