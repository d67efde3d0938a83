#pragma once

#include "harness/workers/job.hpp"

/// A task costs more than a small graph does, so small graphs share one. A batch has the limits of
/// one graph. If it fails, its graphs are tried singly, which shows the one at fault.
namespace rsvp::harness {

using OrderAt = std::function<std::size_t(std::size_t)>;

/// Where the batch ends that starts at `first`, among so many graphs. It holds at least one.
std::size_t batch_end(std::size_t first, std::size_t count, const OrderAt& order_at);

/// Work on the things numbered from 0, which workers find in the parent's memory.
struct Pieces {
  std::size_t count = 0;
  OrderAt order_at;  ///< Of each one's graph. Without this, each is a task of its own.
  std::function<Finding(std::size_t)> work;
  std::function<void(std::size_t, Outcome)> done;  ///< Called in the parent, in order.
  std::function<void()> tick;                      ///< As for run_jobs.
};

/// How much of the machine some work may have.
struct Allowance {
  Limits limits;
  unsigned processes = 1;
};

void run_pieces(const Pieces& pieces, const Allowance& allowance,
                Programs programs = Programs::none);

}  // namespace rsvp::harness
