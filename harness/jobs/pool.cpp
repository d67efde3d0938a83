#include "harness/jobs/pool.hpp"

#include <algorithm>
#include <array>
#include <csignal>
#include <deque>
#include <utility>

#include "harness/jobs/worker.hpp"

namespace rsvp::harness {
namespace {

volatile std::sig_atomic_t caught_signal = 0;

/// Notes interrupts for as long as it lives.
class SignalWatch {
 public:
  SignalWatch() {
    for (auto& [number, before] : handlers_) {
      before = std::signal(number, [](int signal) { caught_signal = signal; });
      if (number == SIGHUP && before == SIG_IGN) std::signal(number, SIG_IGN);  // Under nohup.
    }
  }
  SignalWatch(const SignalWatch&) = delete;
  SignalWatch& operator=(const SignalWatch&) = delete;
  ~SignalWatch() {
    for (const auto& [number, before] : handlers_) std::signal(number, before);
  }

  static void check() {
    const int signal = caught_signal;
    if (signal == 0) return;
    caught_signal = 0;
    throw Interrupted(signal);
  }

 private:
  std::array<std::pair<int, void (*)(int)>, 3> handlers_{
      {{SIGINT, nullptr}, {SIGTERM, nullptr}, {SIGHUP, nullptr}}};
};

/// Checks the workers' limits, and returns the seconds until that is due again. The period grows
/// where there are many processes to look at, so that looking takes a small share of a core.
double enforce_all_limits(std::deque<Worker>& workers) {
  const double cpu_start = seconds_on(CLOCK_THREAD_CPUTIME_ID);
  ProcessTable table;
  for (Worker& worker : workers) worker.enforce_limits(table);
  return std::clamp(20 * (seconds_on(CLOCK_THREAD_CPUTIME_ID) - cpu_start), 0.01, 0.2);
}

}  // namespace

void run_batches(unsigned processes, const Server& serve,
                 const std::function<std::optional<Batch>()>& next,
                 const std::function<void()>& tick) {
  const SignalWatch watch;
  std::deque<Worker> workers;
  const auto fill_workers = [&] {
    while (std::cmp_less(std::ranges::count_if(workers, &Worker::is_busy), processes)) {
      std::optional<Batch> batch = next();
      if (!batch) return;
      const auto idle = std::ranges::find_if(
          workers, [&](const Worker& one) { return !one.is_busy() && one.lane() == batch->lane; });
      (idle != workers.end() ? *idle : workers.emplace_back(serve)).assign(std::move(*batch));
    }
  };
  std::vector<pollfd> sockets;
  double due = 0;
  for (fill_workers(); std::ranges::any_of(workers, &Worker::is_busy); fill_workers()) {
    sockets.resize(workers.size());
    std::ranges::transform(workers, sockets.begin(), &Worker::interest);
    const double wait = std::max(0.0, due - seconds_on(CLOCK_MONOTONIC));
    poll(sockets.data(), sockets.size(), 1 + static_cast<int>(1000 * wait));
    SignalWatch::check();
    for (std::size_t i = 0; i < workers.size(); ++i) {
      if (sockets[i].revents != 0) workers[i].exchange();
    }
    if (seconds_on(CLOCK_MONOTONIC) < due) continue;
    due = enforce_all_limits(workers);
    due += seconds_on(CLOCK_MONOTONIC);
    if (tick) tick();
  }
  SignalWatch::check();
}

}  // namespace rsvp::harness
