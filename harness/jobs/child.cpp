#include "harness/jobs/child.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <fstream>

#include <fmt/format.h>

#include "harness/jobs/meter.hpp"
#include "harness/jobs/pool.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::harness {
namespace {

constexpr int own_socket = 3;

struct Stopwatch {
  struct Reading {
    double cpu = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    double wall = seconds_on(CLOCK_MONOTONIC);
  };

  Reading start;
  std::optional<Reading> end;
};

/// Set while this process is a worker with a task.
std::optional<Stopwatch> task_clock;

template <class... Values>
bool tell_parent(TaskEvent event, const Values&... values) {
  return support::write_fully(own_socket, framed(pack(event, values...)));
}

/// nauty exits and bliss crashes when malloc fails. errno still says why.
void exit_if_out_of_memory() {
  if (errno == ENOMEM) _exit(out_of_memory_code);
}

void watch_for_failed_allocation() {
  std::atexit(exit_if_out_of_memory);
  for (const int number : {SIGSEGV, SIGABRT}) {
    std::signal(number, [](int signal) {
      exit_if_out_of_memory();
      std::signal(signal, SIG_DFL);
      std::raise(signal);
    });
  }
}

/// glibc has closefrom only since 2.34.
void close_files_above(int kept) {
  int highest = 255;
  std::error_code unlisted;
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd", unlisted))
    highest = std::max(highest, std::stoi(entry.path().filename()));
  for (int file = kept + 1; file <= highest; ++file) close(file);
}

/// The child leads a process group, which ends with it and when the parent dies.
void detach(int socket, pid_t parent) {
  setpgid(0, 0);
  std::signal(SIGINT, SIG_DFL);
  std::signal(SIGTERM, [](int /*signal*/) { kill(0, SIGKILL); });
  std::signal(SIGPIPE, [](int /*signal*/) {});  // Unlike SIG_IGN, this ends at an exec.
  // The terminal would suspend this group for using it, and a suspended task never times out.
  std::signal(SIGTTIN, SIG_IGN);
  std::signal(SIGTTOU, SIG_IGN);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != parent) _exit(1);
  if (socket != own_socket) dup3(socket, own_socket, O_CLOEXEC);
  close_files_above(own_socket);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
}

/// Each task's peak of resident memory, from the kernel's high-water marks.
class PeakGauge {
 public:
  PeakGauge() {
    // Freed memory is kept until the task ends, which spares the faults of mapping it again.
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
  }

  /// What the worker itself has added. The marks are lowered only after a task that added much,
  /// so a small task's figure may be too high by up to `slack`.
  std::size_t take_own() {
    constexpr std::size_t slack = 2 << 20;
    const std::size_t mark = high_water(RUSAGE_SELF);
    const std::size_t added = mark - std::min(mark, floor_);
    if (added > slack) {
      malloc_trim(0);
      std::ofstream("/proc/self/clear_refs") << '5';
      floor_ = high_water(RUSAGE_SELF);
    }
    return added;
  }

  /// The peak of a program that has ended, or 0. Its mark starts at the worker's own, and the
  /// kernel keeps only the highest, so it tells something only when it passes both.
  std::size_t take_programs() {
    const std::size_t known = std::max(programs_, high_water(RUSAGE_SELF));
    programs_ = high_water(RUSAGE_CHILDREN);
    return programs_ > known ? programs_ : 0;
  }

 private:
  static std::size_t high_water(int who) {
    rusage usage{};
    getrusage(who, &usage);
    return std::size_t{1024} * usage.ru_maxrss;
  }

  std::size_t floor_ = high_water(RUSAGE_SELF);
  std::size_t programs_ = 0;
};

PackedOutcome attempt(const Server& serve, const std::string& request) {
  errno = 0;
  try {
    return {.result = serve(request)};
  } catch (const std::bad_alloc&) {
    return {.status = Status::oom, .reason = no_memory_reason};
  } catch (const CutShort& fault) {
    return {.status = Status::crashed, .reason = fault.what(), .is_cut_short = true};
  } catch (const NotInvariant& fault) {
    return {.status = Status::crashed, .reason = fault.what(), .depends_on_numbering = true};
  } catch (const std::exception& fault) {
    return {.status = Status::crashed, .reason = fault.what()};
  }
}

PackedOutcome carry_out(const Server& serve, const Order& order, PeakGauge& gauge) {
  task_clock = Stopwatch();
  PackedOutcome outcome = attempt(serve, order.request);
  const Stopwatch::Reading end = task_clock->end.value_or(Stopwatch::Reading());
  outcome.seconds = end.wall - task_clock->start.wall;
  if (order.programs != Programs::none) {
    outcome.peak_bytes = gauge.take_programs();
    return outcome;
  }
  outcome.seconds = std::min(outcome.seconds, end.cpu - task_clock->start.cpu);
  outcome.peak_bytes = gauge.take_own();
  // The parent only samples, and may have missed the peak.
  if (order.limits.bytes != 0 && outcome.peak_bytes > order.limits.bytes) {
    return {.status = Status::oom,
            .reason = over_memory_reason(order.limits),
            .seconds = outcome.seconds,
            .peak_bytes = outcome.peak_bytes};
  }
  return outcome;
}

/// Nothing once the parent has closed the socket. `pending` holds what has been read ahead.
std::optional<Order> next_order(std::string& pending) {
  for (;;) {
    std::string_view rest = pending;
    if (const auto message = take_frame(rest)) {
      auto order = unpack<Order>(*message);
      pending.erase(0, pending.size() - rest.size());
      return order;
    }
    std::array<char, 16384> bytes;
    const ssize_t count = read(own_socket, bytes.data(), bytes.size());
    if (count == 0 || (count < 0 && errno != EINTR)) return std::nullopt;
    if (count > 0) pending.append(bytes.data(), count);
  }
}

}  // namespace

void stop_clock() {
  if (!task_clock || task_clock->end) return;
  task_clock->end = Stopwatch::Reading();
  tell_parent(TaskEvent::clock_stopped);
}

void restart_clock() {
  if (!task_clock) return;
  tell_parent(TaskEvent::clock_restarted);
  task_clock = Stopwatch();
}

std::string over_memory_reason(const Limits& limits) {
  return fmt::format("it needs more than the {} MB of memory that {} allows", limits.bytes >> 20,
                     setting("memory"));
}

void work_as_child(const Server& serve, int socket, pid_t parent) noexcept {
  detach(socket, parent);
  watch_for_failed_allocation();
  PeakGauge gauge;
  std::string pending;
  while (const auto order = next_order(pending)) {
    const PackedOutcome outcome = carry_out(serve, *order, gauge);
    if (!tell_parent(TaskEvent::ended, outcome) || outcome.status != Status::ok) break;
  }
  _exit(0);
}

}  // namespace rsvp::harness
