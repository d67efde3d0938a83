#include "harness/methods/staged.hpp"

#include <numeric>

#include "baselines/solvers.hpp"
#include "rsvp/engine/engines.hpp"
#include "rsvp/symmetries.hpp"

namespace rsvp::harness {
namespace {

using engine::Budget;
using engine::Engine;
using engine::Profile;

Finding finding_of(Decision decision) {
  return {.verdict = decision.verdict,
          .stage = std::move(decision.stage),
          .mapping = std::move(decision.mapping),
          .proof = std::move(decision.proof)};
}

struct Racer {
  std::string name;
  std::function<Finding()> decide;
};

/// Runs each in a process of its own, and returns the first answer, with its racer as the stage.
Finding race(const std::vector<Racer>& racers) {
  struct Won : std::exception {};  // It unwinds the job, which ends the other racers.
  Finding answer;
  std::string failures;
  const auto done = [&](std::size_t index, Outcome outcome) {
    const std::string& name = racers[index].name;
    if (outcome.status != Status::ok) {
      failures += (failures.empty() ? "" : "; ") + name + ": " + outcome.reason;
      return;
    }
    answer = std::move(outcome.result);
    if (answer.stage.empty()) answer.stage = name;
    throw Won();
  };
  try {
    const auto count = static_cast<unsigned>(racers.size());
    run_job(
        {.tasks = count, .allowance = {.processes = count}, .is_race = true},
        [&](std::size_t index) { return racers[index].decide(); }, done);
  } catch (const Won&) {
    return answer;
  } catch (const Interrupted&) {
    throw CutShort("it was interrupted");
  }
  throw Error("no solver finished: " + failures, ErrorKind::unfinished);
}

/// Each graph stage is a step, so that the runner shares it between pairs. So is each series of
/// pair stages, and the race if there are solvers.
class Staged : public Method {
 public:
  Staged(const MethodSetup& setup, const Engine& engine, std::vector<MethodPointer> solvers = {})
      : Method(setup.name, setup.traits),
        engine_(engine),
        context_{.threads = setup.threads},
        solvers_(std::move(solvers)) {
    for (std::size_t stage = 0; stage < engine.stages().size(); ++stage) {
      if (!is_pair_stage(stage) || !is_pair_stage(stage - 1)) first_stages_.push_back(stage);
    }
    first_stages_.push_back(engine.stages().size());
  }

  [[nodiscard]] std::size_t steps() const override {
    return first_stages_.size() - (solvers_.empty() ? 1 : 0);
  }
  [[nodiscard]] bool starts_processes(std::size_t step) const override { return is_race(step); }
  [[nodiscard]] bool is_pair_step(std::size_t step) const override {
    return is_race(step) || is_pair_stage(first_stages_[step]);
  }

  [[nodiscard]] Finding summarise(const LabelledGraph& graph, std::size_t step,
                                  const Finding& previous) const override {
    Budget budget(context_);
    Profile profile(graph.coloured());
    restore(profile, previous, budget);
    const std::size_t stage = first_stages_[step];
    return {engine_.summary(profile, stage, budget).digest, engine_.saved(profile, stage, budget)};
  }

  [[nodiscard]] Digest digest_of(const LabelledGraph& graph) const override {
    return *canonical_key(graph, context_);
  }
  [[nodiscard]] std::string text_of(const Digest& digest) const override {
    return key_text(digest);
  }

  /// Every record has the group, so that follows a canonical order, outside its time.
  [[nodiscard]] Solution solve(const LabelledGraph& graph, GraphTask task) const override {
    Solution solution;
    if (task == GraphTask::canonical) {
      const Mapping order = *canonical_order(graph, context_);
      stop_clock();
      const LabelledGraph form = permuted(graph, inverse(order));
      Mapping identity(form.coloured().order());
      std::iota(identity.begin(), identity.end(), 0);
      solution.form = baselines::canonical_digest(form.coloured(), identity);
    }
    const Symmetries group = *symmetries(graph, context_);
    solution.group_order = group.group_order.get_str();
    solution.orbits = count_orbits(group.orbits, graph.order());
    return solution;
  }

  [[nodiscard]] Finding decide(std::size_t step, Summarised a, Summarised b) const override {
    if (!is_pair_step(step))
      return step_finding(engine_.compare_saved(a.summary.data, b.summary.data), step);
    Budget budget(context_);
    Profile of_a(a.graph.coloured());
    Profile of_b(b.graph.coloured());
    restore(of_a, a.summary, budget);
    restore(of_b, b.summary, budget);
    if (is_race(step)) return race_on(a.graph, b.graph, of_a, of_b);
    return step_finding(
        engine_.compare(of_a, of_b, budget, first_stages_[step], first_stages_[step + 1]), step);
  }

  [[nodiscard]] Finding compare(const LabelledGraph& a, const LabelledGraph& b) const override {
    Profile of_a(a.coloured());
    Profile of_b(b.coloured());
    Decision decision = engine_.compare(of_a, of_b, context_);
    const bool is_open = decision.verdict == Verdict::indistinguishable && !solvers_.empty();
    return is_open ? race_on(a, b, of_a, of_b) : finding_of(std::move(decision));
  }

 private:
  [[nodiscard]] bool is_pair_stage(std::size_t stage) const {
    return engine_.stages()[stage].decide != nullptr;
  }
  [[nodiscard]] bool is_race(std::size_t step) const { return step + 1 == first_stages_.size(); }

  [[nodiscard]] Finding step_finding(Decision decision, std::size_t step) const {
    if (decision.verdict == Verdict::indistinguishable && step + 1 < steps()) return {};
    return finding_of(engine::with_header(std::move(decision)));
  }

  void restore(Profile& profile, const Finding& latest, Budget& budget) const {
    if (!latest.data.empty()) engine_.restore(profile, latest.data, budget);
  }

  Finding race_on(const LabelledGraph& a, const LabelledGraph& b, Profile& of_a,
                  Profile& of_b) const {
    const auto go_on = [&] {
      const Context one_thread;  // A forked process has lost the others.
      Budget budget(one_thread);
      return finding_of(engine::with_header(
          engine::complete_engine().compare(of_a, of_b, budget, engine_.stages().size())));
    };
    std::vector<Racer> racers{{"the engine", go_on}};
    for (const MethodPointer& solver : solvers_) {
      if (!solver->refusal(a, 0) && !solver->refusal(b, 0))
        racers.push_back({solver->name(), [&] { return solver->compare(a, b); }});
    }
    return race(racers);
  }

  const Engine& engine_;
  Context context_;
  std::vector<MethodPointer> solvers_;
  std::vector<std::size_t> first_stages_;  ///< Of each step, and then the number of stages.
};

}  // namespace

MethodPointer make_plus(const MethodSetup& setup) {
  return std::make_shared<Staged>(setup, engine::polynomial_engine());
}

MethodPointer make_prover() {
  return std::make_shared<Staged>(MethodSetup{"the prover", {.kind = MethodKind::pairwise}},
                                  engine::complete_engine());
}

MethodPointer make_exact(const MethodSetup& setup, std::vector<MethodPointer> solvers) {
  return std::make_shared<Staged>(setup, engine::leading_engine(), std::move(solvers));
}

}  // namespace rsvp::harness
