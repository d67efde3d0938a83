// Sound because an isomorphism maps each set of twins onto a set of twins. Any exchange of twins is
// an automorphism, so some isomorphism also maps the one that stays to the one that stays.
#include <algorithm>
#include <map>

#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {

void twins(Coloured& state) {
  const Graph& graph = state.graph();
  std::vector<bool> goes(graph.order());
  Keys keys = state.colours();
  for (const bool are_joined : {false, true}) {
    std::map<std::pair<Vertex, std::vector<Vertex>>, Vertex> least;
    for (Vertex v = 0; v < graph.order(); ++v) {
      std::vector<Vertex> around(graph.neighbours(v).begin(), graph.neighbours(v).end());
      if (are_joined) around.insert(std::ranges::lower_bound(around, v), v);
      const Vertex kept = least.try_emplace({state.colour(v), std::move(around)}, v).first->second;
      goes[v] = kept != v;
      if (goes[v]) keys[kept] = hash(keys[kept], are_joined ? 1 : 0);
    }
    if (least.size() < graph.order()) break;
  }
  simplify(state, graph.edges(), goes, keys);
}

}  // namespace rsvp::checker
