#pragma once

#include "harness/jobs/job.hpp"

/// The processes under every job. Only a run uses them directly, since it learns of its tasks as
/// others end.
namespace rsvp::harness {

/// Tasks that one worker does in turn. If one fails, it alone is lost: a new worker takes the rest.
struct Batch {
  std::vector<std::string> requests;  ///< One for each task.
  Limits limits;
  Programs programs = Programs::none;
  bool stops_at_failure = false;
  std::function<void(std::size_t task, PackedOutcome)> done;  ///< Called in the parent, in order.
  /// Only batches of one lane share a worker, so a program that stays costs no other's memory.
  std::size_t lane = 0;
};

/// Answers a request, in a worker. It sees the parent's memory as it was when the worker began.
using Server = std::function<std::string(std::string_view request)>;

/// Runs up to `processes` batches at once, until none is busy and `next` has none.
void run_batches(unsigned processes, const Server& serve,
                 const std::function<std::optional<Batch>()>& next,
                 const std::function<void()>& tick = nullptr);

}  // namespace rsvp::harness
