#pragma once

#include <ctime>

#include "harness/jobs/processes.hpp"

namespace rsvp::harness {

/// The reading of a POSIX clock.
double seconds_on(clockid_t clock);

/// Samples what a worker and its programs use on one task after another.
///
/// A task's time is what it would take on a machine of its own: its CPU time, but no more than has
/// passed, and the time that it sleeps. Waiting for a processor and being suspended do not count,
/// so a limit is met at the same point under any load. Its memory is what its processes have
/// touched and no file backs, less what the worker inherited.
class Meter {
 public:
  explicit Meter(pid_t worker);

  void start_task(bool with_programs);

  /// `byte_limit` is where an estimate of memory is no longer good enough.
  void sample(ProcessTable& table, std::size_t byte_limit);

  [[nodiscard]] double seconds() const;
  [[nodiscard]] std::size_t peak_bytes() const { return task_.peak_bytes; }

  /// The time of a task that has just ended, as its worker's clock gave it, less suspensions.
  [[nodiscard]] double without_suspensions(double clock_seconds) const;

 private:
  struct Task {
    bool with_programs = false;
    double started = 0;
    double sampled = 0;
    double cpu_at_start = 0;
    double cpu = 0;
    double awake = 0;
    double asleep = 0;
    double stopped = 0;
    double unobserved = 0;  ///< While the parent did not run.
    std::size_t peak_bytes = 0;
  };

  void sample_time(const std::map<pid_t, ProcessState>& processes);
  void sample_memory(const std::map<pid_t, ProcessState>& followers, std::size_t byte_limit);

  pid_t worker_;
  clockid_t cpu_clock_ = CLOCK_MONOTONIC;
  std::size_t inherited_bytes_;
  double programs_cpu_ = 0;  ///< At the last sample.
  Task task_;
};

}  // namespace rsvp::harness
