#pragma once

#include <optional>

#include <gmpxx.h>

#include "rsvp/engine/simplify/unfolding.hpp"

/// Automorphism groups and canonical forms. The engine simplifies and decomposes a graph, and nauty
/// gets the parts that are left, so these belong in a child process as the solvers do.
namespace rsvp::baselines {

using engine::Moves;

struct Group {
  mpz_class order = 1;
  std::vector<Moves> generators;
};

/// Every generator has been checked on the graph.
Group automorphism_group(const Graph& graph);

/// The vertices in an order under which isomorphic graphs become equal. It depends on the versions
/// of the engine and of nauty.
std::vector<Vertex> canonical_order(const Graph& graph);

/// The same, or nothing if nauty would get a part of more than so many vertices.
std::optional<std::vector<Vertex>> canonical_order(const Graph& graph, Vertex largest_part);

/// For each of the first `order` vertices, the least one in its orbit. The group must keep them
/// among themselves.
std::vector<Vertex> vertex_orbits(const Group& group, Vertex order);

/// The same for their unordered pairs, which `support::pair_index` numbers.
std::vector<Vertex> pair_orbits(const Group& group, Vertex order);

}  // namespace rsvp::baselines
