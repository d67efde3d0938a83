#pragma once

#include <map>

#include "harness/run/task_queue.hpp"

namespace rsvp::harness {

/// One per-graph step of one method on one instance of one dataset, by their indices.
struct StepId {
  std::size_t dataset;
  std::size_t instance;
  std::size_t method;
  std::size_t step;
  std::size_t numbering = 0;

  friend auto operator<=>(const StepId&, const StepId&) = default;
};

/// The outcomes of per-graph steps. Each is computed when it is first asked for, and again only if
/// it timed out and is asked for with more `seconds`.
class Summaries {
 public:
  Summaries(const std::vector<datasets::Dataset>& all, const RunMethods& methods, TaskQueue& queue)
      : datasets_(all), methods_(methods), queue_(queue) {}

  /// Null until the step has an outcome that stands for this limit.
  [[nodiscard]] const Outcome* find(const StepId& id, double seconds) const;

  /// Starts the steps that need it, `batch` to a job. They must be of one method, and the graphs'
  /// earlier steps must have succeeded. `ended` is called once for each, now or later. A step that
  /// was already running under a lower limit may then still be unknown to `find`.
  void request(const std::vector<StepId>& ids, double seconds, std::size_t batch,
               const std::function<void()>& ended);

  /// The finding of the last per-graph step up to this one. It is empty if there is none.
  [[nodiscard]] const Finding& latest(StepId id) const;

  /// Frees a dataset's outcomes, or those of one method.
  void forget(std::size_t dataset, std::optional<std::size_t> method = std::nullopt);

 private:
  struct Slot {
    std::optional<Outcome> outcome;
    bool is_running = false;
    std::vector<std::function<void()>> waiting;
  };

  /// The outcome of a step that needs no worker. A union's members must have been asked first.
  [[nodiscard]] std::optional<Outcome> without_work(const StepId& id) const;
  [[nodiscard]] Task task_for(const StepId& id);

  const std::vector<datasets::Dataset>& datasets_;
  const RunMethods& methods_;
  TaskQueue& queue_;
  std::map<StepId, Slot> slots_;
};

}  // namespace rsvp::harness
