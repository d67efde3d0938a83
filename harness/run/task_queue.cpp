#include "harness/run/task_queue.hpp"

namespace rsvp::harness {

std::optional<Batch> TaskQueue::take() {
  while (!waiting_.empty()) {
    Group group = std::move(waiting_.front());
    waiting_.pop_front();
    Batch batch{.limits = group.limits, .programs = group.programs};
    if (batch.programs == Programs::for_later_batches)
      batch.lane = 1 + group.tasks.at(0).request.method;
    std::vector<std::function<void(Outcome)>> receivers;
    for (Task& task : group.tasks) {
      std::string request = pack(task.request);
      if (auto outcome = journal_.take(request, batch.limits)) {
        task.done(std::move(*outcome));
      } else {
        batch.requests.push_back(std::move(request));
        receivers.push_back(std::move(task.done));
      }
    }
    if (batch.requests.empty()) continue;
    batch.done = [this, requests = batch.requests, limits = batch.limits,
                  receivers = std::move(receivers)](std::size_t task, const PackedOutcome& packed) {
      Outcome outcome = unpacked<Finding>(packed);
      journal_.add(requests[task], limits, outcome);
      receivers[task](std::move(outcome));
    };
    return batch;
  }
  return std::nullopt;
}

}  // namespace rsvp::harness
