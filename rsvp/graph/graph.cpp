#include "rsvp/graph/graph.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <string>

#include "rsvp/error.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp {
namespace {

constexpr std::size_t largest_count = std::numeric_limits<std::int32_t>::max();

bool is_permutation_of(std::size_t order, const Mapping& mapping) {
  if (mapping.size() != order) return false;
  std::vector<bool> taken(order);
  for (const Vertex image : mapping) {
    if (image >= order || taken[image]) return false;
    taken[image] = true;
  }
  return true;
}

/// Whether each list is strictly increasing. Only a list's start may then be a step down, and
/// counting those in one flat pass is quicker than a loop for each short list.
bool are_increasing(const std::vector<Vertex>& targets, const std::vector<std::uint32_t>& offsets) {
  std::size_t descents = 0;
  for (std::size_t i = 1; i < targets.size(); ++i) descents += targets[i] <= targets[i - 1] ? 1 : 0;
  for (std::size_t v = 1; v + 1 < offsets.size(); ++v) {
    const std::size_t start = offsets[v];
    if (start != 0 && start != offsets[v + 1])
      descents -= targets[start] <= targets[start - 1] ? 1 : 0;
  }
  return descents == 0;
}

}  // namespace

Graph::Graph(std::size_t order, std::span<const Edge> edges, std::vector<Colour> colours)
    : order_(static_cast<Vertex>(order)) {
  if (order > largest_count || edges.size() > largest_count) {
    throw Error("a graph holds fewer than 2^31 vertices and 2^31 edges");
  }
  if (!colours.empty() && colours.size() != order) {
    throw Error("a graph needs one colour for each vertex, or none");
  }
  if (std::ranges::any_of(colours, [](Colour c) { return c != 0; })) colours_ = std::move(colours);

  offsets_.assign(order + 1, 0);
  for (const auto& [u, v] : edges) {
    if (u >= order || v >= order) {
      throw Error("vertex " + std::to_string(std::max(u, v)) + " is not in a graph of order " +
                  std::to_string(order));
    }
    if (u != v) {
      ++offsets_[u];
      ++offsets_[v];
    } else {
      loops_.resize(order);
      loop_count_ += loops_[u] ? 0 : 1;
      loops_[u] = true;
    }
  }
  // Filling each list from its end leaves the offsets at the starts and sorted input sorted.
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  targets_.resize(offsets_.back());
  for (std::size_t i = edges.size(); i-- > 0;) {
    const auto [u, v] = edges[i];
    if (u == v) continue;
    targets_[--offsets_[u]] = v;
    targets_[--offsets_[v]] = u;
  }
  if (!are_increasing(targets_, offsets_)) sort_and_merge_neighbours();
  for (Vertex v = 0; v < order_; ++v) max_degree_ = std::max(max_degree_, degree(v));
}

void Graph::sort_and_merge_neighbours() {
  std::uint32_t kept = 0;
  for (Vertex v = 0; v < order_; ++v) {
    Vertex* const first = targets_.data() + offsets_[v];
    Vertex* const last = targets_.data() + offsets_[v + 1];
    if (!std::is_sorted(first, last)) std::sort(first, last);
    offsets_[v] = kept;
    for (const Vertex* p = first; p != last; ++p) {
      if (p == first || *p != targets_[kept - 1]) targets_[kept++] = *p;
    }
  }
  offsets_[order_] = kept;
  targets_.resize(kept);
  targets_.shrink_to_fit();
}

bool Graph::adjacent(Vertex u, Vertex v) const {
  return std::ranges::binary_search(neighbours(u), v);
}

std::vector<Edge> Graph::edges() const {
  std::vector<Edge> list;
  list.reserve(size());
  for (Vertex u = 0; u < order_; ++u) {
    if (has_loop(u)) list.emplace_back(u, u);
    for (const Vertex v : neighbours(u)) {
      if (u < v) list.emplace_back(u, v);
    }
  }
  return list;
}

void require_permutation(const Mapping& mapping, Vertex order) {
  if (!is_permutation_of(order, mapping))
    throw Error("the mapping is not a permutation of the graph's vertices");
}

Mapping inverse(const Mapping& mapping) {
  Mapping result(mapping.size());
  for (Vertex v = 0; v < mapping.size(); ++v) result.at(mapping[v]) = v;
  return result;
}

Mapping random_permutation(Vertex order, std::uint64_t seed) {
  Mapping mapping(order);
  std::iota(mapping.begin(), mapping.end(), 0);
  Random(seed).shuffle(mapping);
  return mapping;
}

Graph permuted(const Graph& graph, const Mapping& mapping) {
  require_permutation(mapping, graph.order());
  std::vector<Edge> edges = graph.edges();
  for (auto& [u, v] : edges) {
    u = mapping[u];
    v = mapping[v];
  }
  std::vector<Colour> colours(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) colours[mapping[v]] = graph.colour(v);
  return {graph.order(), edges, std::move(colours)};
}

Graph relabelled(const Graph& graph, std::uint64_t seed) {
  return permuted(graph, random_permutation(graph.order(), seed));
}

bool is_isomorphism(const Graph& a, const Graph& b, const Mapping& mapping) {
  if (a.order() != b.order() || !is_permutation_of(a.order(), mapping)) return false;
  std::vector<Vertex> seen_from(a.order(), a.order());
  for (Vertex u = 0; u < a.order(); ++u) {
    if (a.label(u) != b.label(mapping[u]) || a.degree(u) != b.degree(mapping[u])) return false;
    for (const Vertex w : b.neighbours(mapping[u])) seen_from[w] = u;
    for (const Vertex v : a.neighbours(u)) {
      if (seen_from[mapping[v]] != u) return false;
    }
  }
  return true;
}

}  // namespace rsvp
