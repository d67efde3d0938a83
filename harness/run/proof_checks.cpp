#include "harness/run/proof_checks.hpp"

#include <utility>

#include "rsvp/checker/checker.hpp"

namespace rsvp::harness {

struct ProofChecks::Check {
  Request request;  ///< For the pair, with both graphs' progress so far.
  std::vector<std::string> heads;
  Done done;
  std::size_t next_head = 0;
};

void ProofChecks::check(std::size_t dataset, datasets::Pair graphs, std::string proof, Done done) {
  std::vector<std::string> heads = checker::heads_of(proof);
  Request request{.kind = Request::Kind::check_proof,
                  .dataset = dataset,
                  .graphs = graphs,
                  .proof = std::move(proof)};
  go_on(std::make_shared<Check>(Check{std::move(request), std::move(heads), std::move(done)}));
}

void ProofChecks::go_on(const std::shared_ptr<Check>& check) {
  Request& request = check->request;
  for (; check->next_head < check->heads.size(); ++check->next_head) {
    const std::string& head = check->heads[check->next_head];
    Slot& of_a = slots_[request.dataset][{request.graphs.a, head}];
    Slot& of_b = slots_[request.dataset][{request.graphs.b, head}];
    if (!of_a.outcome || !of_b.outcome) {
      const bool is_a = !of_a.outcome;
      Slot& slot = is_a ? of_a : of_b;
      slot.waiting.push_back(check);
      if (slot.waiting.size() > 1) return;
      const auto ended = [this, &slot](Outcome outcome) {
        slot.outcome = std::move(outcome);
        for (const auto& waiting : std::exchange(slot.waiting, {})) go_on(waiting);
      };
      Request advance{.kind = Request::Kind::advance_proof,
                      .dataset = request.dataset,
                      .graphs = {.a = is_a ? request.graphs.a : request.graphs.b},
                      .of_a = is_a ? request.of_a : request.of_b,
                      .proof = head};
      return queue_.add({{std::move(advance), ended}}, limits_);
    }
    for (const Slot* const slot : {&of_a, &of_b}) {
      if (slot->outcome->status != Status::ok) return check->done(*slot->outcome);
    }
    request.of_a = of_a.outcome->result;
    request.of_b = of_b.outcome->result;
    if (head == request.proof &&
        checker::history_of(request.of_a.data) != checker::history_of(request.of_b.data))
      return check->done({.result = {.verdict = Verdict::different}});
  }
  queue_.add({{std::move(request), check->done}}, limits_);
}

}  // namespace rsvp::harness
