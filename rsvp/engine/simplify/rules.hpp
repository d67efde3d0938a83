#pragma once

#include "rsvp/engine/simplify/core.hpp"

/// The rules of simplification. In a stable colouring, a vertex's colour says how many neighbours
/// it has in each class, so the colours that stay still tell what a rule took away. Each rule
/// returns nothing if it does not apply.
namespace rsvp::engine {

/// One rule's change, in the numbers of the graph that it was given.
struct Rewrite {
  Rule rule;
  std::vector<Edge> edges;  ///< All of the new graph's. Those at folded vertices are dropped.
  std::vector<Fold> folds;  ///< The vertices that go.
  Colouring colours;        ///< Empty if the old ones are still stable, and tell what went.
};

/// Complements the edges between two classes, or within one, where more than half are there. That
/// removes hubs and joins, makes a dense graph sparse, and isolates each class of one vertex.
std::optional<Rewrite> flip_dense_blocks(Side side, Budget& budget);

/// Folds isolated vertices, and leaves until none is left.
std::optional<Rewrite> prune_trees(Side side, Budget& budget);

/// Keeps one of each set of vertices that have one colour and the same neighbours.
std::optional<Rewrite> merge_twins(Side side, Budget& budget);

/// Replaces paths of degree 2 by edges, or by shorter paths where an edge would be ambiguous.
std::optional<Rewrite> shorten_paths(Side side, Budget& budget);

std::vector<Edge> edges_without_loops(const Graph& graph, Budget& budget);

}  // namespace rsvp::engine
