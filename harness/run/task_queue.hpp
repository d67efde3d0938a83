#pragma once

#include <deque>

#include "harness/jobs/pool.hpp"
#include "harness/run/journal.hpp"
#include "harness/run/request.hpp"

namespace rsvp::harness {

struct Task {
  Request request;
  std::function<void(Outcome)> done;
};

/// Tasks that are ready to run. Those that the journal has are answered from it.
class TaskQueue {
 public:
  explicit TaskQueue(Journal& journal) : journal_(journal) {}

  /// The tasks of one call go to one worker.
  void add(std::vector<Task> tasks, const Limits& limits, Programs programs = Programs::none) {
    waiting_.push_back({std::move(tasks), limits, programs});
  }

  std::optional<Batch> take();

 private:
  struct Group {
    std::vector<Task> tasks;
    Limits limits;
    Programs programs;
  };

  Journal& journal_;
  std::deque<Group> waiting_;
};

}  // namespace rsvp::harness
