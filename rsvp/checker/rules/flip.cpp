// Sound because an isomorphism maps the pairs between two classes onto the pairs between the same
// two. So both graphs have equally many edges there, and it keeps the other pairs too.
#include <map>

#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {

void flip(Coloured& state) {
  const Graph& graph = state.graph();
  std::map<Edge, std::size_t> dense;
  for (Vertex u = 0; u < graph.order(); ++u) {
    for (const Vertex v : graph.neighbours(u)) ++dense[{state.colour(u), state.colour(v)}];
  }
  std::erase_if(dense, [&](const auto& block) {
    const auto [c, d] = block.first;
    return 2 * block.second <=
           state.members(c).size() * (state.members(d).size() - (c == d ? 1 : 0));
  });
  std::vector<Edge> edges = graph.edges();
  std::erase_if(edges, [&](Edge edge) {
    return dense.contains({state.colour(edge.first), state.colour(edge.second)});
  });
  for (const auto& [block, count] : dense) {
    for (const Vertex u : state.members(block.first)) {
      for (const Vertex v : state.members(block.second)) {
        if (u < v && !graph.adjacent(u, v)) edges.emplace_back(u, v);
      }
    }
  }
  simplify(state, edges, std::vector<bool>(graph.order()), state.colours());
}

}  // namespace rsvp::checker
