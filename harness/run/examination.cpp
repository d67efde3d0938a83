#include "harness/run/examination.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "harness/jobs/pool.hpp"
#include "harness/methods/noise.hpp"
#include "harness/outside/fingerprint.hpp"
#include "harness/outside/outside_method.hpp"

namespace rsvp::harness {
namespace {

constexpr std::size_t most_trials = 6;

/// An irregular graph, which shows up most faults, and the smallest graphs of the first families.
datasets::Instances trial_graphs(GraphStore& store, std::size_t count) {
  Random random(0);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < 24; ++v) edges.emplace_back((v + 1) / 2, random.below((v + 1) / 2));
  datasets::Instances trials{{"a random graph", Graph(13, edges)}};
  for (std::size_t d = 0; d < store.all().size() && trials.size() < count; ++d) {
    const datasets::Instances& instances = store.with_graphs(d).instances;
    if (instances.empty()) continue;
    trials.push_back(*std::ranges::min_element(instances, {},
                                               [](const auto& one) { return one.graph.order(); }));
  }
  return trials;
}

/// The smallest graph that the method finished, in each of the first families that have one.
datasets::Instances finished_graphs(const std::string& method, GraphStore& store, const Run& run) {
  std::set<std::pair<std::string, std::string>> finished;
  for (const PairRecord& pair : run.pairs) {
    const Cell* const cell = pair.cell(method);
    if (cell != nullptr && cell->verdict) finished.emplace(pair.family, pair.a);
  }
  std::set<std::string> with_classes;
  for (const CollectionRecord& collection : run.collections) {
    const ClassCount* const count = collection.count(method);
    if (count != nullptr && count->classes != 0) with_classes.insert(collection.family);
  }
  datasets::Instances graphs;
  for (std::size_t d = 0; d < store.all().size() && graphs.size() < most_trials; ++d) {
    const datasets::Dataset& dataset = store.with_graphs(d);
    const datasets::Instance* smallest = nullptr;
    for (const datasets::Instance& instance : dataset.instances) {
      const bool is_finished = with_classes.contains(dataset.family.id) ||
                               finished.contains({dataset.family.id, instance.name});
      if (is_finished && (smallest == nullptr || instance.order() < smallest->order()))
        smallest = &instance;
    }
    if (smallest != nullptr) graphs.push_back(*smallest);
  }
  return graphs;
}

struct Probing {
  std::vector<Outcome> answers;  ///< For each graph before the first that went wrong.
  Finding of_first_graph;
  std::string failure;   ///< Why the program gave no digest.
  std::string variance;  ///< Why it is not an invariant.
};

bool tells_apart(const Method& method, const LabelledGraph& graph, const Finding& a,
                 const Finding& b) {
  return method.decide(0, {graph, a}, {graph, b}).verdict == Verdict::different;
}

/// Runs the method on three relabellings of each graph.
Probing probe(const ConfiguredMethod& configured, std::span<const datasets::Instance> graphs) {
  constexpr std::size_t copies = 3;
  const Method& method = *configured.method;
  Probing probing;
  Finding first;
  const auto work = [&](std::size_t i) {
    return method.summarise(relabelled(graphs[i / copies].graph, i), 0, {});
  };
  const auto done = [&](std::size_t i, const Outcome& outcome) {
    const std::string& graph = graphs[i / copies].name;
    if (!probing.variance.empty()) return;
    if (i % copies == 0) first = outcome.result;
    if (i == 0) probing.of_first_graph = first;
    if (outcome.status != Status::ok) {
      probing.failure =
          fmt::format("{} could not be checked on {}: {}", method.name(), graph, outcome.reason);
    } else if (tells_apart(method, graphs[i / copies].graph, first, outcome.result)) {
      probing.variance = fmt::format(
          "{} is not an invariant: it gave different digests for two relabellings of {}",
          method.name(), graph);
    } else if (i % copies == copies - 1) {
      probing.answers.push_back({.result = first});
    }
  };
  run_job({.tasks = copies * graphs.size(),
           .allowance = {configured.limits},
           .programs = programs_of(method, 0),
           .stops_at_failure = true},
          work, done);
  return probing;
}

}  // namespace

Examination::Examination(ConfiguredMethod configured, GraphStore& store,
                         const Experiment& experiment)
    : configured_(std::move(configured)),
      trials_(trial_graphs(store, is_solver() ? 1 : most_trials)),
      fingerprint_{.files = program_files(program().source())} {
  is_solver() ? try_solver(experiment) : check_invariance(experiment.processes, experiment.notify);
  drop_outputs(fingerprint_.files, program_files(program().source()));
}

const OutsideMethod& Examination::program() const {
  return dynamic_cast<const OutsideMethod&>(*configured_.method);
}

void Examination::try_solver(const Experiment& experiment) const {
  const LabelledGraph& graph = trials_[0].graph;
  const std::string& task = experiment.options.task;
  const auto work = [&] {
    return task.empty() ? pack(program().compare(graph, relabelled(graph, 1)))
                        : pack(program().solve(graph, task_named(task)));
  };
  const auto outcome = run_task(configured_.limits, work, programs_of(program(), 0));
  if (outcome.status == Status::ok) return;
  experiment.notify(fmt::format("warning: {} failed on a small trial {}: {}", name(),
                                task.empty() ? "pair" : "graph", outcome.reason));
}

void Examination::check_invariance(unsigned processes, const datasets::Notify& notify) {
  const Probing probing = probe(configured_, trials_);
  if (!probing.variance.empty()) throw Error(probing.variance);
  if (!probing.failure.empty())
    notify(probing.failure + "; it is checked again after the run, on graphs that it finishes");
  passed_ = probing.answers.size();

  const Method& method = *configured_.method;
  // BREC's rule allows random programs, so their answers are no fingerprint.
  if (!method.traits().needs_pairs) add_probes(fingerprint_, probing.answers);
  if (method.traits().is_batched && (processes > 1 || method.gives_embeddings()) && passed_ != 0) {
    const Probing again = probe(configured_, std::span(trials_).first(1));
    if (!again.answers.empty() &&
        tells_apart(method, trials_[0].graph, probing.of_first_graph, again.of_first_graph))
      throw Error(name() +
                  " is not an invariant: two starts of it gave different digests for one graph");
  }
}

bool Examination::has_changed() const {
  // A data file that only a script names may be its output.
  const FileDigests named = named_files(program().source());
  FileDigests watched = fingerprint_.files;
  std::erase_if(watched, [&](const auto& file) {
    return !is_code(file.first) && !named.contains(file.first);
  });
  if (std::ranges::includes(program_files(program().source()), watched)) return false;
  if (is_solver() || configured_.method->traits().needs_pairs) return true;
  const Probing again = probe(configured_, std::span(trials_).first(passed_));
  Fingerprint now{.files = fingerprint_.files};
  add_probes(now, again.answers);
  return again.answers.size() != passed_ ||
         !changes_between(Fingerprints{{name(), fingerprint_}}, Fingerprints{{name(), now}})
              .empty();
}

std::optional<Fault> Examination::conclude(GraphStore& store, const Run& run) const {
  if (has_changed()) {
    return Fault{Fault::Kind::bad_program,
                 "the method " + name() + " changed while it was measured"};
  }
  if (is_solver() || passed_ == trials_.size()) return std::nullopt;
  const Probing late = probe(configured_, finished_graphs(name(), store, run));
  if (!late.variance.empty()) return Fault{Fault::Kind::bad_program, late.variance};
  if (!late.failure.empty() && late.answers.empty())
    return Fault{Fault::Kind::unchecked, late.failure};
  return std::nullopt;
}

}  // namespace rsvp::harness
