#pragma once

#include <sys/types.h>

#include "harness/jobs/pool.hpp"

/// A worker's own side of its socket.
namespace rsvp::harness {

/// A worker exits with this code when a C library gives up for want of memory.
inline constexpr int out_of_memory_code = 97;

/// Each message of a worker starts with one of these. A PackedOutcome follows `ended`.
enum class TaskEvent { clock_stopped, clock_restarted, ended };

/// What the parent sends for one task.
struct Order {
  Limits limits;
  Programs programs = Programs::none;
  std::string request;
};

auto fields_of(Like<Order> auto& order) {
  return std::tie(order.limits, order.programs, order.request);
}

/// The reason of a task that passed its memory limit.
std::string over_memory_reason(const Limits& limits);

/// The reason of a task whose allocation failed below that limit.
inline constexpr const char* no_memory_reason = "the system refused it more memory";

/// The life of a forked child: answers the orders on `socket` until one fails or none is left.
[[noreturn]] void work_as_child(const Server& serve, int socket, pid_t parent) noexcept;

}  // namespace rsvp::harness
