#include "rsvp/engine/simplify/core.hpp"

#include <array>
#include <numeric>
#include <utility>

#include "rsvp/engine/simplify/components.hpp"
#include "rsvp/engine/simplify/rules.hpp"

namespace rsvp::engine {
namespace {

/// Each round is a pass over what is left. Few graphs need more than five.
constexpr Vertex most_rounds = 64;

/// A small change to a graph of several components is made more cheaply in the one that it
/// concerns.
bool is_left_to_components(const Rewrite& rewrite, const Graph& graph, Budget& budget) {
  constexpr std::size_t least_share = 256;
  const std::size_t lost_edges = graph.size() - std::min(graph.size(), rewrite.edges.size());
  return least_share * (rewrite.folds.size() + lost_edges) < graph.order() &&
         number_components(graph, budget).count > 1;
}

std::optional<Rewrite> first_rewrite(Side side, Budget& budget) {
  for (const auto rule : {flip_dense_blocks, prune_trees, merge_twins, shorten_paths}) {
    if (auto rewrite = rule(side, budget))
      return is_left_to_components(*rewrite, side.graph, budget) ? std::nullopt
                                                                 : std::move(rewrite);
  }
  return std::nullopt;
}

/// Takes the folded vertices out of the core and its colours, and renumbers the others.
void apply(Rewrite rewrite, Core& core, Colouring& colours) {
  const auto original = [&](Vertex v) { return v == no_vertex ? v : core.originals[v]; };
  std::vector<Vertex> place(colours.size());
  for (auto [address, vertex] : rewrite.folds) {
    place[vertex] = no_vertex;
    address.anchor = original(address.anchor);
    address.round = core.rounds;
    address.far_end = original(address.far_end);
    core.folds.push_back({address, original(vertex)});
  }
  ++core.rounds;
  if (!rewrite.colours.empty()) colours = std::move(rewrite.colours);
  Vertex order = 0;
  for (Vertex v = 0; v < place.size(); ++v) {
    if (place[v] == no_vertex) continue;
    core.originals[order] = core.originals[v];
    colours[order] = colours[v];
    place[v] = order++;
  }
  core.originals.resize(order);
  colours.resize(order);
  for (auto& [u, v] : rewrite.edges) {
    u = place[u];
    v = place[v];
  }
  std::erase_if(rewrite.edges,
                [](Edge edge) { return edge.first == no_vertex || edge.second == no_vertex; });
  core.graph = Graph(order, rewrite.edges);
}

}  // namespace

std::vector<Edge> edges_without_loops(const Graph& graph, Budget& budget) {
  std::vector<Edge> edges;
  edges.reserve(graph.size());
  for (Vertex u = 0; u < graph.order(); ++u) {
    budget.spend(1 + graph.degree(u));
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v) edges.emplace_back(u, v);
    }
  }
  return edges;
}

std::optional<Summary> simplified_summary(const Graph& graph, const Summary& refined,
                                          Budget& budget) {
  std::optional<Rewrite> rewrite = first_rewrite({graph, refined.colours}, budget);
  if (!rewrite) return std::nullopt;
  Core core{.originals = std::vector<Vertex>(graph.order()), .whole_order = graph.order()};
  std::iota(core.originals.begin(), core.originals.end(), 0);
  Summary summary = refined;
  while (rewrite && core.rounds < most_rounds) {
    const bool is_recoloured = !rewrite->colours.empty();
    const std::array<Word, 4> trace{summary.digest.high, summary.digest.low, rewrite->folds.size(),
                                    rewrite->edges.size()};
    summary.digest = hash_words(trace);
    summary.script.push_back({rewrite->rule});
    budget.spend(4 * (summary.colours.size() + rewrite->edges.size()));
    apply(std::move(*rewrite), core, summary.colours);
    if (is_recoloured) {
      Summary again = refined_summary(core.graph, summary.colours, budget);
      summary.colours = std::move(again.colours);
      summary.digest += again.digest;
    }
    rewrite = first_rewrite({core.graph, summary.colours}, budget);
  }
  summary.core = std::make_shared<Core>(std::move(core));
  return summary;
}

}  // namespace rsvp::engine
