#pragma once

#include <bit>

#include "baselines/ladder.hpp"
#include "baselines/weisfeiler_leman.hpp"
#include "datasets/tests/support.hpp"

namespace rsvp::test {

/// For `wl1`, `fwl2` and the tests of the ladder.
inline Digest digest_by(const std::string& method, const LabelledGraph& graph) {
  if (method == "wl1" || method == "fwl2")
    return baselines::folklore_wl(graph, method == "wl1" ? 1 : 2).digest;
  const auto rungs = baselines::ladder();
  return std::ranges::find(rungs, method, &baselines::Rung::name)->digest(graph, nullptr);
}

/// A vertex for each even subset of each base vertex's edges, or odd at the twisted vertex 0. Two
/// are joined if they agree on the edge between their base vertices.
inline Graph furer_graph(const Graph& base, bool is_twisted) {
  std::vector<std::pair<Vertex, unsigned>> subsets;
  for (Vertex v = 0; v < base.order(); ++v) {
    unsigned around = 0;
    for (const Vertex w : base.neighbours(v)) around |= 1U << w;
    for (unsigned subset = 0; subset <= around; ++subset) {
      const bool is_odd = std::popcount(subset) % 2 == 1;
      if ((subset & ~around) == 0 && is_odd == (is_twisted && v == 0))
        subsets.emplace_back(v, subset);
    }
  }
  std::vector<Edge> edges;
  for (Vertex i = 0; i < subsets.size(); ++i) {
    for (Vertex j = 0; j < i; ++j) {
      const auto [u, at_u] = subsets[i];
      const auto [v, at_v] = subsets[j];
      if (base.adjacent(u, v) && (at_u >> v) % 2 == (at_v >> u) % 2) edges.emplace_back(i, j);
    }
  }
  return {subsets.size(), edges};
}

}  // namespace rsvp::test
