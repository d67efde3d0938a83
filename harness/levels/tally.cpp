#include "harness/levels/tally.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/results/witness_file.hpp"

namespace rsvp::harness {

LevelTally::LevelTally(Level level, std::vector<std::string> methods)
    : level_(level), methods_(std::move(methods)), counts_(methods_.size()) {}

void LevelTally::Failures::add(const std::string& subject, const std::string& reason) {
  constexpr std::size_t most_named = 100;
  if (++count <= most_named) reasons[subject] = reason;
}

void LevelTally::add_graph(const LevelGraph& graph) {
  ++graphs_;
  orbits_ += graph.orbits;
}

void LevelTally::leave_out(const std::string& subject, const std::string& reason) {
  left_out_.add(subject, reason);
}

void LevelTally::add(std::size_t method, const LevelGraph& graph, const Resolution& found,
                     const Finding& rows) {
  if (!found.split.empty()) {
    const auto text_of = [&](std::size_t item) {
      return fmt::format("{} {}", name_of(level_), fmt::join(vertices_of(level_, item), "-"));
    };
    const std::string reason =
        fmt::format("it is not equivariant: it separates {} from {}, which are in one orbit",
                    text_of(found.split[0]), text_of(found.split[1]));
    return add_failure(method, graph, reason, /*is_not_equivariant=*/true);
  }
  Counts& counts = counts_[method];
  ++counts.graphs;
  counts.orbits += graph.orbits;
  counts.classes += found.classes;
  if (found.confused.empty()) return;
  counts.near_misses += rows.is_near_miss ? 1 : 0;
  if (rows.doubt == Doubt::undecided) {
    ++counts.undecided;
    return;
  }
  ++counts.unresolved;
  const auto size_of = [](const LevelGraph& one) {
    return std::pair(one.instance->order(), one.instance->size());
  };
  if (!counts.witness || size_of(graph) < size_of(counts.witness->first))
    counts.witness = {graph, found.confused};
}

void LevelTally::add_failure(std::size_t method, const LevelGraph& graph, const std::string& reason,
                             bool is_not_equivariant) {
  Counts& counts = counts_[method];
  (is_not_equivariant ? counts.not_equivariant : counts.unfinished)
      .add(*graph.family + ": " + graph.instance->name, reason);
}

Json LevelTally::json_of(const Counts& counts) const {
  Json json{{"classes", counts.classes},
            {"unresolved_graphs", counts.unresolved},
            {"graphs", counts.graphs},
            {"orbits", counts.orbits},
            {"unfinished", counts.unfinished.count},
            {"not_equivariant", counts.not_equivariant.count},
            {"undecided", counts.undecided},
            {"near_misses", counts.near_misses},
            {"failures", counts.not_equivariant.reasons}};
  json["failures"].update(counts.unfinished.reasons);
  if (!counts.witness) return json;
  const auto& [graph, items] = *counts.witness;
  Json& witness = json["witness"] = StoredGraph{
      .family = *graph.family, .name = graph.instance->name, .graph = graph.instance->graph};
  witness.erase("plan");
  witness["vertices"] = graph.instance->order();
  witness["edges"] = graph.instance->size();
  witness["confused"] = {vertices_of(level_, items[0]), vertices_of(level_, items[1])};
  return json;
}

Json LevelTally::json() const {
  Json json{{"graphs", graphs_}, {"orbits", orbits_}};
  for (std::size_t method = 0; method < methods_.size(); ++method)
    json["methods"][methods_[method]] = json_of(counts_[method]);
  json["left_out"] = left_out_.count;
  json["left_out_reasons"] = left_out_.reasons;
  return json;
}

}  // namespace rsvp::harness
