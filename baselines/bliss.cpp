#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include <bliss/defs.hh>
#include <bliss/graph.hh>

#include "baselines/solvers.hpp"
#include "rsvp/error.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::baselines {

namespace {

/// `input` must have the graph's order.
void copy_into(bliss::Graph& input, const Graph& graph) {
  // A label has 33 bits and a bliss colour 32, so bliss gets each label's rank.
  std::vector<std::uint64_t> labels(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) labels[v] = graph.label(v);
  std::ranges::sort(labels);
  for (Vertex u = 0; u < graph.order(); ++u) {
    input.change_color(u, std::ranges::lower_bound(labels, graph.label(u)) - labels.begin());
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v) input.add_edge(u, v);
    }
  }
  // The default of bliss's own program.
  input.set_splitting_heuristic(bliss::Graph::shs_fsm);
}

/// Only its printed statistics have the exact order in every version.
std::string group_order_in(const bliss::Stats& stats) {
  char* start = nullptr;
  std::size_t length = 0;
  std::FILE* const stream = open_memstream(&start, &length);
  if (stream == nullptr) throw std::bad_alloc();
  stats.print(stream);
  std::fclose(stream);
  const std::unique_ptr<char, decltype(&std::free)> owner(start, std::free);
  const std::string_view text(start, length);
  constexpr std::string_view key = "|Aut|:";
  const std::size_t place = text.find(key);
  if (place == std::string_view::npos) throw Error("this bliss does not print the group's order");
  return std::string(trim(text.substr(place + key.size())));
}

}  // namespace

Group bliss_group(const Graph& graph) {
  if (graph.order() == 0) return {};
  bliss::Graph input(graph.order());
  copy_into(input, graph);
  bliss::Stats stats;
  input.find_automorphisms(stats, nullptr, nullptr);
  return {.order = group_order_in(stats)};
}

Mapping bliss_labelling(const Graph& graph) {
  if (graph.order() == 0) return {};
  bliss::Graph input(graph.order());
  copy_into(input, graph);
  bliss::Stats stats;
  const unsigned* const labelling = input.canonical_form(stats, nullptr, nullptr);
  return {labelling, labelling + graph.order()};
}

std::string bliss_version() {
  return bliss::version;
}

}  // namespace rsvp::baselines
