#pragma once

#include <map>
#include <utility>

#include "harness/methods/method.hpp"
#include "rsvp/graph/read.hpp"
#include "rsvp/support/in_order.hpp"

/// The same work on each of many graphs.
namespace rsvp::harness {

struct StreamPlan {
  Allowance allowance;
  /// The work is a job. Otherwise it is done in threads, without limits.
  bool is_isolated = true;
  Programs programs = Programs::none;
  /// Why a graph must be skipped, if it must.
  std::function<std::optional<std::string>(const LabelledGraph&)> refusal;
  std::function<void()> pause;  ///< Called now and then, and when all graphs so far are done.
};

/// `is_alone` says that no other graph is at work, so this one may have all threads.
template <class Result>
using GraphWork = std::function<Result(const InputGraph&, bool is_alone)>;

/// These two are for a method that has a value for each graph. They throw Error for any other.
StreamPlan plan_for(const MethodPointer& method, const Allowance& allowance);
GraphWork<Finding> value_by(const MethodPointer& method, unsigned threads);

/// Calls `done` in order.
template <class Result>
void work_on_graphs(std::span<const InputGraph> graphs, const StreamPlan& plan,
                    const GraphWork<Result>& work,
                    const std::function<void(std::size_t, OutcomeOf<Result>)>& done) {
  std::map<std::size_t, std::string> refusals;
  for (std::size_t i = 0; plan.refusal && i < graphs.size(); ++i) {
    if (const auto reason = plan.refusal(graphs[i].graph)) refusals[i] = *reason;
  }
  const auto work_on = [&](std::size_t i) {
    return refusals.contains(i) ? Result() : work(graphs[i], graphs.size() == 1);
  };
  const auto report = [&](std::size_t i, OutcomeOf<Result> outcome) {
    if (refusals.contains(i)) outcome = {Status::skipped, refusals.at(i)};
    done(i, std::move(outcome));
  };
  if (plan.is_isolated) {
    JobPlan job{graphs.size(), plan.allowance, plan.programs};
    job.tick = plan.pause;
    // A program takes long enough on each graph for it to be a task of its own.
    if (plan.programs == Programs::none)
      job.order_at = [&](std::size_t i) { return graphs[i].graph.order(); };
    return run_job(job, work_on, report);
  }
  std::vector<Result> results(graphs.size());
  support::for_each_index(graphs.size(), plan.allowance.processes,
                          [&](std::size_t i) { results[i] = work_on(i); });
  for (std::size_t i = 0; i < graphs.size(); ++i) report(i, {.result = std::move(results[i])});
}

/// Works on graphs as they are read, and holds only some thousands at a time.
template <class Result>
class GraphStream {
 public:
  using Done = std::function<void(InputGraph&, const OutcomeOf<Result>&)>;

  /// `done` is called in order.
  GraphStream(StreamPlan plan, GraphWork<Result> work, Done done)
      : plan_(std::move(plan)), work_(std::move(work)), done_(std::move(done)) {}

  void add(InputGraph&& named) {
    constexpr std::size_t enough_weight = std::size_t{1} << 22;
    // Starting processes takes longer than starting threads, so they get more at a time.
    const std::size_t order = named.graph.order();
    weight_ += (1024 + order * order + named.graph.size()) / (plan_.is_isolated ? 4 : 1);
    waiting_.push_back(std::move(named));
    if (weight_ >= enough_weight) flush();
  }

  void flush() {
    std::vector<InputGraph> graphs = std::exchange(waiting_, {});
    waiting_.reserve(graphs.size());
    weight_ = 0;
    work_on_graphs<Result>(
        graphs, plan_, work_,
        [&](std::size_t i, const OutcomeOf<Result>& outcome) { done_(graphs[i], outcome); });
    if (plan_.pause) plan_.pause();
  }

 private:
  StreamPlan plan_;
  GraphWork<Result> work_;
  Done done_;
  std::vector<InputGraph> waiting_;
  std::size_t weight_ = 0;
};

}  // namespace rsvp::harness
