#include "harness/methods/symmetries.hpp"

#include <map>

#include <fmt/format.h>

#include "baselines/solvers.hpp"
#include "baselines/symmetries.hpp"
#include "harness/jobs/machine.hpp"
#include "rsvp/graph/what_counts.hpp"

namespace rsvp::harness {
namespace {

using VertexLists = std::vector<std::vector<Vertex>>;

/// Each starts at its least vertex.
VertexLists cycles_of(const baselines::Moves& moves, Vertex order) {
  std::map<Vertex, Vertex> images(moves.begin(), moves.end());
  VertexLists cycles;
  while (!images.empty() && images.begin()->first < order) {
    std::vector<Vertex>& cycle = cycles.emplace_back();
    for (auto move = images.extract(images.begin()); move; move = images.extract(move.mapped()))
      cycle.push_back(move.key());
  }
  return cycles;
}

bool open_attributes_break_symmetry(const InputGraph& named, const baselines::Group& group) {
  if (!named.provenance.with_open || group.order == 1) return false;
  return baselines::automorphism_group(with_open_attributes(named).coloured()).order != group.order;
}

}  // namespace

void refuse_symmetries(const InputGraph& named) {
  AttributeLedger ledger;
  ledger.add(named);
  ledger.refuse(named.name + " has some of its symmetries only without");
}

std::optional<Json> symmetries_of(const InputGraph& named) {
  const baselines::Group group = baselines::automorphism_group(named.graph.coloured());
  if (open_attributes_break_symmetry(named, group)) return std::nullopt;
  const Vertex order = named.provenance.vertices;
  const std::vector<Vertex> least = baselines::vertex_orbits(group, order);
  VertexLists orbits(order);
  for (Vertex v = 0; v < order; ++v) orbits[least[v]].push_back(v);
  std::erase(orbits, std::vector<Vertex>());
  Json json{
      {"group_order", group.order.get_str()}, {"orbits", orbits}, {"generators", Json::array()}};
  for (const baselines::Moves& moves : group.generators)
    json["generators"].push_back(cycles_of(moves, order));
  return json;
}

std::vector<Vertex> canonical_vertices(const LabelledGraph& graph, Vertex end) {
  std::vector<Vertex> order = baselines::canonical_order(graph.coloured());
  std::erase_if(order, [&](Vertex v) { return v >= end; });
  return order;
}

Json symmetry_versions() {
  return {{"solver", "nauty"},
          {"solver_version", baselines::nauty_version()},
          {"rsvp_version", version()}};
}

std::string symmetry_versions_text() {
  return fmt::format("nauty {}, after the simplification of rsvp {}", baselines::nauty_version(),
                     version());
}

}  // namespace rsvp::harness
