// Refine the colours. If that leaves no choice of edges, the
// refinement's digest describes the whole graph. Otherwise take the largest cell that leaves a
// choice, and mark each of its vertices in turn. Among the marks whose refinement has the least
// digest, take the least type. The group only spares the marks that an automorphism makes equal.
#include "baselines/isomorphism_type.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "rsvp/graph/refinement.hpp"
#include "rsvp/symmetries.hpp"

namespace rsvp::baselines {
namespace {

/// The largest cell whose vertices are joined to some but not all of the others in some cell.
std::optional<Vertex> cell_to_split(const Graph& graph, const std::vector<Vertex>& cell_of) {
  std::vector<Vertex> sizes(graph.order());
  std::vector<Vertex> member(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    ++sizes[cell_of[v]];
    member[cell_of[v]] = v;
  }
  std::optional<Vertex> largest;
  std::vector<Vertex> joined(graph.order());
  for (Vertex cell = 0; cell < graph.order(); ++cell) {
    if (sizes[cell] <= (largest ? sizes[*largest] : 1)) continue;
    const std::span<const Vertex> around = graph.neighbours(member[cell]);
    for (const Vertex w : around) ++joined[cell_of[w]];
    const auto is_partly_joined = [&](Vertex w) {
      return joined[cell_of[w]] != sizes[cell_of[w]] - (cell_of[w] == cell ? 1 : 0);
    };
    if (std::ranges::any_of(around, is_partly_joined)) largest = cell;
    for (const Vertex w : around) joined[cell_of[w]] = 0;
  }
  return largest;
}

StableColouring with_mark(const Graph& graph, const StableColouring& stable, Vertex marked) {
  std::vector<Word> colours(stable.colours.begin(), stable.colours.end());
  colours[marked] = graph.order();
  return stable_colouring(graph, colours);
}

/// A vertex of each orbit in the cell, among those whose marks give the least digest.
std::vector<Vertex> best_marks(const Graph& graph, const StableColouring& stable, Vertex cell) {
  const std::vector<Vertex> orbits =
      symmetries(Graph(graph.order(), graph.edges(), stable.colours))->orbits;
  std::vector<Vertex> best;
  Digest least;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (stable.colours[v] != cell || orbits[v] != v) continue;
    const Digest digest = with_mark(graph, stable, v).digest;
    if (best.empty() || digest < least) {
      best.clear();
      least = digest;
    }
    if (digest == least) best.push_back(v);
  }
  return best;
}

Digest type_under(const Graph& graph, const StableColouring& stable) {
  const std::optional<Vertex> cell = cell_to_split(graph, stable.colours);
  if (!cell) return stable.digest;
  std::vector<Digest> types;
  for (const Vertex marked : best_marks(graph, stable, *cell))
    types.push_back(type_under(graph, with_mark(graph, stable, marked)));
  const Digest least = std::ranges::min(types);
  return hash_words(std::array{stable.digest.high, stable.digest.low, least.high, least.low});
}

}  // namespace

Digest isomorphism_type(const Graph& graph) {
  return type_under(graph, stable_colouring(graph));
}

}  // namespace rsvp::baselines
