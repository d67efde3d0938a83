#pragma once

#include "rsvp/engine/search/partition.hpp"

namespace rsvp::engine {

/// One choice of a vertex, and what refinement made of it.
struct Level {
  Vertex cell = 0;
  Vertex size = 0;  ///< Of that cell.
  Vertex vertex = 0;
  /// At least this many of the cell's vertices are equivalent to the chosen one.
  Vertex orbit_size = 1;
  Trace trace;
};

/// Choices that lead from the root partition to one of singletons. An isomorphism maps them to a
/// path of the other graph that has the same cells and traces.
struct Path {
  std::vector<Level> levels;
  std::vector<Vertex> leaf;       ///< The vertices in their final order.
  std::vector<Moves> symmetries;  ///< The automorphisms that show the levels' orbit sizes.
};

enum class Preference { largest, smallest, newest };

/// Which cell a path takes at each level: the largest at first, and from some depth the preferred.
/// An isomorphism keeps this choice.
struct CellRule {
  Preference preference = Preference::largest;
  std::size_t from_depth = 0;

  [[nodiscard]] Preference at(std::size_t depth) const {
    return depth < from_depth ? Preference::largest : preference;
  }
};

/// Chooses a random vertex of the rule's cell at each level. The partition is left as it was.
Path random_path(Partition& partition, CellRule rule, Word seed, Budget& budget);

Word hash_of_traces(const Path& path);

/// Of a few rules, the one whose path has the least product of cell sizes, and so the fewest wrong
/// choices. `path` is that of the default rule. In a plane of order 32, the last choice can be from
/// a cell of 30 instead of 840. In a chain of gadgets, the newest cell shows a wrong choice at
/// once.
CellRule lighter_rule(const Path& path, Partition& partition, Budget& budget);

/// Takes each vertex of one order to the one in its place in another.
Mapping mapping_of_orders(std::span<const Vertex> from, std::span<const Vertex> to);

/// That map between two leaves, if it is an isomorphism.
std::optional<Mapping> leaf_isomorphism(const Graph& a, const std::vector<Vertex>& leaf_a,
                                        const Graph& b, const std::vector<Vertex>& leaf_b,
                                        Budget& budget);

}  // namespace rsvp::engine
