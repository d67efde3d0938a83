#include "harness/run/open_attributes.hpp"

#include "harness/classes/classifier.hpp"
#include "rsvp/symmetries.hpp"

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
  const auto refusal_of = [](const InputGraph& named, bool /*is_alone*/) -> std::string {
    try {
      if (named.provenance.with_open) symmetries(named);
      return {};
    } catch (const Error& refusal) {
      return refusal.what();
    }
  };
  work_on_graphs<std::string>(graphs, {allowance}, refusal_of,
                              [&](std::size_t i, const OutcomeOf<std::string>& outcome) {
                                if (outcome.status != Status::ok) refuse_unsettled(graphs, i);
                                if (!outcome.result.empty()) throw Error(outcome.result);
                              });
}

}  // namespace

void settle_open_attributes(datasets::Dataset& dataset, const Experiment& experiment) {
  const auto has_open = [](const datasets::Instance& one) { return one.with_open != nullptr; };
  if (std::ranges::none_of(dataset.instances, has_open)) return;
  std::vector<InputGraph> graphs;
  for (datasets::Instance& instance : dataset.instances) {
    graphs.push_back(as_read(instance, dataset.family.id));
    instance.with_open.reset();
  }
  const Allowance allowance = experiment.solver_allowance();
  if (experiment.options.is_of_single_graphs()) require_same_groups(graphs, allowance);
  if (experiment.options.is_of_single_graphs() && !experiment.options.has_forms()) return;
  // A graph is isomorphic to its relabelling whatever counts.
  if (dataset.family.pairing != datasets::Pairing::relabel) require_same_classes(graphs, allowance);
}

}  // namespace rsvp::harness
