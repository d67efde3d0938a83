#include "harness/classes/classifier.hpp"

#include <unordered_map>

#include "harness/methods/registry.hpp"

namespace rsvp::harness {

Classifier::Classifier(const std::string& method, const Allowance& allowance, Witness witness)
    : method_(make_method(method)),
      allowance_(allowance),
      witness_(std::move(witness)),
      stream_(make_stream()) {}

GraphStream<Digest> Classifier::make_stream() {
  if (method_->kind() == MethodKind::pairwise && !is_exact())
    throw Error(method_->name() + " leaves some pairs open, so it finds no classes; use exact");
  const auto digest_of = [value_of = value_by(method_, allowance_.processes)](
                             const InputGraph& named, bool is_alone) {
    return value_of(named, is_alone).digest;
  };
  return {plan_for(method_, allowance_), digest_of, std::bind_front(&Classifier::receive, this)};
}

void Classifier::add(InputGraph&& named) {
  if (is_exact()) ledger_.add(named);
  if (is_exact() && named.provenance.with_open) {
    if (!with_open_) with_open_ = std::make_unique<Classifier>(method_->name(), allowance_);
    with_open_->add({.name = named.name, .graph = with_open_attributes(named)});
    open_names_[added_] = named.name;
  }
  ++added_;
  stream_.add(std::move(named));
}

void Classifier::receive(InputGraph& named, const OutcomeOf<Digest>& outcome) {
  const std::size_t index = result_.class_of.size();
  DigestGroups::Entry entry{.number = Classification::no_class, .is_new = true};
  if (outcome.status == Status::ok) {
    // A graph and its reduction share a digest, and only their orders tell them apart.
    Digest digest = outcome.result;
    if (is_exact()) digest.low += named.graph.order();
    entry = groups_.add(digest);
  } else {
    result_.failures[index] = outcome.with(Finding());
  }
  result_.class_of.push_back(entry.number);
  if (witness_) witness_(named, !entry.is_new && !named.provenance.with_open);
}

void Classifier::check_open_attributes() {
  const Classification finer = std::exchange(with_open_, nullptr)->finish();
  constexpr std::size_t nothing_open = SIZE_MAX;
  struct First {
    std::size_t graph;
    std::size_t finer_class;
  };
  std::unordered_map<std::uint32_t, First> firsts;
  for (std::size_t graph = 0, next_open = 0; graph < added_; ++graph) {
    std::size_t finer_class = nothing_open;
    if (open_names_.contains(graph)) {
      finer_class = finer.class_of[next_open];
      if (finer_class == Classification::no_class) {
        result_.class_of[graph] = Classification::no_class;
        result_.failures.try_emplace(graph, finer.failures.at(next_open));
      }
      ++next_open;
    }
    if (result_.class_of[graph] == Classification::no_class) continue;
    const First first =
        firsts.try_emplace(result_.class_of[graph], First{graph, finer_class}).first->second;
    if (first.finer_class == finer_class) continue;
    const std::size_t culprit = finer_class == nothing_open ? first.graph : graph;
    ledger_.refuse(open_names_.at(culprit) + " is isomorphic to another graph only without");
  }
}

Classification Classifier::finish() {
  stream_.flush();
  if (with_open_) check_open_attributes();
  std::vector<std::uint32_t> numbers(groups_.count(), Classification::no_class);
  groups_ = {};
  for (std::uint32_t& group : result_.class_of) {
    if (group == Classification::no_class) continue;
    if (numbers[group] == Classification::no_class) numbers[group] = result_.classes++;
    group = numbers[group];
  }
  return std::move(result_);
}

}  // namespace rsvp::harness
