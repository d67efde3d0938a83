#include "harness/jobs/meter.hpp"

#include <algorithm>

namespace rsvp::harness {
namespace {

/// The pool samples more often than this. A longer gap means that the whole run was suspended.
constexpr double longest_gap = 0.5;

}  // namespace

double seconds_on(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

Meter::Meter(pid_t worker) : worker_(worker), inherited_bytes_(used_bytes(worker)) {
  clock_getcpuclockid(worker, &cpu_clock_);
}

void Meter::start_task(bool with_programs) {
  const double now = seconds_on(CLOCK_MONOTONIC);
  task_ = {.with_programs = with_programs,
           .started = now,
           .sampled = now,
           .cpu_at_start = seconds_on(cpu_clock_) + programs_cpu_};
}

void Meter::sample(ProcessTable& table, std::size_t byte_limit) {
  std::map<pid_t, ProcessState> processes;
  if (task_.with_programs) processes = table.followers_of(worker_);
  sample_memory(processes, byte_limit);
  if (const auto own = state_of(worker_)) processes.emplace(worker_, *own);
  sample_time(processes);
}

void Meter::sample_time(const std::map<pid_t, ProcessState>& processes) {
  bool is_awake = false;
  bool is_stopped = false;
  double programs_cpu = 0;
  for (const auto& [process, state] : processes) {
    is_awake = is_awake || is_runnable(process, state);
    is_stopped |= state.letter == 'T';
    programs_cpu += state.reaped_cpu_seconds + (process == worker_ ? 0 : state.own_cpu_seconds);
  }
  if (task_.with_programs) programs_cpu_ = programs_cpu;
  task_.cpu = std::max(task_.cpu, seconds_on(cpu_clock_) + programs_cpu_ - task_.cpu_at_start);

  const double now = seconds_on(CLOCK_MONOTONIC);
  const double gap = now - task_.sampled;
  task_.sampled = now;
  if (is_awake) {
    task_.awake += gap;
  } else if (gap <= longest_gap) {
    (is_stopped ? task_.stopped : task_.asleep) += gap;
  }
  if (gap > longest_gap) task_.unobserved += gap;
}

void Meter::sample_memory(const std::map<pid_t, ProcessState>& followers, std::size_t byte_limit) {
  const auto beyond = [](std::size_t bytes, std::size_t base) {
    return std::max(bytes, base) - base;
  };
  const std::size_t workers_bytes = used_bytes(worker_);
  const auto total = [&](std::size_t (*bytes_of)(pid_t)) {
    std::size_t sum = beyond(workers_bytes, inherited_bytes_);
    for (const auto& [process, state] : followers) {
      // Until it calls exec, a child of the worker shows the worker's memory as well as its own.
      const bool is_copy = !state.has_own_program && state.parent == worker_;
      sum += is_copy ? beyond(used_bytes(process), workers_bytes) : bytes_of(process);
    }
    return sum;
  };
  std::size_t bytes = total(used_bytes);
  if (byte_limit != 0 && bytes > byte_limit) bytes = total(proportional_bytes);
  task_.peak_bytes = std::max(task_.peak_bytes, bytes);
}

double Meter::seconds() const {
  return task_.asleep + std::min(task_.awake, task_.cpu);
}

double Meter::without_suspensions(double clock_seconds) const {
  const double now = seconds_on(CLOCK_MONOTONIC);
  const double last_gap = now - task_.sampled;
  const double unobserved = task_.unobserved + (last_gap > longest_gap ? last_gap : 0);
  // A task that ended long before the parent saw it went on while the parent was suspended.
  const bool ran_on = now - task_.started - clock_seconds > longest_gap;
  const double left = clock_seconds - task_.stopped - (ran_on ? 0 : unobserved);
  return std::max(left, std::min(clock_seconds, seconds()));
}

}  // namespace rsvp::harness
