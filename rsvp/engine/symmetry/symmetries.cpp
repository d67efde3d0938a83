#include "rsvp/symmetries.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "rsvp/engine/simplify/unfolding.hpp"
#include "rsvp/engine/symmetry/analysis.hpp"
#include "rsvp/engine/symmetry/small_graph.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/support/disjoint_sets.hpp"

namespace rsvp {
namespace {

using engine::Analysis;
using engine::Moves;

Analysis analysis_of(const Graph& graph, engine::Wanted wanted, const Context& context) {
  engine::Budget budget(context);
  return engine::analyse(graph, label_colours(graph), wanted, budget);
}

template <class Work>
auto unless_stopped(const Context& context, const Work& work) -> std::optional<decltype(work())> {
  try {
    context.check();
    return work();
  } catch (const Context::Stopped&) {
    return std::nullopt;
  }
}

/// Checks each in time linear in the edges at the vertices that it moves. A permutation that takes
/// those to edges keeps all edges.
void require_automorphisms(const Graph& graph, const std::vector<Moves>& generators,
                           const Context& context) {
  Mapping images(graph.order());
  std::iota(images.begin(), images.end(), 0);
  std::vector<std::size_t> seen_at(graph.order());
  std::size_t now = 0;
  const auto keeps_edges = [&](Edge move) {
    const auto [v, image] = move;
    if (graph.label(v) != graph.label(image) || graph.degree(v) != graph.degree(image))
      return false;
    ++now;
    for (const Vertex w : graph.neighbours(image)) seen_at[w] = now;
    return std::ranges::all_of(graph.neighbours(v),
                               [&](Vertex w) { return seen_at[images[w]] == now; });
  };
  const auto is_permutation = [&](const Moves& moves) {
    ++now;
    for (const auto& [v, image] : moves) seen_at[v] = now;
    return std::ranges::all_of(
        moves, [&](Edge move) { return std::exchange(seen_at[move.second], 0) == now; });
  };
  for (const Moves& moves : generators) {
    context.check();
    for (const auto& [v, image] : moves) images[v] = image;
    if (!is_permutation(moves) || !std::ranges::all_of(moves, keeps_edges))
      engine::report_collision();
    for (const auto& [v, image] : moves) images[v] = v;
  }
}

/// The first `order` vertices are those of the graph whose reduction this is.
Symmetries symmetries_of_first(Vertex order, const Graph& graph, const Context& context) {
  Analysis analysis = analysis_of(graph, {.form = false}, context);
  require_automorphisms(graph, analysis.generators, context);
  support::DisjointSets orbits(order);
  for (Moves& moves : analysis.generators) {
    std::erase_if(moves, [&](Edge move) { return move.first >= order; });
    for (const auto& [v, image] : moves) orbits.join(v, image);
    std::ranges::sort(moves);
  }
  // The search can meet one automorphism twice.
  std::ranges::sort(analysis.generators);
  analysis.generators.erase(std::unique(analysis.generators.begin(), analysis.generators.end()),
                            analysis.generators.end());
  return {std::move(analysis.group_order), std::move(analysis.generators), orbits.least_members()};
}

std::vector<Vertex> order_of(const Graph& graph, const Context& context) {
  if (const auto small = engine::small_form(graph))
    return inverse({small->places.begin(), small->places.begin() + graph.order()});
  return analysis_of(graph, {.generators = false}, context).order;
}

Digest key_of(Vertex own_order, const Graph& graph, const Context& context) {
  const auto small = engine::small_form(graph);
  Digest key = small
                   ? small->digest
                   : engine::form_digest(graph, label_colours(graph),
                                         analysis_of(graph, {.generators = false}, context).order);
  key.low += mix(own_order, canonical_version);  // Only its order tells a graph from its reduction.
  return key;
}

}  // namespace

std::optional<Symmetries> symmetries(const Graph& graph, const Context& context) {
  return unless_stopped(context,
                        [&] { return symmetries_of_first(graph.order(), graph, context); });
}

std::optional<Symmetries> symmetries(const LabelledGraph& graph, const Context& context) {
  return unless_stopped(
      context, [&] { return symmetries_of_first(graph.order(), graph.coloured(), context); });
}

std::optional<Symmetries> symmetries(const InputGraph& named, const Context& context) {
  std::optional<Symmetries> found = symmetries(named.graph, context);
  if (!found || !named.provenance.with_open || found->group_order == 1) return found;
  const std::optional<Symmetries> kept = symmetries(with_open_attributes(named), context);
  if (!kept) return std::nullopt;
  if (kept->group_order == found->group_order) return found;
  AttributeLedger ledger;
  ledger.add(named);
  ledger.refuse(named.name + " has some of its symmetries only without");
}

std::vector<std::vector<Vertex>> cycles_of(std::vector<Edge> generator) {
  std::ranges::sort(generator);
  std::vector<bool> is_listed(generator.size());
  std::vector<std::vector<Vertex>> cycles;
  for (std::size_t first = 0; first < generator.size(); ++first) {
    if (is_listed[first]) continue;
    std::vector<Vertex>& cycle = cycles.emplace_back();
    for (std::size_t move = first; !is_listed.at(move);) {
      is_listed[move] = true;
      const auto [v, image] = generator[move];
      cycle.push_back(v);
      move = std::ranges::lower_bound(generator, Edge(image, 0)) - generator.begin();
    }
  }
  return cycles;
}

std::optional<std::vector<Vertex>> canonical_order(const Graph& graph, const Context& context) {
  return unless_stopped(context, [&] { return order_of(graph, context); });
}

std::optional<std::vector<Vertex>> canonical_order(const LabelledGraph& graph,
                                                   const Context& context) {
  auto order = canonical_order(graph.coloured(), context);
  if (order) std::erase_if(*order, [&](Vertex v) { return v >= graph.order(); });
  return order;
}

std::optional<Digest> canonical_key(const Graph& graph, const Context& context) {
  return unless_stopped(context, [&] { return key_of(graph.order(), graph, context); });
}

std::optional<Digest> canonical_key(const LabelledGraph& graph, const Context& context) {
  return unless_stopped(context, [&] { return key_of(graph.order(), graph.coloured(), context); });
}

std::string key_text(const Digest& key) {
  return 'v' + std::to_string(canonical_version) + '-' + key.hex();
}

}  // namespace rsvp
