#include "baselines/nauty_graph.hpp"
#include "rsvp/error.hpp"

#include <fmt/format.h>
#include <traces.h>
#include <cmath>

namespace rsvp::baselines {

std::optional<std::string> traces_refusal(const Graph& graph) {
  if (graph.order() == 0) return "Traces fails on a graph without vertices";
  if (graph.has_colours()) return "Traces gives wrong canonical forms on coloured graphs";
  if (graph.has_loops()) return "Traces does not promise to handle loops";
  return std::nullopt;
}

Mapping traces_labelling(const Graph& graph) {
  if (const auto refusal = traces_refusal(graph)) throw Error(*refusal);
  NautyGraph sparse(graph);
  DEFAULTOPTIONS_TRACES(options);
  options.getcanon = TRUE;
  TracesStats stats;
  Traces(&sparse.input, sparse.lab.data(), sparse.ptn.data(), sparse.orbits.data(), &options,
         &stats, &sparse.canonical);
  return sparse.labelling();
}

Group traces_group(const Graph& graph) {
  constexpr double largest_exact_order = 1e10;
  if (const auto refusal = traces_refusal(graph)) throw Error(*refusal);
  NautyGraph sparse(graph);
  DEFAULTOPTIONS_TRACES(options);
  TracesStats stats;
  Traces(&sparse.input, sparse.lab.data(), sparse.ptn.data(), sparse.orbits.data(), &options,
         &stats, nullptr);
  Group group{.orbits = {sparse.orbits.begin(), sparse.orbits.end()}};
  const double order = stats.grpsize1 * std::pow(10, stats.grpsize2);
  group.order = order < largest_exact_order
                    ? fmt::format("{:.0f}", order)
                    : fmt::format("{:.9f}e{}", stats.grpsize1, stats.grpsize2);
  return group;
}

std::size_t traces_refinement(const Graph& graph) {
  if (const auto refusal = traces_refusal(graph)) throw Error(*refusal);
  NautyGraph sparse(graph);
  DEFAULTOPTIONS_TRACES(options);
  int cells = 1;
  int code = 0;
  refine_tr(&sparse.input, sparse.lab.data(), sparse.ptn.data(), &cells, &code, &options);
  return cells;
}

}  // namespace rsvp::baselines
