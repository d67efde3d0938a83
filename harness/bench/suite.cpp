#include "harness/bench/suite.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "harness/methods/registry.hpp"

namespace rsvp::bench {

using harness::Status;

/// Prints as usual, and keeps each case's best time.
class Suite::Reporter : public benchmark::ConsoleReporter {
 public:
  explicit Reporter(Suite& suite) : ConsoleReporter(OO_Tabular), suite_(suite) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    const auto is_statistic = [](const Run& run) {
      return run.run_type != Run::RT_Iteration && !run.report_big_o && !run.report_rms;
    };
    std::vector<Run> shown = runs;
    std::erase_if(shown, is_statistic);
    ConsoleReporter::ReportRuns(shown);
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      Case& timed = suite_.cases_.at(run.run_name.function_name).at(run.complexity_n);
      const double seconds = run.real_accumulated_time / static_cast<double>(run.iterations);
      timed.seconds = run.repetition_index == 0 ? seconds : std::min(seconds, timed.seconds);
    }
  }

 private:
  Suite& suite_;
};

bool Suite::add_trial(const std::string& series, std::size_t size, const GraphPointer& graph,
                      Work work, const Trial& trial) {
  const harness::Outcome tried = harness::run_task(
      {trial.seconds.value_or(limits_.seconds), limits_.bytes},
      [&] {
        return harness::Finding{{work(), 0}};
      },
      trial.programs);
  if (tried.status != Status::ok && trial.is_repeated)
    fmt::print(stderr, "{}/{} is cut off: {}\n", printable(series), size, tried.reason);
  if (!cases_.contains(series)) order_.push_back(series);
  cases_[series][size] = {graph,         std::move(work),  tried.status,
                          tried.seconds, tried.peak_bytes, trial.is_repeated};
  return tried.status == Status::ok;
}

bool Suite::skips(const std::string& series, const harness::Method& method,
                  const GraphPointer& graph) {
  if (!method.refusal(*graph, limits_.bytes)) return false;
  if (!cases_.contains(series)) order_.push_back(series);
  cases_[series][graph->order()] = {graph, nullptr, Status::skipped};
  return true;
}

bool Suite::add_method(const std::string& series, const std::string& method,
                       const GraphPointer& graph, unsigned threads, const GraphPointer& partner) {
  const harness::MethodPointer made = harness::make_method(method, threads);
  if (skips(series, *made, graph)) return true;
  return add(series, graph->order(), graph, [=]() -> std::size_t {
    if (made->kind() != harness::MethodKind::pairwise) return made->digest_of(*graph).low;
    return made->compare(*graph, *partner).stage.size();
  });
}

void Suite::add_pair(const std::string& series, const std::string& method, const GraphPointer& a,
                     const GraphPointer& b, std::optional<double> seconds) {
  const harness::MethodPointer made = harness::make_method(method);
  if (skips(series, *made, a) || skips(series, *made, b)) return;
  add_trial(series, a->order(), a, [=] { return made->compare(*a, *b).stage.size(); },
            {.seconds = seconds,
             .programs = programs_of(*made, made->steps() - 1),
             .is_repeated = !seconds});
}

bool Suite::add_outside(const std::string& series, const harness::MethodPointer& method,
                        const GraphPointer& graph, const GraphPointer& partner) {
  constexpr std::size_t timings = 3;
  if (!cases_.contains(series)) order_.push_back(series);
  Case& one = cases_[series][graph->order()] = {.graph = graph, .seconds = limits_.seconds};
  const bool is_solver = method->traits().makes_claims;
  const auto work = [&](std::size_t /*task*/) {
    return is_solver ? method->compare(*graph, *partner) : method->summarise(*graph, 0, {});
  };
  std::vector<harness::Outcome> outcomes;
  const auto keep = [&](std::size_t /*task*/, harness::Outcome outcome) {
    outcomes.push_back(std::move(outcome));
  };
  // The first task is not timed, since it may start the program.
  harness::run_job({.tasks = 1 + timings,
                    .allowance = {limits_},
                    .programs = programs_of(*method, 0),
                    .stops_at_failure = true},
                   work, keep);
  for (const harness::Outcome& outcome : outcomes) {
    one.status = outcome.status;
    one.peak_bytes = std::max(one.peak_bytes, outcome.peak_bytes);
    if (&outcome != outcomes.data()) one.times.push_back(outcome.seconds);
    if (outcome.result.claim && one.remark != "wrong") {
      if (std::string remark = remark_on(outcome.result, graph, partner); !remark.empty())
        one.remark = std::move(remark);
    }
  }
  has_wrong_answer_ |= one.remark == "wrong";
  one.is_timed_again = one.remark.empty();
  if (one.status != Status::ok)
    fmt::print(stderr, "{}/{} is cut off: {}\n", printable(series), graph->order(),
               printable(outcomes.back().reason));
  return one.status == Status::ok;
}

std::string Suite::remark_on(const harness::Finding& claim, const GraphPointer& graph,
                             const GraphPointer& partner) const {
  if (!claim.mapping_flaw.empty()) return "wrong";
  if (claim.verdict == Verdict::isomorphic) return "";
  if (claim.claim == datasets::Truth::unknown) return "unknown";
  const harness::MethodPointer exact = harness::make_method("exact");
  const harness::Outcome truth = harness::run_task(
      limits_, [&] { return exact->compare(*graph, *partner); }, harness::Programs::for_a_task);
  if (truth.status != Status::ok) return "unchecked";
  const bool agrees =
      (truth.result.verdict == Verdict::different) == (claim.verdict == Verdict::different);
  return agrees ? "" : "wrong";
}

std::vector<harness::Grid> Suite::run() {
  for (const std::string& series : order_) {
    const std::map<std::size_t, Case>& cases = cases_[series];
    std::vector<std::int64_t> sizes;
    for (const auto& [size, one] : cases) {
      if (one.status == Status::ok && one.is_timed_again)
        sizes.push_back(static_cast<std::int64_t>(size));
    }
    if (sizes.empty()) continue;
    auto* const registered =
        benchmark::RegisterBenchmark(series.c_str(), [&cases](benchmark::State& state) {
          const Case& one = cases.at(state.range(0));
          for (std::size_t turn = 0; state.KeepRunning(); ++turn) {
            if (one.work) benchmark::DoNotOptimize(one.work());
            if (!one.times.empty()) state.SetIterationTime(one.times.at(turn));
          }
          state.SetComplexityN(state.range(0));
          state.counters["vertices"] = one.graph ? one.graph->order() : 0;
          state.counters["edges"] = one.graph ? static_cast<double>(one.graph->size()) : 0;
          state.counters["peak_bytes"] = static_cast<double>(one.peak_bytes);
        });
    registered->ArgsProduct({sizes})->Unit(benchmark::kMillisecond);
    if (const auto timings = std::ssize(cases.at(sizes[0]).times)) {
      registered->UseManualTime()->Iterations(timings);
    } else {
      registered->UseRealTime();
    }
    if (sizes.size() >= 3) registered->Complexity();
  }
  Reporter reporter(*this);
  benchmark::RunSpecifiedBenchmarks(&reporter);
  std::vector<harness::Grid> grids(tables_.size());
  std::ranges::transform(tables_, grids.begin(), [](const auto& make) { return make(); });
  return grids;
}

std::string Suite::text(const std::string& series, std::size_t size) const {
  if (!cases_.contains(series) || !cases_.at(series).contains(size)) return "";
  const Case& one = at(series, size);
  if (!one.remark.empty()) return one.remark;
  if (one.status == Status::timeout) return "> " + duration_text(one.seconds);
  return one.status == Status::ok ? duration_text(one.seconds) : name_of(one.status);
}

GraphPointer constructed(const char* name, std::size_t size) {
  return std::make_shared<LabelledGraph>(
      datasets::construct(datasets::find_construction(name), size, 1, 1, nullptr).back().graph);
}

std::string times(double ratio) {
  return fmt::format("{:.{}f}x", ratio, ratio < 10 ? 2 : 0);
}

harness::Grid grid_of(const char* title, std::initializer_list<const char*> columns) {
  harness::Grid grid{title};
  for (const char* const name : columns) grid.columns.push_back({"", name, grid.columns.empty()});
  return grid;
}

}  // namespace rsvp::bench
