// Sound because an isomorphism maps each path onto a path of the same kind, and what becomes of a
// path depends only on its length and its kind, whichever way it is read.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {
namespace {

/// Each with its ends, and once from either.
std::vector<std::vector<Vertex>> paths_of(const Graph& graph) {
  std::vector<std::vector<Vertex>> all;
  for (Vertex start = 0; start < graph.order(); ++start) {
    for (const Vertex first : graph.neighbours(start)) {
      if (graph.degree(start) == 2 || graph.degree(first) != 2) continue;
      std::vector<Vertex>& path = all.emplace_back(std::vector{start, first});
      while (graph.degree(path.back()) == 2) {
        const std::span<const Vertex> two = graph.neighbours(path.back());
        path.push_back(two[0] == path[path.size() - 2] ? two[1] : two[0]);
      }
    }
  }
  return all;
}

}  // namespace

void paths(Coloured& state) {
  const auto colours = [&](Vertex u, Vertex v) -> Edge {
    return std::minmax(state.colour(u), state.colour(v));
  };
  const std::vector<std::vector<Vertex>> all = paths_of(state.graph());
  std::vector<Edge> edges = state.graph().edges();

  // The kinds that an edge could stand for, by the colours of their ends.
  std::map<Edge, std::set<Edge>> kinds;
  for (const auto& path : all)
    kinds[colours(path[0], path.back())].insert(colours(path[1], path.end()[-2]));
  std::set<std::pair<Edge, Edge>> seen;
  for (const auto& path : all) {
    const Edge ends = colours(path[0], path.back());
    const Edge kind = colours(path[1], path.end()[-2]);
    const bool is_loop_or_parallel = !seen.emplace(kind, Edge(path[0], path.back())).second;
    if (is_loop_or_parallel || (ends.first == ends.second && kind.first != kind.second))
      kinds[ends].erase(kind);
  }
  for (const auto& [u, v] : edges) {
    if (u != v) kinds.erase(colours(u, v));
  }

  std::vector<bool> goes(state.order());
  for (const auto& path : all) {
    const std::set<Edge>& fit = kinds[colours(path[0], path.back())];
    const bool is_replaced = fit.size() == 1 && fit.contains(colours(path[1], path.end()[-2]));
    const std::size_t first = is_replaced ? 0 : 1;
    const std::size_t last = path.size() - 1 - first;
    for (std::size_t i = first + 1; i < last; ++i) goes[path[i]] = true;
    edges.emplace_back(path[first], path[last]);
  }
  simplify(state, edges, goes, state.colours());
}

}  // namespace rsvp::checker
