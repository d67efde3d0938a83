// A module is a set of vertices that all others see alike. If the graph and its complement are
// connected, each vertex lies in one largest module short of the whole graph. Sound because an
// isomorphism maps those onto each other, and so gives one between the quotients.
#include <algorithm>
#include <map>

#include "rsvp/checker/graphs.hpp"
#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {
namespace {

/// For each vertex, the least one in the largest module that has it and not `left_out`.
std::vector<Vertex> modules_without(const Graph& graph, Vertex left_out) {
  std::vector<Vertex> parts(graph.order());
  parts[left_out] = 1;
  for (std::size_t count = 0;;) {
    std::map<std::vector<Vertex>, Vertex> least;
    std::vector<Vertex> finer(graph.order());
    for (Vertex v = 0; v < graph.order(); ++v) {
      std::vector<Vertex> view{parts[v]};
      for (const Vertex w : graph.neighbours(v)) {
        if (parts[w] != parts[v]) view.push_back(w);
      }
      finer[v] = least.try_emplace(std::move(view), v).first->second;
    }
    if (least.size() == count) return finer;
    count = least.size();
    parts = std::move(finer);
  }
}

/// Whether the least module that has vertices 0 and `other` is the whole graph.
bool spans_all(const Graph& graph, Vertex other) {
  std::vector<Vertex> inside{0, other};
  std::vector<bool> is_inside(graph.order());
  is_inside[0] = is_inside[other] = true;
  for (std::size_t next = 1; next < inside.size(); ++next) {
    std::vector<Vertex> telling;
    std::ranges::set_symmetric_difference(graph.neighbours(0), graph.neighbours(inside[next]),
                                          std::back_inserter(telling));
    for (const Vertex v : telling) {
      if (!is_inside[v]) inside.push_back(v);
      is_inside[v] = true;
    }
  }
  return inside.size() == graph.order();
}

}  // namespace

void modules(Coloured& state) {
  const Graph& graph = state.graph();
  // With so few neighbours, the complement is connected.
  if (2 * graph.max_degree() >= graph.order() || components_of(graph).size() != 1) return;
  if (graph.order() == 1) return;
  Vertex stranger = 1;
  while (!spans_all(graph, stranger)) ++stranger;
  // Leaving out a vertex gives all the modules but its own.
  const std::vector<Vertex> others = modules_without(graph, 0);
  const std::vector<Vertex> own = modules_without(graph, stranger);
  std::vector<bool> goes(graph.order());
  Keys keys(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    const Vertex kept = own[v] == 0 ? 0 : others[v];
    goes[v] = kept != v;
    keys[kept] += hash(state.colour(v), 0);
  }
  simplify(state, graph.edges(), goes, keys);
}

}  // namespace rsvp::checker
