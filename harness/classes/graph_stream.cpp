#include "harness/classes/graph_stream.hpp"

#include <cmath>

#include "harness/jobs/machine.hpp"
#include "harness/methods/registry.hpp"

namespace rsvp::harness {

StreamPlan plan_for(const MethodPointer& method, const Allowance& allowance) {
  require_digests(*method);
  const Limits limits = allowance.limits;
  const std::size_t bytes = limits.bytes != 0 ? limits.bytes : physical_memory();
  StreamPlan plan{.allowance = allowance};
  plan.refusal = [=](const LabelledGraph& graph) { return method->refusal(graph, bytes); };
  if (method->kind() == MethodKind::external) {
    plan.programs =
        method->traits().is_batched ? Programs::for_later_batches : Programs::for_a_task;
  } else {
    plan.is_isolated =
        method->kind() == MethodKind::solver || std::isfinite(limits.seconds) || limits.bytes != 0;
  }
  return plan;
}

GraphWork<Finding> value_by(const MethodPointer& method, unsigned threads) {
  require_digests(*method);
  if (method->kind() == MethodKind::external) {
    return [=](const InputGraph& named, bool /*is_alone*/) {
      return method->summarise(named.graph, 0, {});
    };
  }
  const MethodPointer parallel = make_method(method->name(), threads);
  return [=](const InputGraph& named, bool is_alone) {
    return Finding{(is_alone ? parallel : method)->digest_of(named.graph)};
  };
}

}  // namespace rsvp::harness
