#pragma once

// For the nauty and Traces adapters only: nauty's macros go no further.

#include <algorithm>
#include <numeric>
#include <vector>

#include "baselines/solvers.hpp"

#define _Thread_local thread_local
#include <nausparse.h>

namespace rsvp::baselines {

/// A graph and its colour partition in nauty's arrays, with room for the canonical graph.
struct NautyGraph {
  std::vector<std::size_t> offsets;
  std::vector<int> degrees;
  std::vector<int> targets;
  std::vector<int> lab;
  std::vector<int> ptn;
  std::vector<int> orbits;
  sparsegraph input{};
  sparsegraph canonical{};

  explicit NautyGraph(const Graph& source)
      : lab(source.order()), ptn(source.order()), orbits(source.order()) {
    offsets.reserve(source.order());
    degrees.reserve(source.order());
    targets.reserve(2 * source.size());
    for (Vertex v = 0; v < source.order(); ++v) {
      offsets.push_back(targets.size());
      degrees.push_back(static_cast<int>(source.degree(v)));
      targets.insert(targets.end(), source.neighbours(v).begin(), source.neighbours(v).end());
    }
    std::iota(lab.begin(), lab.end(), 0);
    if (source.has_colours() || source.has_loops()) {
      std::ranges::sort(lab, {}, [&](int v) { return source.label(v); });
    }
    for (std::size_t i = 0; i + 1 < lab.size(); ++i) {
      ptn[i] = source.label(lab[i]) == source.label(lab[i + 1]) ? 1 : 0;
    }
    input.nv = static_cast<int>(source.order());
    input.nde = input.elen = targets.size();
    input.vlen = input.dlen = source.order();
    input.v = offsets.data();
    input.d = degrees.data();
    input.e = targets.data();
  }
  NautyGraph(const NautyGraph&) = delete;
  NautyGraph& operator=(const NautyGraph&) = delete;
  ~NautyGraph() { SG_FREE(canonical); }

  [[nodiscard]] Mapping labelling() const { return inverse(Mapping(lab.begin(), lab.end())); }
};

}  // namespace rsvp::baselines
