#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <string>

#include "harness/run/proof_checks.hpp"
#include "harness/run/setbacks.hpp"
#include "harness/run/summaries.hpp"
#include "rsvp/graph/graph.hpp"

namespace rsvp::harness {

/// What the trials of one run share.
struct RunContext {
  const std::vector<datasets::Dataset>& datasets;
  const RunMethods& methods;
  TaskQueue& queue;
  Summaries& summaries;
  Setbacks& setbacks;
  ProofChecks& proof_checks;
};

/// A pair of one dataset.
struct RunPair {
  const RunContext& context;
  std::size_t dataset;
  datasets::Pair graphs;
  bool is_of_collection = false;
  std::size_t numbering = 0;
  std::shared_ptr<const std::array<LabelledGraph, 2>> renumbered;  ///< Unless the numbering is 0.

  [[nodiscard]] const datasets::Dataset& source() const { return context.datasets[dataset]; }
  [[nodiscard]] const datasets::Instance& a() const { return source().instances[graphs.a]; }
  [[nodiscard]] const datasets::Instance& b() const { return source().instances[graphs.b]; }
  [[nodiscard]] const LabelledGraph& graph_a() const {
    return renumbered ? (*renumbered)[0] : a().graph;
  }
  [[nodiscard]] const LabelledGraph& graph_b() const {
    return renumbered ? (*renumbered)[1] : b().graph;
  }

  [[nodiscard]] RunPair under(std::size_t number) const {
    std::array both{context.methods.numberings.of(a().graph, a().name, number),
                    context.methods.numberings.of(b().graph, b().name, number)};
    RunPair pair = *this;
    pair.numbering = number;
    pair.renumbered = std::make_shared<std::array<LabelledGraph, 2>>(std::move(both));
    return pair;
  }
};

}  // namespace rsvp::harness
