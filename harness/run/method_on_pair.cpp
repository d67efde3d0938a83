#include "harness/run/method_on_pair.hpp"

#include <algorithm>
#include <array>

#include "harness/run/answers.hpp"

namespace rsvp::harness {
namespace {

/// It lives for as long as a task or a summary's waiting list refers to it.
class MethodOnPair : public std::enable_shared_from_this<MethodOnPair> {
 public:
  MethodOnPair(const RunPair& pair, std::size_t index, double seconds,
               std::function<void(PairAnswer)> done)
      : pair_(pair),
        index_(index),
        method_(*pair.context.methods.at(index).method),
        seconds_(seconds),
        done_(std::move(done)),
        cell_{.method = method_.name()} {}

  void take_step() {
    if (const Answers* const answers = method_.answers()) {
      if (const Outcome* const given = answers->of_pair(pair_.dataset, pair_.graphs))
        return end_step(*given);
    }
    if (method_.is_pair_step(step_)) return start_pair_step();
    Summaries& summaries = pair_.context.summaries;
    const std::array<StepId, 2> ids{id_of(pair_.graphs.a), id_of(pair_.graphs.b)};
    for (const StepId& id : ids) {
      const Outcome* const outcome = summaries.find(id, seconds_);
      if (outcome != nullptr && outcome->status != Status::ok) return end_step(*outcome);
    }
    // One after the other, so that a graph that times out spares its partner's time.
    for (const StepId& id : ids) {
      if (summaries.find(id, seconds_) != nullptr) continue;
      return summaries.request({id}, seconds_, 1,
                               [self = shared_from_this()] { self->take_step(); });
    }
    const Outcome& of_a = *summaries.find(ids[0], seconds_);
    const Outcome& of_b = *summaries.find(ids[1], seconds_);
    end_step({.seconds = of_a.seconds + of_b.seconds,
              .peak_bytes = std::max(of_a.peak_bytes, of_b.peak_bytes),
              .result = method_.decide(step_, {pair_.graph_a(), of_a.result},
                                       {pair_.graph_b(), of_b.result})});
  }

 private:
  [[nodiscard]] StepId id_of(std::size_t instance) const {
    return {pair_.dataset, instance, index_, step_, pair_.numbering};
  }

  void start_pair_step() {
    const RunContext& context = pair_.context;
    for (const LabelledGraph* const graph : {&pair_.graph_a(), &pair_.graph_b()}) {
      if (const auto refusal = context.methods.at(index_).refusal(*graph))
        return end_step({.status = Status::skipped, .reason = *refusal});
    }
    Request request{.kind = Request::Kind::decide,
                    .dataset = pair_.dataset,
                    .graphs = pair_.graphs,
                    .method = index_,
                    .step = step_,
                    .numbering = pair_.numbering,
                    .of_a = context.summaries.latest(id_of(pair_.graphs.a)),
                    .of_b = context.summaries.latest(id_of(pair_.graphs.b))};
    const auto ended = [self = shared_from_this()](const Outcome& outcome) {
      self->end_step(outcome);
    };
    context.queue.add({{std::move(request), ended}},
                      {seconds_, context.methods.at(index_).limits.bytes},
                      programs_of(method_, step_));
  }

  void end_step(const Outcome& outcome) {
    cell_.status = outcome.status;
    cell_.reason = outcome.reason;
    cell_.is_cut_short = outcome.is_cut_short;
    cell_.seconds += outcome.seconds;
    cell_.peak_bytes = std::max(cell_.peak_bytes, outcome.peak_bytes);
    if (outcome.status != Status::ok || outcome.result.verdict) return finish(outcome.result);
    ++step_;
    take_step();
  }

  /// The worker has checked the mapping.
  void finish_claim(const Finding& finding) {
    cell_.verdict = finding.verdict;
    cell_.claim = finding.claim;
    cell_.has_false_mapping = !finding.mapping_flaw.empty();
    cell_.reason = finding.mapping_flaw;
    done_({.cell = cell_});
  }

  void finish(const Finding& finding) {
    if (finding.claim) return finish_claim(finding);
    const bool is_mapped =
        finding.verdict != Verdict::different &&
        is_isomorphism(pair_.graph_a().coloured(), pair_.graph_b().coloured(), finding.mapping);
    if (finding.verdict == Verdict::isomorphic && !is_mapped) {
      cell_.status = Status::crashed;
      cell_.reason = cell_.method + " gave a mapping that is not an isomorphism";
      return done_({.cell = cell_, .fault = Fault{Fault::Kind::false_evidence, cell_.reason}});
    }
    cell_.verdict = finding.verdict;
    cell_.stage = finding.stage;
    cell_.is_near_miss = finding.is_near_miss;
    cell_.doubt = finding.doubt;
    if (cell_.verdict == Verdict::indistinguishable && !finding.mapping.empty())
      cell_.candidate_is_isomorphism = is_mapped;
    done_({.cell = cell_, .proof = finding.proof, .mapping = finding.mapping});
  }

  RunPair pair_;
  std::size_t index_;
  const Method& method_;
  double seconds_;
  std::function<void(PairAnswer)> done_;
  std::size_t step_ = 0;
  Cell cell_;
};

}  // namespace

void start_method(const RunPair& pair, std::size_t index, double seconds,
                  std::function<void(PairAnswer)> done) {
  std::make_shared<MethodOnPair>(pair, index, seconds, std::move(done))->take_step();
}

}  // namespace rsvp::harness
