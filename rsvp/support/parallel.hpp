#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>

#include "rsvp/context.hpp"

namespace rsvp {

/// Hands out the indices below a count, each to one thread.
class WorkQueue {
 public:
  WorkQueue(std::size_t count, const Context& context) : count_(count), context_(context) {}

  /// Throws Context::Stopped, which share_work passes on.
  std::optional<std::size_t> take() {
    context_.check();
    const std::size_t index = next_.fetch_add(1, std::memory_order_relaxed);
    return index < count_ ? std::optional(index) : std::nullopt;
  }

 private:
  std::size_t count_;
  const Context& context_;
  std::atomic<std::size_t> next_{0};
};

/// `threads`, or for 0 the number of cores that this process may use, within any CPU quota.
unsigned thread_count(unsigned threads);

/// Calls `worker` on the context's threads, which share one queue of `count` indices. A worker
/// sets up its buffers once and drains the queue. With one thread, oneTBB is not started.
void share_work(std::size_t count, const Context& context,
                const std::function<void(WorkQueue&)>& worker);

}  // namespace rsvp
