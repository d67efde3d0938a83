#include "python/values.hpp"

#include <fmt/format.h>

#include "baselines/solvers.hpp"
#include "harness/jobs/machine.hpp"
#include "harness/methods/level.hpp"
#include "harness/methods/registry.hpp"

/// A solver ends its process when memory runs out, so none is linked into Python's.
std::span<const rsvp::baselines::Solver> rsvp::baselines::solvers() {
  return {};
}

namespace rsvp::python {
namespace {

harness::MethodPointer method_with_values(std::string_view name, const LabelledGraph& graph) {
  static const std::size_t memory = harness::physical_memory();
  harness::MethodPointer method = harness::make_method(std::string(name));
  if (!method->traits().has_colours) {
    throw Error(fmt::format(
        "{} has no value for a vertex or a pair; take an invariant such as wl1, fwl2, swl or rsvp",
        name));
  }
  if (const auto refusal = method->refusal(graph, memory))
    throw Error(fmt::format("{} cannot take this graph: {}", name, *refusal));
  return method;
}

baselines::Colours colours_by(const harness::Method& method, const LabelledGraph& graph,
                              bool wants_pairs) {
  const ReleasedGil released;
  return method.colours_of(graph, wants_pairs);
}

}  // namespace

Object vertex_values_of(const InputGraph& named, std::string_view method) {
  const baselines::Colours colours =
      colours_by(*method_with_values(method, named.graph), named.graph, /*wants_pairs=*/false);
  return as_array(std::span(colours.vertices).first(named.provenance.vertices));
}

Object pair_values_of(const InputGraph& named, std::string_view method) {
  // The method's own table, ours, and NumPy's copy of that.
  constexpr double tables = 3;
  const Vertex order = named.provenance.vertices;
  const harness::MethodPointer chosen = method_with_values(method, named.graph);
  const double seen = chosen->traits().reads_labels ? order : named.graph.coloured().order();
  if (tables * sizeof(Word) * seen * seen > static_cast<double>(harness::physical_memory()))
    throw Error(fmt::format("the pairs of {} vertices do not fit this machine's memory", seen));
  const baselines::Colours colours = colours_by(*chosen, named.graph, /*wants_pairs=*/true);
  // The paper's S(u -> v) stands by itself.
  const bool is_of_paper = chosen->traits().signature.has_value();
  std::vector<Word> values;
  values.reserve(std::size_t{order} * order);
  for (Vertex u = 0; u < order; ++u) {
    for (Vertex v = 0; v < order; ++v) {
      values.push_back(is_of_paper ? colours.pairs[u * colours.vertices.size() + v]
                                   : harness::ordered_pair_colour(colours, u, v));
    }
  }
  return as_array(values);
}

}  // namespace rsvp::python
