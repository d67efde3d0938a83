#include "harness/run/task_trial.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/methods/group_order.hpp"
#include "harness/results/task_checks.hpp"

namespace rsvp::harness {
namespace {

Setbacks::Key key_in_family(const datasets::Instance& instance, std::size_t method) {
  return {.dataset = 0, .category = instance.category, .method = method};
}

/// A solver's forms change with its version and our options, so they compare only within a build.
std::string form_text(const Method& method, const Digest& form) {
  static const std::string build = [] {
    const Build own = describe_machine().build;
    return hash_bytes(own.version + own.commit + own.solvers.nauty + own.solvers.bliss).hex();
  }();
  if (method.kind() == MethodKind::external) return form.hex();
  return fmt::format("{:.8}:{}", build, form.hex());
}

class TaskTrial {
 public:
  TaskTrial(const Portion& portion, Setbacks& setbacks)
      : portion_(portion),
        setbacks_(setbacks),
        task_(task_named(portion.experiment.options.task)),
        numberings_(std::max<std::size_t>(portion.methods.numberings.count,
                                          task_ == GraphTask::canonical ? 2 : 1)) {
    for (const std::size_t graph : portion.graphs) records_.push_back(portion.new_record(graph));
  }

  std::vector<GraphRecord> run() && {
    for (std::size_t index = 0; index < portion_.methods.all.size(); ++index) run_method(index);
    return std::move(records_);
  }

 private:
  [[nodiscard]] const datasets::Instance& instance(std::size_t i) const {
    return portion_.dataset.instances[portion_.graphs[i]];
  }

  /// Two referees check each other. A canonical form is checked by the engine's, on every graph.
  [[nodiscard]] bool needs_referee(std::size_t i, const Method& referee) const {
    if (referee.kind() != MethodKind::solver) return true;
    const auto has_answered = [&](const std::string& name) {
      const GraphCell* const cell = records_[i].cell(name);
      return cell != nullptr && cell->failure.empty();
    };
    return std::ranges::count_if(referee_names(), has_answered) < 2;
  }

  /// Gives each graph that needs one a cell of the method, and returns those that are to be filled.
  std::vector<std::size_t> open_cells(std::size_t index) {
    const ConfiguredMethod& configured = portion_.methods.at(index);
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < records_.size(); ++i) {
      if (const GraphCell* const kept = portion_.kept_cell(records_[i], *configured.method)) {
        records_[i].cells.push_back(*kept);
        note_any_setback(i, index);
        if (configured.is_column) portion_.progress.advance(1);
      } else if (configured.is_column || needs_referee(i, *configured.method)) {
        records_[i].cells.push_back({.method = configured.method->name(), .status = Status::ok});
        open.push_back(i);
      }
    }
    return open;
  }

  void note_any_setback(std::size_t i, std::size_t index) {
    if (records_[i].cells.back().status != Status::timeout) return;
    setbacks_.note(key_in_family(instance(i), index), instance(i).order(),
                   portion_.methods.at(index).limits.seconds);
  }

  [[nodiscard]] std::optional<std::string> refusal(std::size_t i, std::size_t index) const {
    const ConfiguredMethod& configured = portion_.methods.at(index);
    const GraphCell& cell = records_[i].cells.back();
    if (!cell.failure.empty()) return cell.failure;
    const bool gives_up = portion_.methods.gives_up || !configured.is_column;
    if (gives_up &&
        setbacks_.has_failed_below(key_in_family(instance(i), index), instance(i).order()))
      return given_up_reason;
    return configured.refusal(instance(i).graph);
  }

  /// Each numbering is a job, so that a graph that was not finished is not tried again.
  void run_method(std::size_t index) {
    const ConfiguredMethod& configured = portion_.methods.at(index);
    const Method& method = *configured.method;
    const std::vector<std::size_t> open = open_cells(index);
    const std::size_t numberings = configured.is_column ? numberings_ : 1;
    const JobPlan plan{.tasks = open.size(),
                       .allowance = {configured.limits, portion_.experiment.processes},
                       .programs = programs_of(method, 0),
                       .tick = [this] { portion_.show_progress(); },
                       .refusal = [&](std::size_t k) { return refusal(open[k], index); }};
    for (std::size_t numbering = 0; numbering < numberings; ++numbering) {
      const auto work = [&](std::size_t k) {
        stop_clock();
        const datasets::Instance& given = instance(open[k]);
        const LabelledGraph graph =
            portion_.methods.numberings.of(given.graph, given.name, numbering);
        static_cast<void>(graph.coloured());
        restart_clock();
        return method.solve(graph, task_);
      };
      run_job(plan, work, [&](std::size_t k, const OutcomeOf<Solution>& outcome) {
        take(open[k], index, numbering, outcome);
        if (configured.is_column) portion_.progress.advance(1 / static_cast<double>(numberings));
      });
    }
  }

  void take(std::size_t i, std::size_t index, std::size_t numbering,
            const OutcomeOf<Solution>& outcome) {
    const ConfiguredMethod& configured = portion_.methods.at(index);
    GraphCell& cell = records_[i].cells.back();
    if (!cell.failure.empty()) return;
    cell.status = outcome.status;
    cell.failure = outcome.reason;
    cell.times.push_back(outcome.seconds);
    cell.peak_bytes = std::max(cell.peak_bytes, outcome.peak_bytes);
    records_[i].is_cut_short |= outcome.is_cut_short;
    note_any_setback(i, index);
    if (outcome.status != Status::ok || !cell.flaw.empty()) return;

    const Solution& solution = outcome.result;
    const std::string form =
        task_ == GraphTask::canonical ? form_text(*configured.method, solution.form) : "";
    if (numbering == 0) {
      cell.group_order = solution.group_order;
      cell.orbits = solution.orbits;
      cell.form = form;
    }
    cell.flaw = solution.flaw;
    if (form != cell.form) cell.flaw = "its form changes with the numbering";
    if (solution.group_order != cell.group_order &&
        !GroupOrder(solution.group_order).agrees_with(GroupOrder(cell.group_order)))
      cell.flaw = "its group's order changes with the numbering";
    if (!cell.flaw.empty()) cell.flawed_numbering = numbering;
  }

  const Portion& portion_;
  Setbacks& setbacks_;
  GraphTask task_;
  std::size_t numberings_;            ///< The first is the graph as it was given.
  std::vector<GraphRecord> records_;  ///< One for each of the portion's graphs.
};

}  // namespace

std::vector<GraphRecord> try_task(const Portion& portion, Setbacks& setbacks) {
  return TaskTrial(portion, setbacks).run();
}

Setbacks earlier_setbacks(const datasets::Dataset& dataset, const RunMethods& methods,
                          const Run& run) {
  Setbacks setbacks;
  for (const GraphRecord& graph : run.graphs) {
    if (graph.family != dataset.family.id) continue;
    for (std::size_t index = 0; index < methods.all.size(); ++index) {
      const GraphCell* const cell = graph.cell(methods.all[index].method->name());
      if (cell == nullptr || cell->status != Status::timeout) continue;
      setbacks.note(key_in_family(dataset.instances.at(graph.place), index), graph.vertices,
                    methods.all[index].limits.seconds);
    }
  }
  return setbacks;
}

}  // namespace rsvp::harness
