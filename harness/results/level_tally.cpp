#include "harness/results/level_tally.hpp"

#include <algorithm>

#include "harness/results/audit.hpp"
#include "harness/results/placement.hpp"
#include "harness/results/witness_file.hpp"

namespace rsvp::harness {
namespace {

using GraphRecords = std::span<const GraphRecord>;

/// Only the first few are named.
struct FailedGraphs {
  std::size_t count = 0;
  Json reasons = Json::object();

  void add(const GraphRecord& graph, const std::string& reason) {
    constexpr std::size_t most_named = 100;
    if (++count <= most_named) reasons[graph.family + ": " + graph.name] = reason;
  }
};

struct MethodSums {
  std::size_t graphs = 0;  ///< Those that it finished. The next counts are of these.
  std::size_t orbits = 0;
  std::size_t classes = 0;
  std::size_t unresolved = 0;
  std::size_t undecided = 0;
  std::size_t near_misses = 0;
  FailedGraphs unfinished;
  FailedGraphs not_equivariant;
  const GraphRecord* witness = nullptr;

  void add(const GraphRecord& graph, const GraphCell& cell) {
    if (!cell.failure.empty())
      return (cell.is_not_equivariant ? not_equivariant : unfinished).add(graph, cell.failure);
    ++graphs;
    orbits += graph.orbits;
    classes += cell.classes;
    if (cell.is_near_miss) ++near_misses;
    if (cell.is_undecided) ++undecided;
    if (cell.confused.empty() || cell.is_undecided) return;
    ++unresolved;
    const auto size_of = [](const GraphRecord& one) { return std::pair(one.vertices, one.edges); };
    if (witness == nullptr || size_of(graph) < size_of(*witness)) witness = &graph;
  }
};

MethodSums sums_of(GraphRecords graphs, const std::string& method) {
  MethodSums sums;
  for (const GraphRecord& graph : graphs) {
    if (const GraphCell* const cell = graph.cell(method)) sums.add(graph, *cell);
  }
  return sums;
}

/// A run's records are sorted by family.
GraphRecords graphs_of(const Run& run, const FamilyRecord& family) {
  const auto is_own = [&](const GraphRecord& graph) { return graph.family == family.id; };
  const auto first = std::ranges::find_if(run.graphs, is_own);
  return {first, std::find_if_not(first, run.graphs.end(), is_own)};
}

Json method_json(const Run& run, GraphRecords graphs, const std::string& method) {
  const MethodSums sums = sums_of(graphs, method);
  Json json{{"classes", sums.classes},
            {"unresolved_graphs", sums.unresolved},
            {"graphs", sums.graphs},
            {"orbits", sums.orbits},
            {"unfinished", sums.unfinished.count},
            {"not_equivariant", sums.not_equivariant.count},
            {"undecided", sums.undecided},
            {"near_misses", sums.near_misses},
            {"failures", sums.not_equivariant.reasons}};
  json["failures"].update(sums.unfinished.reasons);
  if (sums.witness == nullptr) return json;
  const GraphRecord& record = *sums.witness;
  const LabelledGraph* const graph = witness_graph(run, record.family, record.name);
  if (graph == nullptr) return json;  // The run is unfinished.
  Json witness = StoredGraph{.family = record.family, .name = record.name, .graph = *graph};
  witness.erase("plan");
  witness["vertices"] = record.vertices;
  witness["edges"] = record.edges;
  witness["confused"] = record.cell(method)->confused;
  json["witness"] = std::move(witness);
  return json;
}

Json sums_json(const Run& run, GraphRecords graphs) {
  std::size_t orbits = 0;
  FailedGraphs left_out;
  for (const GraphRecord& graph : graphs) {
    orbits += graph.orbits;
    if (!graph.left_out.empty()) left_out.add(graph, graph.left_out);
  }
  Json json{{"graphs", graphs.size() - left_out.count}, {"orbits", orbits}};
  for (const std::string& method : run.columns())
    json["methods"][method] = method_json(run, graphs, method);
  json["left_out"] = left_out.count;
  json["left_out_reasons"] = left_out.reasons;
  return json;
}

}  // namespace

std::vector<const GraphRecord*> level_witnesses(const Run& run) {
  std::vector<const GraphRecord*> witnesses;
  for (const FamilyRecord& family : run.families()) {
    for (const std::string& method : run.columns()) {
      if (const GraphRecord* const witness = sums_of(graphs_of(run, family), method).witness)
        witnesses.push_back(witness);
    }
  }
  return witnesses;
}

Json levels_json(const Run& run) {
  Json json{{"schema", 1}, {"level", run.description.options.level}};
  json.update(sums_json(run, run.graphs));
  for (const FamilyRecord& family : run.families()) {
    json["families"].push_back({{"family", family.id}});
    json["families"].back().update(sums_json(run, graphs_of(run, family)));
  }
  json["run"] = run.description;
  if (const auto warnings = audit(run).warnings(); !warnings.empty()) json["warnings"] = warnings;
  return json;
}

}  // namespace rsvp::harness
