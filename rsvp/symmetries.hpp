#pragma once

#include <optional>
#include <vector>

#include <gmpxx.h>

#include "rsvp/context.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/graph/labelled.hpp"
#include "rsvp/graph/read.hpp"

/// Automorphism groups, canonical orders and keys, without any solver. docs/internals/engine.md
/// describes the method. Each function takes exponential time at worst, gives nothing only if the
/// context stops it, and is thread-safe.
namespace rsvp {

struct Symmetries {
  mpz_class group_order = 1;
  /// Each lists the vertices that it moves, with their images. It has been checked on the graph.
  std::vector<std::vector<Edge>> generators;
  std::vector<Vertex> orbits;  ///< For each vertex, the least one in its orbit.
};

/// Exchanging parallel edges is no symmetry.
std::optional<Symmetries> symmetries(const Graph& graph, const Context& context = {});
std::optional<Symmetries> symmetries(const LabelledGraph& graph, const Context& context = {});

/// The same for a graph that was read with `OpenAttributes::keep`. Throws Error if its open
/// attributes change its group: see graph/what_counts.hpp.
std::optional<Symmetries> symmetries(const InputGraph& named, const Context& context = {});

/// A generator's cycles, in the order of their least vertices, with which they start.
std::vector<std::vector<Vertex>> cycles_of(std::vector<Edge> generator);

/// Canonical orders and keys compare only within one version. They are the same on every machine.
inline constexpr unsigned canonical_version = 1;

/// The vertices in an order under which isomorphic graphs become equal.
std::optional<std::vector<Vertex>> canonical_order(const Graph& graph, const Context& context = {});
std::optional<std::vector<Vertex>> canonical_order(const LabelledGraph& graph,
                                                   const Context& context = {});

/// Equal exactly for isomorphic graphs, but for a collision of 128 bits.
std::optional<Digest> canonical_key(const Graph& graph, const Context& context = {});
std::optional<Digest> canonical_key(const LabelledGraph& graph, const Context& context = {});

/// A key with its version, to be stored: `v1-` and 32 hexadecimal digits.
std::string key_text(const Digest& key);

}  // namespace rsvp
