// Sound because all of a layer goes at once, and only degrees and colours say which vertices are in
// it. An isomorphism keeps both.
#include <algorithm>
#include <set>

#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {

void trees(Coloured& state) {
  const Graph& graph = state.graph();
  std::vector<bool> goes(graph.order());
  std::vector<Vertex> degrees(graph.order());
  std::set<Vertex> layer;
  for (Vertex v = 0; v < graph.order(); ++v) {
    degrees[v] = graph.degree(v);
    if (degrees[v] <= 1) layer.insert(v);
  }
  const auto stays = [&](Vertex v) {
    return goes[v] || std::ranges::any_of(graph.neighbours(v), [&](Vertex w) {
             return !goes[w] && degrees[w] == 1 && state.colour(w) == state.colour(v);
           });
  };
  while (!layer.empty()) {
    std::erase_if(layer, stays);
    std::set<Vertex> next;
    for (const Vertex v : layer) {
      goes[v] = true;
      for (const Vertex w : graph.neighbours(v)) {
        if (--degrees[w] <= 1) next.insert(w);
      }
    }
    layer = std::move(next);
  }
  simplify(state, graph.edges(), goes, state.colours());
}

}  // namespace rsvp::checker
