#include <algorithm>

#include <bliss/defs.hh>
#include <bliss/graph.hh>

#include "baselines/solvers.hpp"

namespace rsvp::baselines {

Mapping bliss_labelling(const Graph& graph) {
  if (graph.order() == 0) return {};
  // A label has 33 bits and a bliss colour 32, so bliss gets each label's rank.
  std::vector<std::uint64_t> labels(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) labels[v] = graph.label(v);
  std::ranges::sort(labels);
  bliss::Graph input(graph.order());
  for (Vertex u = 0; u < graph.order(); ++u) {
    input.change_color(u, std::ranges::lower_bound(labels, graph.label(u)) - labels.begin());
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v) input.add_edge(u, v);
    }
  }
  // The default of bliss's own program.
  input.set_splitting_heuristic(bliss::Graph::shs_fsm);
  bliss::Stats stats;
  const unsigned* const labelling = input.canonical_form(stats, nullptr, nullptr);
  return {labelling, labelling + graph.order()};
}

std::string bliss_version() {
  return bliss::version;
}

}  // namespace rsvp::baselines
