#include "harness/run/resuming.hpp"

#include <utility>

#include <fmt/format.h>

#include "datasets/address.hpp"
#include "harness/methods/registry.hpp"
#include "harness/outside/recorded_command.hpp"
#include "harness/results/audit.hpp"
#include "harness/results/folder.hpp"
#include "harness/results/provenance.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::harness {
namespace {

[[noreturn]] void refuse_to_resume(const Experiment& experiment, const std::string& cause) {
  throw Error(fmt::format("cannot resume the run in {}: {}", experiment.out.string(), cause));
}

/// Today's results would not mean what the saved ones do.
void require_comparable(const Experiment& experiment, const RunDescription& saved,
                        const RunDescription& today) {
  const std::string remedy =
      "; start again with " + switch_on("overwrite") + " or another " + setting("out");
  if (saved.options.as_coloured.value_or(today.options.as_coloured.has_value() &&
                                         saved.plan == today.plan)) {
    refuse_to_resume(experiment,
                     "it gave every method the graphs' reductions to vertex colours, and WL and "
                     "the ladder now see the graphs themselves" +
                         remedy);
  }
  if (!saved.programs && !saved.options.external.empty()) {
    refuse_to_resume(experiment,
                     "it has no fingerprints to show that its programs are unchanged" + remedy);
  }
}

void require_same_work(const Experiment& experiment, const RunDescription& saved,
                       RunDescription today) {
  const bool is_other_build = saved.build != today.build;
  if (experiment.retries || is_other_build) today.options.judges = saved.options.judges;
  if (experiment.retries) {
    today.options.timeout = saved.options.timeout;
    today.options.memory_mb = saved.options.memory_mb;
  }
  today.options.as_coloured = saved.options.as_coloured;
  // Only a function's answers show whether it gives vectors.
  if (!experiment.python_methods.empty()) today.options.vectors = saved.options.vectors;
  if (const auto change = changed_generator(saved, today); change && saved.plan != today.plan) {
    refuse_to_resume(experiment, fmt::format("{}. {} goes on with the graphs that the run has kept",
                                             *change, switch_on("assume-unchanged")));
  }
  if (auto mismatch = first_mismatch(saved, today)) {
    if (saved.plan != today.plan && is_other_build)
      *mismatch += ". If it ignored labels, give " + switch_on("structure-only");
    refuse_to_resume(experiment, "its options are not these: " + *mismatch);
  }
  if (saved.shard.index != today.shard.index || saved.shard.count != today.shard.count)
    refuse_to_resume(experiment, "it is another shard");
}

/// Today's run as it would be with only the saved columns.
struct Narrowed {
  RunDescription description;
  std::vector<std::string> typed_externals;

  Narrowed(const Experiment& experiment, const RunDescription& saved, RunDescription today)
      : description(std::move(today)), typed_externals(experiment.typed_externals) {
    // Python's functions are asked about all graphs before the first record, so none can join.
    const auto is_added = [&](const std::string& definition) {
      const std::string name = external_name(definition);
      return std::ranges::count(saved.options.methods, name) == 0 &&
             std::ranges::count(experiment.python_methods, name, &Method::name) == 0;
    };
    RunOptions& options = description.options;
    for (auto* const list :
         {&options.methods, &options.external, &options.vectors, &options.pair_solvers})
      std::erase_if(*list, is_added);
    std::erase_if(options.caps, [&](const auto& cap) { return is_added(cap.first); });
    std::erase_if(options.unions, [&](const auto& one) { return is_added(one.first); });
    if (std::erase_if(typed_externals, is_added) == 0) return;
    options.external_digest = typed_externals.empty() ? "" : digest_of_commands(typed_externals);
  }
};

/// The limit that was given, if that is higher than the last, and otherwise a multiple of the last.
template <class Number>
Number raised(Number given, Number last, Number factor) {
  return given > last ? given : factor * last;
}

}  // namespace

Run reopen_run(const Experiment& experiment, const RunDescription& today) {
  Run run = load_run(experiment.out);
  require_comparable(experiment, run.description, today);
  RunOptions& options = run.description.options;
  const Narrowed same_columns(experiment, run.description, today);
  if (options.external == same_columns.typed_externals) {
    options.external = same_columns.description.options.external;
    options.external_digest = same_columns.description.options.external_digest;
  }
  require_same_work(experiment, run.description, same_columns.description);
  for (FileRecord& file : run.description.files) file.source = datasets::without_login(file.source);
  const Audit found = audit(run);
  if (!found.foreign.empty()) refuse_to_resume(experiment, found.foreign[0]);
  if (!found.damage.empty()) experiment.notify("some of its records are missing or repeated");
  run.drop_superseded();
  return run;
}

std::vector<std::string> add_columns(const RunOptions& today, Run& run) {
  RunOptions& options = run.description.options;
  std::vector<std::string> added = today.methods;
  std::erase_if(added, [&](const std::string& name) {
    return std::ranges::count(options.methods, name) != 0;
  });
  if (added.empty()) return added;
  constexpr const char* waiting = "it has not had its turn";
  options.methods = today.methods;
  options.external = today.external;
  options.external_digest = today.external_digest;
  options.pair_solvers = today.pair_solvers;
  options.unions = today.unions;
  options.caps = today.caps;
  for (const std::string& name : added) {
    if (std::ranges::count(today.vectors, name) != 0) options.vectors.push_back(name);
    for (PairRecord& pair : run.pairs) {
      // A judge that becomes a column keeps its answer.
      const Cell* const judged = pair.cell(name);
      if (judged != nullptr && judged->verdict && options.numberings == 0) continue;
      std::erase_if(pair.cells, [&](const Cell& cell) { return cell.method == name; });
      pair.cells.push_back(
          {.method = name, .status = Status::skipped, .reason = waiting, .is_cut_short = true});
    }
    for (GraphRecord& graph : run.graphs) {
      // So does a referee.
      const GraphCell* const known = graph.cell(name);
      if (!graph.left_out.empty() || (known != nullptr && known->failure.empty())) continue;
      std::erase_if(graph.cells, [&](const GraphCell& cell) { return cell.method == name; });
      graph.cells.push_back({.method = name, .failure = waiting});
      graph.is_cut_short = true;
    }
  }
  run.collections.clear();  // They are counted again, from the partitions that are kept.
  return added;
}

void adopt_build(const Experiment& experiment, const RunDescription& today, RunDescription& saved) {
  saved.earlier_builds.push_back({std::exchange(saved.build, today.build),
                                  std::exchange(saved.options.judges, today.options.judges),
                                  std::exchange(saved.cpu, today.cpu)});
  experiment.notify(
      "another build began this run: its finished pairs are kept, and the rest start afresh");
}

bool adopt_retry(Experiment& experiment, Run& run) {
  std::vector<Retry>& retries = run.description.retries;
  const bool is_under_way = !retries.empty() && !run.description.is_complete;
  if (!experiment.retries && retries.empty()) return false;
  const Retry last = run.description.latest_limits();
  const bool is_given_more =
      experiment.options.timeout > last.timeout || experiment.options.memory_mb > last.memory_mb;
  if (experiment.retries && (!is_under_way || is_given_more)) {
    retries.push_back({raised(experiment.options.timeout, last.timeout, 4.0),
                       raised(experiment.options.judges.solver, last.solver_timeout, 4.0),
                       raised<std::size_t>(experiment.options.memory_mb, last.memory_mb, 2)});
  }
  experiment.options.timeout = retries.back().timeout;
  experiment.options.judges.solver = retries.back().solver_timeout;
  experiment.options.memory_mb = retries.back().memory_mb;
  experiment.options.judges.search.reset();
  if (!experiment.retries && !is_under_way) return false;
  experiment.notify(fmt::format("unfinished results are tried again, with {} s and {} MB",
                                experiment.options.timeout, experiment.options.memory_mb));
  return true;
}

}  // namespace rsvp::harness
