#include "harness/experiment/open_attributes.hpp"

#include "harness/grouping/classifier.hpp"
#include "harness/methods/symmetries.hpp"

namespace rsvp::harness {
namespace {

InputGraph as_read(const datasets::Instance& instance, const std::string& family) {
  return {.name = family + ": " + instance.name,
          .graph = instance.graph,
          .provenance = {.vertices = instance.order(), .with_open = instance.with_open}};
}

[[noreturn]] void refuse_unsettled(const std::vector<InputGraph>& graphs, std::size_t unfinished) {
  AttributeLedger ledger;
  for (const InputGraph& named : graphs) ledger.add(named);
  ledger.refuse(graphs[unfinished].name +
                ": the limits are too low to tell whether its truth depends on");
}

void require_same_classes(const std::vector<InputGraph>& graphs, const Allowance& allowance) {
  Classifier classifier("exact", allowance);
  for (InputGraph named : graphs) classifier.add(std::move(named));
  const Classification found = classifier.finish();
  if (!found.failures.empty()) refuse_unsettled(graphs, found.failures.begin()->first);
}

void require_same_groups(const std::vector<InputGraph>& graphs, const Allowance& allowance) {
  const auto work = [](const InputGraph& named, bool /*is_alone*/) {
    const bool is_same = !named.provenance.with_open || symmetries_of(named);
    return Finding{.verdict = is_same ? Verdict::isomorphic : Verdict::different};
  };
  const std::vector<Outcome> outcomes = outcomes_of(graphs, {.work = work, .allowance = allowance});
  for (std::size_t i = 0; i < graphs.size(); ++i) {
    if (outcomes[i].status != Status::ok) refuse_unsettled(graphs, i);
    if (outcomes[i].finding.verdict == Verdict::different) refuse_symmetries(graphs[i]);
  }
}

}  // namespace

void settle_open_attributes(datasets::Dataset& dataset, TruthsOf truths,
                            const Experiment& experiment) {
  const auto has_open = [](const datasets::Instance& one) { return one.with_open != nullptr; };
  if (std::ranges::none_of(dataset.instances, has_open)) return;
  std::vector<InputGraph> graphs;
  for (datasets::Instance& instance : dataset.instances) {
    graphs.push_back(as_read(instance, dataset.family.id));
    instance.with_open.reset();
  }
  const Allowance allowance{{experiment.solver_timeout, experiment.memory_megabytes << 20},
                            experiment.processes};
  if (truths == TruthsOf::symmetries) return require_same_groups(graphs, allowance);
  // A graph is isomorphic to its relabelling whatever counts.
  if (dataset.family.pairing != datasets::Pairing::relabel) require_same_classes(graphs, allowance);
}

}  // namespace rsvp::harness
