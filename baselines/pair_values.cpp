#include "baselines/pair_values.hpp"

#include <algorithm>

#include "baselines/modular.hpp"
#include "baselines/spectrum.hpp"
#include "baselines/typed_graph.hpp"
#include "rsvp/graph/distances.hpp"
#include "rsvp/signature/pair_refinement.hpp"

namespace rsvp::baselines {
namespace {

std::vector<Word> all_distances(const Graph& graph) {
  BreadthFirstSearch search(graph);
  std::vector<Word> distances;
  distances.reserve(std::size_t{graph.order()} * graph.order());
  for (Vertex u = 0; u < graph.order(); ++u) {
    const std::vector<Vertex>& row = search.from(u);
    distances.insert(distances.end(), row.begin(), row.end());
  }
  return distances;
}

Digest refined_digest(const TypedGraph& graph, std::vector<Word> hashed_values, Colours* kept) {
  Colouring colours = label_colours(graph.shape());
  for (Vertex v = 0; v < graph.order() && graph.has_edge_labels(); ++v) colours[v] = graph.type(v);
  graph.mix_types_into(hashed_values);
  colours = refine_by_pairs(std::move(colours), hashed_values);
  if (kept != nullptr) *kept = {.vertices = colours, .pairs = std::move(hashed_values)};
  return hash_multiset(colours);
}

std::vector<Word> hashed(std::vector<Word> values) {
  for (Word& value : values) value = mix(value);
  return values;
}

/// Inverts the Laplacian with the first vertex of each component grounded. Each pivot is a ratio of
/// forest counts, so it is 0 only if the prime divides one.
modular::Matrix grounded_inverse(const Graph& graph, const std::vector<Word>& distances) {
  const std::size_t n = graph.order();
  std::vector<bool> is_grounded(n);
  for (Vertex u = 0; u < n; ++u) {
    is_grounded[u] = std::ranges::all_of(std::span(distances).subspan(u * n, u),
                                         [](Word distance) { return distance == unreachable; });
  }
  modular::Matrix laplacian(n);
  for (Vertex u = 0; u < n; ++u) {
    laplacian[u][u] = is_grounded[u] ? 1 : graph.degree(u);
    for (const Vertex v : graph.neighbours(u)) {
      if (!is_grounded[u] && !is_grounded[v]) laplacian[u][v] = modular::negated(1);
    }
  }
  modular::Matrix potentials = modular::inverse(std::move(laplacian));
  for (Vertex u = 0; u < n; ++u) {
    if (is_grounded[u]) potentials[u][u] = 0;
  }
  return potentials;
}

}  // namespace

Digest shortest_path_wl(const LabelledGraph& labelled, Colours* kept) {
  const TypedGraph graph(labelled);
  return refined_digest(graph, hashed(all_distances(graph.shape())), kept);
}

Digest generalised_distance_wl(const LabelledGraph& labelled, Colours* kept) {
  const TypedGraph graph(labelled);
  const std::size_t n = graph.order();
  std::vector<Word> pairs = all_distances(graph.shape());
  const modular::Matrix potentials = grounded_inverse(graph.shape(), pairs);
  for (std::size_t u = 0; u < n; ++u) {
    for (std::size_t v = 0; v < n; ++v) {
      const Word resistance = modular::reduced(potentials[u][u] + potentials[v][v] +
                                               2 * modular::negated(potentials[u][v]));
      Word& pair = pairs[u * n + v];
      pair = mix(pair, pair == unreachable ? 0 : resistance);
    }
  }
  return refined_digest(graph, std::move(pairs), kept);
}

// The entry (u, v) of the inverse of xI - A is the sum over the eigenvalues e of P_e[u][v] / (x -
// e), where P_e projects on e's eigenspace. As a function of x it determines those projections. Two
// different such functions agree at no more than 2n of the field's points, so one arbitrary point
// hashes them.
Digest eigenspace_projection_wl(const LabelledGraph& labelled, Colours* kept) {
  const TypedGraph graph(labelled);
  constexpr Word point = modular::reduced(mix(0x6570776c));
  modular::Matrix shifted = adjacency_matrix(graph);
  for (Word& entry : shifted.entries) entry = modular::negated(entry);
  for (Vertex u = 0; u < graph.order(); ++u) shifted[u][u] = point;
  return refined_digest(graph, hashed(modular::inverse(std::move(shifted)).entries), kept);
}

}  // namespace rsvp::baselines
