#include "harness/results/wrong_answers.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/methods/registry.hpp"
#include "harness/results/task_checks.hpp"
#include "rsvp/support/display.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::harness {
namespace {

/// The first that is wrong. Where the claims only contradict each other, that cannot be told.
std::size_t wrong_numbering(const Cell& cell, Truth truth) {
  const auto wrong = std::ranges::find_if(
      cell.numberings, [&](const Cell& trial) { return is_claim_correct(trial, truth) == false; });
  if (wrong != cell.numberings.end()) return 1 + (wrong - cell.numberings.begin());
  return cell.numberings.empty() ? 0 : 1;
}

std::string fault_of(const Cell& trial, const PairRecord& pair) {
  if (trial.has_false_mapping) return trial.reason;
  if (pair.truth == Truth::unknown) return "its answer changes with the numbering";
  return fmt::format("it says {}, and the truth is {} (source: {})", name_of(trial.claim.value()),
                     name_of(pair.truth), name_of(pair.truth_source));
}

/// `stem` starts the names of its files, here and below.
std::optional<WrongSolver> wrong_on_pairs(const Run& run, const std::string& method,
                                          const std::string& stem) {
  std::size_t count = 0;
  const PairRecord* smallest = nullptr;
  for (const PairRecord& pair : run.pairs) {
    const Cell* const cell = pair.cell(method);
    if (cell == nullptr || is_claim_correct(*cell, pair.truth) != false) continue;
    if (++count == 1 || pair.size() < smallest->size()) smallest = &pair;
  }
  if (smallest == nullptr) return std::nullopt;
  const Cell& cell = *smallest->cell(method);
  const std::size_t numbering = wrong_numbering(cell, smallest->truth);
  return WrongSolver{
      .method = method,
      .graphs = {{smallest->family, smallest->a, numbering, stem + "-a.dimacs"},
                 {smallest->family, smallest->b, numbering, stem + "-b.dimacs"}},
      .sentence = fmt::format(
          "{} is wrong on {}. The smallest is {}: {}, of {} vertices{}: {}. It is saved as "
          "{}-a.dimacs and -b.dimacs.",
          method, counted(count, "pair"), smallest->family, smallest->label(), smallest->vertices,
          numbering == 0 ? "" : fmt::format(", under numbering {}", numbering),
          fault_of(numbering == 0 ? cell : cell.numberings[numbering - 1], *smallest), stem)};
}

std::optional<WrongSolver> wrong_on_graphs(const Run& run, const std::string& method,
                                           const std::string& stem) {
  const auto size_of = [](const GraphRecord& one) { return std::pair(one.vertices, one.edges); };
  std::size_t count = 0;
  const GraphRecord* smallest = nullptr;
  for (const GraphRecord& graph : run.graphs) {
    const GraphCell* const cell = graph.cell(method);
    if (cell == nullptr || cell->check.is_correct != false) continue;
    if (++count == 1 || size_of(graph) < size_of(*smallest)) smallest = &graph;
  }
  if (smallest == nullptr) return std::nullopt;
  const GraphCell& cell = *smallest->cell(method);
  WrongSolver solver{.method = method,
                     .graphs = {{smallest->family, smallest->name, 0, stem + "-a.dimacs"}}};
  if (cell.flawed_numbering != 0) {
    solver.graphs.push_back(
        {smallest->family, smallest->name, cell.flawed_numbering, stem + "-b.dimacs"});
  } else if (!cell.check.other_graph.empty()) {
    solver.graphs.push_back(
        {cell.check.other_family, cell.check.other_graph, 0, stem + "-b.dimacs"});
  }
  solver.sentence = fmt::format("{} is wrong on {}. The smallest is {}: {}, of {} vertices: {}.",
                                method, counted(count, "graph"), smallest->family, smallest->name,
                                smallest->vertices, cell.check.error);
  // No shard keeps the graphs of an error that only the whole run shows.
  const auto is_kept = [&](const Counterevidence& graph) {
    return run.witness_graphs.contains({graph.family, graph.name});
  };
  if (std::ranges::all_of(solver.graphs, is_kept)) {
    solver.sentence += fmt::format(" It is saved as {}-a.dimacs{}.", stem,
                                   solver.graphs.size() == 1 ? "" : ", and the other as -b.dimacs");
  }
  return solver;
}

}  // namespace

std::vector<WrongSolver> wrong_solvers(const Run& run) {
  std::vector<std::string> methods = run.description.options.pair_solvers;
  if (run.has_task()) {
    methods = run.external_columns();
    std::ranges::copy(referee_names(), std::back_inserter(methods));
  }
  std::vector<WrongSolver> all;
  support::FileNames names;
  for (const std::string& method : methods) {
    const std::string stem = fmt::format("{}/{}", wrong_answers_folder, names.take(method));
    if (auto solver = (run.has_task() ? wrong_on_graphs : wrong_on_pairs)(run, method, stem))
      all.push_back(std::move(*solver));
  }
  return all;
}

}  // namespace rsvp::harness
