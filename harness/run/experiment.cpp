#include "harness/run/experiment.hpp"

#include <algorithm>
#include <chrono>
#include <set>

#include <fmt/format.h>
#include <cmath>

#include "baselines/solvers.hpp"
#include "harness/methods/noise.hpp"
#include "harness/methods/registry.hpp"
#include "harness/methods/staged.hpp"
#include "harness/outside/fingerprint.hpp"
#include "harness/report/report.hpp"
#include "harness/results/folder.hpp"
#include "harness/results/placement.hpp"
#include "harness/results/task_checks.hpp"
#include "harness/results/truth.hpp"
#include "harness/run/describe.hpp"
#include "harness/run/examination.hpp"
#include "harness/run/loading.hpp"
#include "harness/run/python_methods.hpp"
#include "harness/run/resuming.hpp"
#include "harness/run/scheduler.hpp"
#include "harness/run/single_graphs.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::harness {
namespace {

using datasets::Dataset;
using Names = std::vector<std::string>;

std::vector<Examination> examine_programs(const Experiment& experiment, const RunMethods& methods,
                                          GraphStore& store) {
  std::vector<Examination> examinations;
  for (const ConfiguredMethod& configured : methods.all) {
    if (configured.method->kind() == MethodKind::external && !configured.is_union() &&
        configured.method->answers() == nullptr)
      examinations.emplace_back(configured, store, experiment);
  }
  return examinations;
}

Fingerprints fingerprints(const std::vector<Examination>& examinations) {
  Fingerprints programs;
  for (const Examination& one : examinations) programs[one.name()] = one.fingerprint();
  return programs;
}

std::size_t planned_records(const std::vector<Dataset>& all) {
  std::size_t records = 0;
  for (const Dataset& dataset : all)
    records += dataset.pairs.size() + dataset.collections.size() + dataset.singles.size();
  return records;
}

/// Measures what the run lacks. If that refutes a family's statement, the pairs that rested on the
/// statement go round again without it.
void complete_records(const Experiment& experiment, const RunMethods& methods, GraphStore& store,
                      Redo redo, Run& run) {
  std::vector<Dataset>& all = store.all();
  if (run.is_of_single_graphs())
    return measure_single_graphs(experiment, methods, store, redo, run);
  bool has_consulted = false;
  do {
    const auto refuted = refuted_statements(run);
    for (Dataset& dataset : all) {
      if (refuted.contains(dataset.family.id)) dataset.statement = {};
    }
    const Workload work = remaining_work(all, std::exchange(redo, {}), run);
    save_run(experiment.out, run);
    const auto has_work = [](const DatasetWork& one) {
      return !one.pairs.empty() || !one.collections.empty();
    };
    if (std::ranges::any_of(work, has_work) && !std::exchange(has_consulted, true))
      consult_python_methods(experiment, all, run.description);
    measure(store, work, methods, {experiment.processes, experiment.shows_progress}, experiment.out,
            run);
    run.drop_superseded();
  } while (withdraw_refuted_statements(run));
}

/// A check that could not be made before gets a new chance. Any other fault stays with the run.
void note_faults(const std::vector<Examination>& examinations, GraphStore& store, Run& run) {
  std::set<Fault>& faults = run.description.faults;
  std::erase_if(faults, [](const Fault& fault) { return fault.kind == Fault::Kind::unchecked; });
  for (const Examination& examination : examinations) {
    if (const auto fault = examination.conclude(store, run)) faults.insert(*fault);
  }
}

const LabelledGraph* find_graph(GraphStore& store, const std::string& family,
                                const std::string& name) {
  for (std::size_t d = 0; d < store.all().size(); ++d) {
    if (store.all()[d].family.id != family) continue;
    const datasets::Instances& instances = store.with_graphs(d).instances;
    const auto found = std::ranges::find(instances, name, &datasets::Instance::name);
    if (found != instances.end()) return &found->graph;
  }
  return nullptr;
}

/// The names that it will need, as far as they are known before it has any record.
Names files_of_run(const Experiment& experiment, const RunDescription& description) {
  Names names = names_in(report_files(PlacedRun(Run{description})),
                         record_names(experiment.options.is_of_single_graphs()));
  if (std::ranges::any_of(description.files, &FileRecord::is_generated))
    names.push_back(std::string(generated_folder) + '/');
  if (!experiment.options.level.empty()) return names;
  names.insert(names.end(), {"solver-plots/", "cactus.svg"});
  if (!experiment.options.task.empty()) return names;
  names.insert(names.end(), {"proofs/", "overview.svg", "placement.svg"});
  if (!experiment.python_methods.empty()) names.emplace_back(answers_file);
  return names;
}

RunMethods configure_methods(const Experiment& experiment) {
  const std::size_t bytes = experiment.options.memory_mb << 20;
  RunMethods methods{
      .judge_limits = {.cross_check_seconds = experiment.options.judges.cross_check.value(),
                       .confirm_seconds = experiment.options.judges.confirm,
                       .search_seconds = experiment.options.judges.search.value_or(HUGE_VAL),
                       .spares_checks = experiment.load.quick},
      .numberings = {.count = experiment.options.numberings, .seed = experiment.load.seed},
      .gives_up = experiment.options.gives_up,
      .prover = {.method = make_prover(),
                 .limits = {experiment.options.timeout, bytes},
                 .is_column = false}};
  for (const MethodPointer& method : experiment.methods) {
    const bool is_solver = method->kind() == MethodKind::solver;
    ConfiguredMethod configured{
        method, {is_solver ? experiment.options.judges.solver : experiment.options.timeout, bytes}};
    if (method->kind() == MethodKind::pairwise && !method->traits().is_complete) {
      configured.limits.seconds =
          std::min(configured.limits.seconds, methods.judge_limits.search_seconds);
    }
    if (experiment.options.caps.contains(method->name()))
      configured.cap =
          std::min<std::size_t>(configured.cap, experiment.options.caps.at(method->name()));
    for (const std::string& member : method->members()) {
      configured.members.push_back(std::ranges::find(experiment.methods, member, &Method::name) -
                                   experiment.methods.begin());
      Vertex& cap = methods.all.at(configured.members.back()).cap;
      cap = std::min(cap, configured.cap);
    }
    methods.all.push_back(std::move(configured));
  }
  // On a task the engine goes first, since it is the quickest and gives the orbits.
  const auto is_referee = [&](const Traits& traits) {
    return experiment.options.task.empty() ? traits.kind == MethodKind::solver
                                           : traits.solves_tasks;
  };
  for (const std::string& judge : names_of_methods(is_referee)) {
    if (std::ranges::count(experiment.methods, judge, &Method::name) != 0) continue;
    methods.all.push_back({.method = make_method(judge),
                           .limits = {experiment.options.judges.solver, bytes},
                           .is_column = false});
  }
  return methods;
}

/// Throws Error if the folder's run must stay, or if a user's file has one of these names.
void require_way(const Experiment& experiment, const RunFolder& folder,
                 const std::vector<std::string>& files) {
  if (experiment.existing == Existing::refuse) folder.require_no_run();
  if (experiment.existing == Existing::set_aside) return folder.require_room_once_set_aside(files);
  folder.require_room(files);
}

/// Clears the folder, or moves its run aside, if the experiment says so. No report stays.
void make_way(const Experiment& experiment, RunFolder& folder,
              const std::vector<std::string>& files) {
  require_way(experiment, folder, files);
  if (experiment.existing == Existing::set_aside) folder.set_aside();
  if (experiment.existing == Existing::overwrite) folder.clear();
  folder.remove_reports();
}

void save_generators_outputs(std::vector<Dataset>& all, const std::filesystem::path& folder) {
  for (Dataset& dataset : all) {
    for (const auto& [file, output] : std::exchange(dataset.outputs, {}))
      save_attachment(folder / (output_stem(dataset.family.id, file) + hash_bytes(output).hex()),
                      output);
  }
}

}  // namespace

PlacedRun conduct(Experiment experiment) {
  const auto start = std::chrono::steady_clock::now();
  const bool is_of_single_graphs = experiment.options.is_of_single_graphs();
  require_distinct_names(experiment.methods);
  RunFolder folder(experiment.out, experiment.notify);
  const bool resumes = experiment.existing == Existing::resume && folder.kind() == RunKind::records;
  if (experiment.retries && !resumes)
    throw Error(folder.path().string() + " holds no run whose results could be tried again");
  if (experiment.existing == Existing::resume && !resumes) experiment.existing = Existing::refuse;
  require_way(experiment, folder, record_names(is_of_single_graphs));

  experiment.load.read.threads = experiment.processes;
  const bool needs_all_graphs = experiment.preview || experiment.review;
  GraphStore store(folder.path(), needs_all_graphs ? SIZE_MAX : GraphStore::usual_group_bytes,
                   experiment.processes);
  load_families(experiment, store);
  std::vector<Dataset>& all = store.all();
  if (experiment.preview) experiment.preview(all);
  const RunDescription today = describe(experiment, store);
  const Names files = files_of_run(experiment, today);
  require_way(experiment, folder, files);
  Run run = resumes ? reopen_run(experiment, today) : Run{today};
  RunDescription& description = run.description;
  const Build earlier_build = description.build;
  if (earlier_build != today.build) adopt_build(experiment, today, description);
  const Names added = add_columns(today.options, run);
  const Redo redo{.cut_short = true, .unfinished = resumes && adopt_retry(experiment, run)};
  const RunMethods methods = configure_methods(experiment);
  const std::vector<Examination> examinations = examine_programs(experiment, methods, store);
  Fingerprints programs = fingerprints(examinations);
  for (const std::shared_ptr<PythonMethod>& python_method : experiment.python_methods) {
    if (!resumes || !python_method->can_be_rechecked())
      programs[python_method->name()] = python_method->fingerprint(all);
  }
  for (const std::string& name : added) {
    if (description.programs && programs.contains(name))
      (*description.programs)[name] = programs[name];
  }
  if (resumes) {
    std::vector<Change> changes = changes_between(description.programs, programs);
    std::ranges::move(recheck_python_methods(experiment, all, run), std::back_inserter(changes));
    description.assumed_unchanged.merge(
        require_unchanged(changes, experiment.assumes_unchanged, experiment.out));
  }
  if (!description.programs) description.programs = programs;

  // Only now, when the run is sure to start, does an earlier one make way.
  make_way(experiment, folder, files);
  keep_shard(all, store.outlines(), experiment.shard);
  if (experiment.shard.count > 1) description.records = planned_records(all);
  description.is_complete = false;
  run.stamp();
  if (resumes) {
    experiment.notify(fmt::format("resuming after {} finished {}",
                                  is_of_single_graphs ? run.graphs.size() : run.pairs.size(),
                                  is_of_single_graphs ? "graphs" : "pairs"));
    // The journal names methods by their places, and holds one build's values.
    if ((description.build != earlier_build || !added.empty()) && !is_of_single_graphs)
      std::filesystem::remove(folder.path() / journal_file);
    added.empty() ? save_description(folder.path(), description) : save_run(folder.path(), run);
  }
  if (!resumes) save_run(folder.path(), run);
  save_generators_outputs(all, folder.path());
  if (experiment.command_line) save_command_line(folder.path(), *experiment.command_line);
  try {
    complete_records(experiment, methods, store, redo, run);
  } catch (const NotInvariant&) {
    if (run.records() == 0) folder.clear();  // It can never be resumed.
    throw;
  }
  note_faults(examinations, store, run);

  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  description.seconds = std::round(10 * (description.seconds + seconds)) / 10;
  description.is_complete = true;
  spread_doubts(run);
  run.sort();
  check_answers(run);
  save_run(folder.path(), run);
  if (!is_of_single_graphs) std::filesystem::remove(folder.path() / journal_file);
  // Reports are made from the saved records, so that `rsvp report` gives the same files.
  PlacedRun saved(load_run(folder.path()));
  keep_witness_graphs(saved, std::bind_front(find_graph, std::ref(store)));
  save_witness_graphs(folder.path(), saved);
  folder.write_reports(report_files(saved));
  if (experiment.review) experiment.review(all, saved);
  return saved;
}

datasets::Classifier solver_classifier() {
  return [](const Graph& graph) {
    return baselines::canonical_digest(graph, baselines::bliss_labelling(graph));
  };
}

}  // namespace rsvp::harness
