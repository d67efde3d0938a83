#include "rsvp/support/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <exception>
#include <vector>

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "rsvp/support/cpu_quota.hpp"

namespace rsvp {
namespace {

/// Asking oneTBB starts it, which takes longer than a small command does.
unsigned allowed_cores() {
#ifdef CPU_COUNT
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return tbb::info::default_concurrency();
}

}  // namespace

unsigned thread_count(unsigned threads) {
  if (threads != 0) return threads;
  static const std::optional<unsigned> quota = support::cpu_quota();
  const unsigned cores = allowed_cores();
  return std::min(cores, quota.value_or(cores));
}

void share_work(std::size_t count, const Context& context,
                const std::function<void(WorkQueue&)>& worker) {
  if (count == 0) return;
  WorkQueue queue(count, context);
  const auto workers =
      static_cast<int>(std::min<std::size_t>(thread_count(context.threads), count));
  if (workers == 1) {
    worker(queue);
    return;
  }
  tbb::task_arena arena(std::min(workers, tbb::info::default_concurrency()));
  // In the wheel, oneTBB has another C++ runtime than this code, so no exception may reach it.
  std::vector<std::exception_ptr> faults(workers);
  const auto work = [&](int index) {
    try {
      worker(queue);
    } catch (...) {
      faults[index] = std::current_exception();
    }
  };
  arena.execute([&] { tbb::parallel_for(0, workers, work); });
  for (const std::exception_ptr& fault : faults) {
    if (fault) std::rethrow_exception(fault);
  }
}

}  // namespace rsvp
