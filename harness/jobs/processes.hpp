#pragma once

#include <sys/types.h>

#include <map>
#include <optional>
#include <vector>

/// What /proc says of other processes.
namespace rsvp::harness {

struct ProcessState {
  pid_t parent = 0;
  pid_t group = 0;
  char letter = '?';            ///< Of its main thread: R is runnable, T is stopped, S is asleep.
  bool has_own_program = true;  ///< It has called exec since it was forked.
  long threads = 1;
  double own_cpu_seconds = 0;
  double reaped_cpu_seconds = 0;  ///< Of the children that it has waited for.
};

/// Nothing if the process is gone.
std::optional<ProcessState> state_of(pid_t process);

/// Whether any thread is on a processor or waiting for one.
bool is_runnable(pid_t process, const ProcessState& state);

/// Memory that no file backs, resident or swapped out. Pages shared after a fork count in full.
std::size_t used_bytes(pid_t process);

/// The same, with each shared page divided among its users. This is slow to read.
std::size_t proportional_bytes(pid_t process);

/// All processes at one moment. They are read when first asked for.
class ProcessTable {
 public:
  /// The other members of a leader's process group, and all descendants of the group.
  std::map<pid_t, ProcessState> followers_of(pid_t leader);

 private:
  std::optional<std::map<pid_t, ProcessState>> all_;
};

}  // namespace rsvp::harness
