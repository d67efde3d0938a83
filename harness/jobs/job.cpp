#include "harness/jobs/job.hpp"

#include <cassert>
#include <deque>
#include <map>

#include "harness/jobs/pool.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::harness {
namespace {

const std::vector<std::string>& status_names() {
  static const std::vector<std::string> names{"ok", "timeout", "oom", "crashed", "skipped"};
  return names;
}

/// Tasks that one request asks for.
struct TaskRange {
  std::size_t first = 0;
  std::size_t end = 0;
};

auto fields_of(Like<TaskRange> auto& range) {
  return std::tie(range.first, range.end);
}

class JobScheduler {
 public:
  JobScheduler(const JobPlan& plan, const std::function<void(std::size_t, PackedOutcome)>& done)
      : plan_(plan), done_(done) {}

  std::optional<Batch> next_batch() {
    const bool needs_one_worker =
        plan_.stops_at_failure || plan_.programs == Programs::for_the_batch;
    Batch batch{.limits = plan_.allowance.limits,
                .programs = plan_.programs,
                .stops_at_failure = plan_.stops_at_failure};
    std::vector<TaskRange> ranges;
    while (const std::optional<TaskRange> range = next_range()) {
      ranges.push_back(*range);
      batch.requests.push_back(pack(*range));
      if (!needs_one_worker) break;
    }
    if (ranges.empty()) return std::nullopt;
    batch.done = [this, ranges](std::size_t request, const PackedOutcome& outcome) {
      receive(ranges[request], outcome);
    };
    return batch;
  }

 private:
  std::optional<TaskRange> next_range() {
    if (!singles_.empty()) {
      const std::size_t task = singles_.front();
      singles_.pop_front();
      return TaskRange{task, task + 1};
    }
    skip_refused_tasks();
    if (started_ == plan_.tasks) return std::nullopt;
    const std::size_t first = started_;
    started_ = plan_.order_at ? batch_end(first, plan_.tasks, plan_.order_at) : first + 1;
    return TaskRange{first, started_};
  }

  void skip_refused_tasks() {
    assert(!plan_.refusal || !plan_.order_at);
    for (; plan_.refusal && started_ < plan_.tasks; ++started_) {
      const std::optional<std::string> reason = plan_.refusal(started_);
      if (!reason) return;
      receive({started_, started_ + 1}, {.status = Status::skipped, .reason = *reason});
    }
  }

  void receive(TaskRange range, const PackedOutcome& outcome) {
    const std::size_t count = range.end - range.first;
    if (outcome.status != Status::ok && count > 1) {
      for (std::size_t task = range.first; task < range.end; ++task) singles_.push_back(task);
      return;
    }
    std::vector<PackedOutcome>& outcomes = ended_[range.first];
    outcomes.reserve(count);
    std::string_view results = outcome.result;
    while (outcomes.size() < count) {
      outcomes.push_back(outcome.with(std::string(take_frame(results).value_or(""))));
      outcomes.back().seconds /= static_cast<double>(count);
    }
    if (plan_.is_race) reported_ = range.first;
    while (auto next = ended_.extract(reported_)) {
      for (PackedOutcome& one : next.mapped()) done_(reported_++, std::move(one));
    }
  }

  const JobPlan& plan_;
  const std::function<void(std::size_t, PackedOutcome)>& done_;
  std::deque<std::size_t> singles_;  ///< Tasks that failed together, and wait for a worker each.
  std::map<std::size_t, std::vector<PackedOutcome>> ended_;  ///< By their first tasks.
  std::size_t started_ = 0;
  std::size_t reported_ = 0;
};

}  // namespace

std::string name_of(Status status) {
  return status_names().at(static_cast<std::size_t>(status));
}

Status status_named(const std::string& name) {
  return static_cast<Status>(support::index_of_name("status", name, status_names()));
}

std::size_t batch_end(std::size_t first, std::size_t count, const OrderAt& order_at) {
  constexpr std::size_t most_cells = std::size_t{1} << 15;
  const auto cells_of = [&](std::size_t i) { return 16 + order_at(i) * order_at(i); };
  std::size_t end = first + 1;
  for (std::size_t cells = cells_of(first); end < count && (cells += cells_of(end)) <= most_cells;)
    ++end;
  return end;
}

void run_packed_job(const JobPlan& plan, const std::function<std::string(std::size_t)>& work,
                    const std::function<void(std::size_t, PackedOutcome)>& done) {
  const auto serve = [&](std::string_view request) {
    const auto range = unpack<TaskRange>(request);
    std::string results;
    for (std::size_t task = range.first; task < range.end; ++task) pack_into(results, work(task));
    return results;
  };
  JobScheduler scheduler(plan, done);
  run_batches(
      plan.allowance.processes, serve, [&] { return scheduler.next_batch(); }, plan.tick);
}

}  // namespace rsvp::harness
