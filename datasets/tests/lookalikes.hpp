#pragma once

// Seeded pairs of symmetric graphs, under nested disguises.

#include <array>
#include <set>

#include "datasets/tests/disguises.hpp"
#include "datasets/tests/support.hpp"

namespace rsvp::test {

using GraphPair = std::array<Graph, 2>;

inline Graph random_circulant(Vertex order, std::size_t jumps, Random& random) {
  std::set<Vertex> chosen;
  while (chosen.size() < jumps) chosen.insert(1 + random.below((order - 1) / 2));
  std::vector<Edge> edges;
  for (Vertex v = 0; v < order; ++v) {
    for (const Vertex jump : chosen) edges.emplace_back(v, (v + jump) % order);
  }
  return {order, edges};
}

inline Graph random_cover(const Graph& base, Vertex sheets, Random& random) {
  std::vector<Edge> edges;
  for (const auto& [u, v] : base.edges()) {
    const auto shift = static_cast<Vertex>(random.below(sheets));
    for (Vertex i = 0; i < sheets; ++i)
      edges.emplace_back(u * sheets + i, v * sheets + (i + shift) % sheets);
  }
  return {std::size_t{base.order()} * sheets, edges};
}

/// Two graphs that colour refinement cannot tell apart.
inline GraphPair random_lookalikes(Word seed) {
  static const std::vector<Built> strongly_regular = built("shrikhande-rook", 16);
  Random random(seed);
  const auto size = static_cast<Vertex>(random.below(4));
  const auto two_of = [](const auto& make) { return GraphPair{make(), make()}; };
  if (seed % 4 == 0)
    return two_of([&] { return random_circulant(12 + 2 * size, 2 + size / 2, random); });
  if (seed % 4 == 1) {
    const Graph base = built("rnd-3-reg", 4 + size / 2 * 2, 1, seed)[0].graph;
    return two_of([&] { return random_cover(base, 2 + size % 2, random); });
  }
  if (seed % 4 == 2) {
    const std::vector<Built> twins = built("cfi", 4 + size / 2 * 2, 1, seed);
    return two_of([&] { return twins[random.below(2)].graph; });
  }
  return two_of([&] {
    std::vector<Graph> parts(1 + size % 3);
    for (Graph& part : parts) part = strongly_regular[random.below(2)].graph;
    return side_by_side(parts);
  });
}

/// A colour on one vertex and a loop on another, which may make isomorphic graphs differ.
inline Graph marked(const Graph& graph, Random& random) {
  GrowingGraph copy;
  copy.add(graph);
  copy.colours[random.below(graph.order())] += 1;
  const auto v = static_cast<Vertex>(random.below(graph.order()));
  if (!graph.adjacent(v, v) && random.below(2) == 0) copy.edges.emplace_back(v, v);
  return copy.done();
}

/// `seed` chooses the disguise. `own` makes the choices in which two graphs may differ.
inline Graph disguised(const Graph& graph, const Graph& companion, Word seed, Random& own) {
  Random random(seed);
  const Vertex small_order = 1 + random.below(5);
  const Graph small = random_graph(small_order, 40, seed, 1 + random.below(2));
  const bool is_small = graph.order() <= 70 && graph.size() <= 150;
  switch (random.below(is_small ? 10 : 4)) {
    case 0:
      return with_hub(graph);
    case 1:
      return joined(graph, small);
    case 2:
      return side_by_side({graph, random_network(12, 1 + random.below(2), seed)});
    case 3:
      return marked(graph, random.below(2) == 0 ? own : random);
    case 4:
      return complement(graph);
    case 5:
      return subdivided(graph, 1 + random.below(3));
    case 6:
      return doubled(graph, random.below(2) == 0);
    case 7:
      return with_pendants(graph, small);
    case 8:
      return joined(graph, companion);
    default:
      return side_by_side({graph, companion});
  }
}

inline GraphPair random_disguised_pair(Word seed) {
  auto [a, b] = random_lookalikes(seed);
  Random random(seed);
  for (Word depth = random.below(5); depth > 0; --depth) {
    const Word disguise = random.next();
    const bool swaps = random.below(2) == 0;
    Graph next_b = disguised(b, a, disguise, random);
    a = disguised(a, swaps ? b : a, disguise, random);
    b = std::move(next_b);
  }
  return {relabelled(a, seed), relabelled(b, seed + 1)};
}

/// Lookalikes whose vertices are modules. Some of those look alike too.
inline GraphPair random_product_pair(Word seed) {
  Random random(seed);
  const Vertex small_order = 4 + random.below(2);
  const std::vector<Graph> pool{cycles({5}), cycles({6}), cycles({3, 3}), Graph(1, {}),
                                random_graph(small_order, 50, seed, 1 + random.below(2))};
  const std::vector<Graph> modules{pool[random.below(pool.size())],
                                   pool[random.below(pool.size())]};
  const Vertex order = 8 + 2 * random.below(4);
  const bool are_mixed = random.below(2) == 0;
  const auto product = [&](Word numbering) {
    GrowingGraph base;
    base.add(seed % 2 == 0
                 ? random_circulant(order + 4, 2, random)
                 : random_cover(built("rnd-3-reg", 4, 1, seed)[0].graph, order / 4, random));
    if (are_mixed) base.colours[random.below(base.colours.size())] = 1;
    return relabelled(substituted(base.done(), modules), numbering);
  };
  return {product(seed), product(seed + 1)};
}

/// Complete graphs in which the difference of two vertices, modulo the order, chooses their edge's
/// label or direction. Reversing a triangle then keeps all degrees, and breaks the symmetry.
inline std::array<LabelledGraph, 2> random_dense_labelled_pair(Word seed) {
  Random random(seed);
  const Vertex order = 13 + 2 * random.below(3);
  const bool is_directed = seed % 3 != 0;
  const std::uint32_t labels = is_directed ? seed % 3 : 3;
  const auto make = [&](Word numbering) {
    GraphLists lists{.order = order, .is_directed = is_directed};
    Attribute label{"label", {"a", "b", "c"}, {}};
    for (Vertex jump = 1; jump <= order / 2; ++jump) {
      const Vertex step = random.below(2) == 0 ? jump : order - jump;
      for (Vertex v = 0; v < order; ++v) lists.edges.emplace_back(v, (v + step) % order);
      label.indices.insert(label.indices.end(), order, jump % labels);
    }
    const auto arc = [&](Vertex u, Vertex v) { return std::ranges::find(lists.edges, Edge(u, v)); };
    for (Word tries = 8 * random.below(3); tries > 0; --tries) {
      const Mapping three = random_permutation(order, random.next());
      const std::array triangle{arc(three[0], three[1]), arc(three[1], three[2]),
                                arc(three[2], three[0])};
      if (std::ranges::count(triangle, lists.edges.end()) != 0) continue;
      for (const auto edge : triangle) std::swap(edge->first, edge->second);
    }
    if (labels > 1) lists.edge_attributes.push_back(std::move(label));
    return relabelled(LabelledGraph(std::move(lists)), numbering);
  };
  return {make(seed), make(seed + 1)};
}

}  // namespace rsvp::test
