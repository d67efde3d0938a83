#include "harness/run/summaries.hpp"

#include <utility>

#include "harness/run/answers.hpp"
#include "harness/run/unions.hpp"

namespace rsvp::harness {

const Outcome* Summaries::find(const StepId& id, double seconds) const {
  if (const Answers* const answers = methods_.at(id.method).method->answers())
    return &answers->of_graph(id.dataset, id.instance);
  const auto slot = slots_.find(id);
  if (slot == slots_.end() || !slot->second.outcome) return nullptr;
  const Outcome& outcome = *slot->second.outcome;
  return outcome.status == Status::timeout && outcome.seconds < seconds ? nullptr : &outcome;
}

const Finding& Summaries::latest(StepId id) const {
  static const Finding none;
  for (; methods_.at(id.method).method->is_pair_step(id.step); --id.step) {
    if (id.step == 0) return none;
  }
  return slots_.at(id).outcome.value().result;
}

Task Summaries::task_for(const StepId& id) {
  Request request{.kind = Request::Kind::summarise,
                  .dataset = id.dataset,
                  .graphs = {.a = id.instance},
                  .method = id.method,
                  .step = id.step,
                  .numbering = id.numbering};
  if (id.step != 0)
    request.of_a = latest({id.dataset, id.instance, id.method, id.step - 1, id.numbering});
  return {std::move(request), [this, id](Outcome outcome) {
            Slot& slot = slots_[id];
            slot.outcome = std::move(outcome);
            slot.is_running = false;
            for (const auto& ended : std::exchange(slot.waiting, {})) ended();
          }};
}

std::optional<Outcome> Summaries::without_work(const StepId& id) const {
  const ConfiguredMethod& configured = methods_.at(id.method);
  if (configured.is_union()) {
    std::vector<const Outcome*> outcomes;
    for (const std::size_t member : configured.members) {
      outcomes.push_back(find({id.dataset, id.instance, member, 0}, 0));
      if (outcomes.back() == nullptr) return Outcome{Status::skipped, "a seed has no answer"};
    }
    return united_outcome(outcomes);
  }
  if (const auto refusal = configured.refusal(datasets_[id.dataset].instances[id.instance].graph))
    return Outcome{Status::skipped, *refusal};
  return std::nullopt;
}

void Summaries::request(const std::vector<StepId>& ids, double seconds, std::size_t batch,
                        const std::function<void()>& ended) {
  std::vector<Task> tasks;
  std::size_t known = 0;
  for (const StepId& id : ids) {
    const ConfiguredMethod& configured = methods_.at(id.method);
    if (configured.method->answers() != nullptr) {
      ++known;
      continue;
    }
    Slot& slot = slots_[id];
    if (!slot.outcome) slot.outcome = without_work(id);
    if (find(id, seconds) != nullptr) {
      ++known;
    } else {
      slot.waiting.push_back(ended);
      if (!std::exchange(slot.is_running, true)) tasks.push_back(task_for(id));
    }
    if (tasks.size() == batch || (&id == &ids.back() && !tasks.empty())) {
      queue_.add(std::exchange(tasks, {}), {seconds, configured.limits.bytes},
                 programs_of(*configured.method, id.step));
    }
  }
  for (; known > 0; --known) ended();
}

void Summaries::forget(std::size_t dataset, std::optional<std::size_t> method) {
  // A batch may still be at work on graphs whose pairs have all ended.
  for (auto slot = slots_.lower_bound({dataset, 0, 0, 0});
       slot != slots_.end() && slot->first.dataset == dataset;) {
    const bool stays = slot->second.is_running || (method && slot->first.method != *method);
    slot = stays ? std::next(slot) : slots_.erase(slot);
  }
}

}  // namespace rsvp::harness
