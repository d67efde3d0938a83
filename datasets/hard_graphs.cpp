#include "datasets/hard_graphs.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "datasets/catalog.hpp"
#include "datasets/constructions/registry.hpp"
#include "datasets/geng.hpp"

namespace rsvp::datasets {
namespace {

/// Above this order, only the twins and the catalog are tried.
constexpr Vertex largest_sampled_order = 64;

/// The product of Z_a and Z_b in which a step in Z_b multiplies Z_a by `twist`. These groups
/// include the cyclic and dihedral ones, and the direct products.
struct MetacyclicGroup {
  Vertex a;
  Vertex b;
  Vertex twist;

  /// An element (x, y) is numbered x + a y.
  [[nodiscard]] Vertex product(Vertex first, Vertex second) const {
    Vertex x = second % a;
    for (Vertex step = 0; step < first / a; ++step) x = x * twist % a;
    return (first + x) % a + a * ((first / a + second / a) % b);
  }
};

std::vector<MetacyclicGroup> metacyclic_groups(Vertex order) {
  std::vector<MetacyclicGroup> groups;
  for (Vertex a = 2; a <= order; ++a) {
    const Vertex b = order / a;
    for (Vertex twist = 1; order % a == 0 && twist < a; ++twist) {
      Vertex power = 1;
      for (Vertex step = 0; step < b; ++step) power = power * twist % a;
      if (power == 1 && (twist != 1 || a % b == 0)) groups.push_back({a, b, twist});
    }
  }
  return groups;
}

/// Every Cayley graph of each group, or a sample where there are many.
std::vector<Graph> cayley_graphs(Vertex order, Random& random) {
  const std::size_t most = order <= 32 ? 512 : 64;
  std::vector<Graph> graphs;
  for (const MetacyclicGroup& group : metacyclic_groups(order)) {
    std::vector<std::vector<Edge>> steps;  // The edges of each element and its inverse.
    for (Vertex step = 1; step < order; ++step) {
      std::vector<Edge> edges(order);
      for (Vertex v = 0; v < order; ++v) edges[v] = {v, group.product(v, step)};
      if (std::ranges::find(edges, 0U, &Edge::second)->first >= step) steps.push_back(edges);
    }
    const bool takes_all = std::cmp_less(steps.size(), std::bit_width(most));
    for (Word turn = 0; turn < (takes_all ? Word{1} << steps.size() : most); ++turn) {
      const Word chosen = takes_all ? turn : random.next();
      std::vector<Edge> edges;
      for (std::size_t i = 0; i < steps.size(); ++i) {
        if ((chosen >> i & 1) != 0) edges.insert(edges.end(), steps[i].begin(), steps[i].end());
      }
      graphs.emplace_back(order, edges);
    }
  }
  return graphs;
}

/// Godsil and McKay's switching keeps the spectrum. Four vertices must induce a regular graph, and
/// each other vertex must have an even number of them as neighbours. One with two gets the others.
std::optional<Graph> switched(const Graph& graph, const std::array<Vertex, 4>& cell) {
  const auto neighbours_in_cell = [&](Vertex v) {
    return std::ranges::count_if(cell, [&](Vertex w) { return v != w && graph.adjacent(v, w); });
  };
  const auto is_inside = [&](Vertex v) { return std::ranges::count(cell, v) != 0; };
  std::vector<Edge> changes;
  for (Vertex v = 0; v < graph.order(); ++v) {
    const auto count = neighbours_in_cell(v);
    if (is_inside(v) ? count != neighbours_in_cell(cell[0]) : count % 2 != 0) return std::nullopt;
    if (count != 2 || is_inside(v)) continue;
    for (const Vertex w : cell) changes.emplace_back(std::minmax(v, w));
  }
  if (changes.empty()) return std::nullopt;
  std::ranges::sort(changes);
  std::vector<Edge> edges;
  std::ranges::set_symmetric_difference(graph.edges(), changes, std::back_inserter(edges));
  return Graph(graph.order(), edges);
}

/// A random graph in which the first four vertices can be switched.
Graph switchable_graph(Vertex order, Random& random) {
  std::vector<Edge> edges;
  for (Vertex v = 4; v < order; ++v) {
    const Mapping cell = random_permutation(4, random.next());
    if (random.below(4) != 0) edges.insert(edges.end(), {{cell[0], v}, {cell[1], v}});
    for (Vertex u = 4; u < v; ++u) {
      if (random.below(2) == 0) edges.emplace_back(u, v);
    }
  }
  return {order, edges};
}

/// Switchings of a sample of these graphs, and random graphs with theirs.
std::vector<Graph> switchings(const std::vector<InputGraph>& symmetric, Vertex order,
                              Random& random) {
  constexpr std::size_t planted = 16;
  constexpr std::size_t most = 256;
  constexpr std::size_t tries = 100'000;
  std::vector<Graph> graphs;
  for (std::size_t i = 0; i < planted; ++i) {
    graphs.push_back(switchable_graph(order, random));
    if (auto other = switched(graphs.back(), {0, 1, 2, 3})) graphs.push_back(std::move(*other));
  }
  for (std::size_t i = 0; i < tries && graphs.size() < most && !symmetric.empty(); ++i) {
    std::array<Vertex, 4> cell{};
    for (Vertex& v : cell) v = random.below(order);
    std::ranges::sort(cell);
    if (std::ranges::adjacent_find(cell) != cell.end()) continue;
    if (auto other = switched(symmetric[random.below(symmetric.size())].graph.skeleton(), cell))
      graphs.push_back(std::move(*other));
  }
  return graphs;
}

}  // namespace

Graph compact_cfi(const Graph& base, bool is_twisted) {
  std::vector<std::pair<Vertex, Word>> vertices;  // A base vertex, and a bit for each neighbour.
  for (Vertex v = 0; v < base.order(); ++v) {
    Word around = 0;
    for (const Vertex w : base.neighbours(v)) around |= Word{1} << w;
    for (Word set = 0; set <= around; ++set) {
      if ((set & ~around) == 0 && std::popcount(set) % 2 == 0) vertices.emplace_back(v, set);
    }
  }
  const Edge twisted = is_twisted ? base.edges().at(0) : Edge();
  std::vector<Edge> edges;
  for (Vertex j = 0; j < vertices.size(); ++j) {
    for (Vertex i = 0; i < j; ++i) {
      const auto [u, at_u] = vertices[i];
      const auto [v, at_v] = vertices[j];
      const bool agree = (at_u >> v & 1) == (at_v >> u & 1);
      if (u != v && base.adjacent(u, v) && agree != (Edge(u, v) == twisted))
        edges.emplace_back(i, j);
    }
  }
  return {vertices.size(), edges};
}

HardGraphs::HardGraphs(Word seed) : seed_(seed) {
  constexpr int largest_base = 7;
  for (int order = 3; order <= largest_base; ++order) {
    for (const InputGraph& named : Geng({{"-cd2", std::to_string(order)}}).take()) {
      const Graph& base = bases_.emplace_back(named.graph.skeleton());
      for (const bool is_twisted : {false, true}) {
        const Graph twin = compact_cfi(base, is_twisted);
        built_[twin.order()].push_back({.name = "CFI twins", .graph = twin});
      }
    }
  }
}

void HardGraphs::add_catalog() {
  // A construction uses this only to drop repeats, and the caller drops those anyway.
  const Classifier by_numbering = [](const Graph& graph) {
    std::vector<Word> words;
    for (const auto& [u, v] : graph.edges()) words.push_back(mix(u, v));
    return hash_words(words);
  };
  for (const Family& family : catalog()) {
    if (!family.construction) continue;
    const Construction& construction = find_construction(family.construction->name);
    std::vector<std::size_t> sizes = family.construction->sizes;
    std::ranges::sort(sizes);
    for (const std::size_t size : sizes) {
      if (size > largest_order || construction.has_graph6_names) break;
      const Instances built =
          construct(construction, size, family.construction->count, seed_, by_numbering);
      if (built.at(0).order() > largest_order) break;
      for (const Instance& one : built)
        built_[one.order()].push_back({.name = "the catalog's " + family.id, .graph = one.graph});
    }
  }
}

/// Random lifts, several of each base, since those have one value under colour refinement.
std::vector<Graph> HardGraphs::covers(Vertex order, Random& random) const {
  constexpr std::size_t most_bases = 32;
  constexpr std::size_t lifts = 8;
  std::vector<Graph> fitting = bases_;
  std::erase_if(fitting, [&](const Graph& base) {
    return order % base.order() != 0 || order == base.order();
  });
  random.shuffle(fitting);
  std::vector<Graph> graphs;
  for (std::size_t i = 0; i < lifts * std::min(most_bases, fitting.size()); ++i) {
    const Vertex sheets = order / fitting[i / lifts].order();
    std::vector<Edge> edges;
    for (const auto& [u, v] : fitting[i / lifts].edges()) {
      const Mapping across = random_permutation(sheets, random.next());
      for (Vertex sheet = 0; sheet < sheets; ++sheet)
        edges.emplace_back(u * sheets + sheet, v * sheets + across[sheet]);
    }
    graphs.emplace_back(order, edges);
  }
  return graphs;
}

std::vector<InputGraph> HardGraphs::of_order(Vertex order) {
  constexpr Vertex least_catalog_order = 16;
  if (order >= least_catalog_order && !std::exchange(has_catalog_, true)) add_catalog();
  std::vector<InputGraph> graphs = built_[order];
  if (order < 5 || order > largest_sampled_order) return graphs;
  Random random(mix(seed_, order));
  const auto add = [&](const char* kind, std::vector<Graph> more) {
    for (Graph& graph : more) graphs.push_back({.name = kind, .graph = std::move(graph)});
  };
  add("Cayley graphs", cayley_graphs(order, random));
  add("switchings", switchings(graphs, order, random));
  add("covers", covers(order, random));
  return graphs;
}

}  // namespace rsvp::datasets
