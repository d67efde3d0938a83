#pragma once

#include <map>

#include "harness/run/task_queue.hpp"

namespace rsvp::harness {

/// Has the workers check proofs. What a proof's first rules make of a graph is computed once,
/// however many pairs the graph is in.
class ProofChecks {
 public:
  using Done = std::function<void(const Outcome&)>;

  ProofChecks(TaskQueue& queue, Limits limits) : queue_(queue), limits_(limits) {}

  /// `done` is called now or later. If the status is `ok`, the verdict is what the proof shows, and
  /// is absent if the proof does not hold.
  void check(std::size_t dataset, datasets::Pair graphs, std::string proof, Done done);

  void forget(std::size_t dataset) { slots_.erase(dataset); }

 private:
  struct Check;
  struct Slot {
    std::optional<Outcome> outcome;
    std::vector<std::shared_ptr<Check>> waiting;
  };

  void go_on(const std::shared_ptr<Check>& check);

  TaskQueue& queue_;
  Limits limits_;
  /// By dataset, and then by instance and head.
  std::map<std::size_t, std::map<std::pair<std::size_t, std::string>, Slot>> slots_;
};

}  // namespace rsvp::harness
