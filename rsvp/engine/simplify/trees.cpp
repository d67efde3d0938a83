// A vertex's colour tells all of the tree that hangs from it, since colour refinement identifies
// trees. Leaves go a layer at a time, so that the root of a whole tree is its centre.
#include "rsvp/engine/simplify/rules.hpp"

namespace rsvp::engine {

std::optional<Rewrite> prune_trees(Side side, Budget& budget) {
  const auto [graph, colours] = side;
  std::vector<Vertex> layer;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (graph.degree(v) <= 1) layer.push_back(v);
  }
  if (layer.empty()) return std::nullopt;

  // A leaf's one neighbour is the exclusive or of those that it has left.
  std::vector<Vertex> degrees(graph.order());
  std::vector<Vertex> neighbours(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    budget.spend(4 + graph.degree(v));
    degrees[v] = graph.degree(v);
    for (const Vertex w : graph.neighbours(v)) neighbours[v] ^= w;
  }
  Rewrite rewrite{.rule = Rule::trees};
  while (!layer.empty()) {
    budget.spend(8 * layer.size());
    const std::size_t first = rewrite.folds.size();
    for (const Vertex v : layer) {
      const Vertex parent = degrees[v] == 0 ? no_vertex : neighbours[v];
      // Of a lone edge's ends, that of the greater colour goes. With one colour they are twins.
      if (parent != no_vertex && degrees[parent] == 1 && colours[v] <= colours[parent]) continue;
      rewrite.folds.push_back({{.anchor = parent, .colour = colours[v]}, v});
    }
    layer.clear();
    for (const auto& [address, leaf] : std::span(rewrite.folds).subspan(first)) {
      if (address.anchor == no_vertex) continue;
      neighbours[address.anchor] ^= leaf;
      if (--degrees[address.anchor] <= 1) layer.push_back(address.anchor);
    }
    std::ranges::sort(layer);
    layer.erase(std::unique(layer.begin(), layer.end()), layer.end());
  }
  if (rewrite.folds.empty()) return std::nullopt;
  if (rewrite.folds.size() != graph.order()) rewrite.edges = edges_without_loops(graph, budget);
  return rewrite;
}

}  // namespace rsvp::engine
