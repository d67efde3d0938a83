#pragma once

#include <functional>
#include <limits>
#include <optional>

#include "harness/jobs/message.hpp"

/// Work in other processes, under limits. A solver cannot be cancelled, and may end its process
/// when memory runs out, so a task that hangs or crashes must cost only its own result.
namespace rsvp::harness {

/// For each task. meter.hpp says how they are measured.
struct Limits {
  double seconds = std::numeric_limits<double>::infinity();
  std::size_t bytes = 0;  ///< 0 is no limit.
};

auto fields_of(Like<Limits> auto& limits) {
  return std::tie(limits.seconds, limits.bytes);
}

/// How much of the machine some work may have.
struct Allowance {
  Limits limits;
  unsigned processes = 1;
};

/// Whether tasks start other programs, and for how long those run.
enum class Programs { none, for_a_task, for_the_batch, for_later_batches };

/// How a task ended, apart from what it found.
enum class Status { ok, timeout, oom, crashed, skipped };

std::string name_of(Status status);
/// Throws Error for a name that name_of does not give.
Status status_named(const std::string& name);

template <class Result>
struct OutcomeOf {
  Status status = Status::ok;
  std::string reason;  ///< Unless the status is ok.
  double seconds = 0;
  std::size_t peak_bytes = 0;  ///< Resident memory beyond what the worker had before.
  Result result{};
  bool is_cut_short = false;          ///< It threw CutShort, or was killed from outside itself.
  bool depends_on_numbering = false;  ///< It threw NotInvariant.

  /// The same ending, with a result of another type.
  template <class Other>
  [[nodiscard]] OutcomeOf<Other> with(Other other) const {
    return {
        status, reason, seconds, peak_bytes, std::move(other), is_cut_short, depends_on_numbering};
  }

  friend auto fields_of(Like<OutcomeOf> auto& outcome) {
    return std::tie(outcome.status, outcome.reason, outcome.seconds, outcome.peak_bytes,
                    outcome.result, outcome.is_cut_short, outcome.depends_on_numbering);
  }
};

/// As it crosses between processes.
using PackedOutcome = OutcomeOf<std::string>;

template <class Result>
OutcomeOf<Result> unpacked(const PackedOutcome& outcome) {
  return outcome.with(outcome.status == Status::ok ? unpack<Result>(outcome.result) : Result());
}

/// Thrown by a task whose program was killed from outside, which says nothing of the program.
class CutShort : public Error {
 public:
  using Error::Error;
};

/// Thrown where the numbering of a graph changes a method's value by more than rounding can.
class NotInvariant : public Error {
 public:
  using Error::Error;
};

/// Thrown when SIGINT, SIGTERM or SIGHUP ends a job. No worker is left.
struct Interrupted : std::exception {
  explicit Interrupted(int number) : signal(number) {}
  int signal;
};

using OrderAt = std::function<std::size_t(std::size_t)>;

/// How a job's tasks are dealt out.
struct JobPlan {
  std::size_t tasks = 1;
  Allowance allowance;
  Programs programs = Programs::none;
  /// The order of each task's graph. A task costs more than a small graph does, so with this, small
  /// ones share the limits of one. If they fail, they are tried singly, which shows the culprit.
  OrderAt order_at;
  bool stops_at_failure = false;  ///< One worker then does all tasks in turn.
  bool is_race = false;           ///< Outcomes are reported as they come, and not in order.
  std::function<void()> tick;     ///< Called several times a second.
  /// Is asked when a task's turn comes, and a task that gets a reason is skipped. It does not go
  /// with `order_at`.
  std::function<std::optional<std::string>(std::size_t)> refusal;
};

/// Where the small graphs end that share a task with the one at `first`, among so many.
std::size_t batch_end(std::size_t first, std::size_t count, const OrderAt& order_at);

void run_packed_job(const JobPlan& plan, const std::function<std::string(std::size_t)>& work,
                    const std::function<void(std::size_t, PackedOutcome)>& done);

/// Calls `work` on each number below `plan.tasks` in a worker, and `done` with each number and its
/// OutcomeOf here. Workers see this process's memory as it was at the start. The caller must have
/// no other threads at work, as this forks.
template <class Work, class Done>
void run_job(const JobPlan& plan, const Work& work, const Done& done) {
  using Result = std::invoke_result_t<Work, std::size_t>;
  run_packed_job(
      plan, [&](std::size_t task) { return pack(work(task)); },
      [&](std::size_t task, const PackedOutcome& outcome) {
        done(task, unpacked<Result>(outcome));
      });
}

/// A job of one task.
template <class Work>
auto run_task(const Limits& limits, const Work& work, Programs programs = Programs::none) {
  OutcomeOf<std::invoke_result_t<Work>> only;
  run_job(
      {.allowance = {limits}, .programs = programs}, [&](std::size_t /*task*/) { return work(); },
      [&](std::size_t /*task*/, auto outcome) { only = std::move(outcome); });
  return only;
}

/// Work that is not timed has the task's own limit, but at least this one.
inline constexpr double least_untimed_seconds = 30;

/// Keeps what follows out of the task's time. Outside a worker, this and the next do nothing.
void stop_clock();

/// The task's time starts again from 0, and so does the time that counts towards its limit.
void restart_clock();

}  // namespace rsvp::harness
