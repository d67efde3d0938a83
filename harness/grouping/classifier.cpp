#include "harness/grouping/classifier.hpp"

#include "baselines/class_digest.hpp"
#include "harness/grouping/comparisons.hpp"
#include "harness/methods/registry.hpp"

namespace rsvp::harness {

Classifier::Classifier(const std::string& method, const Allowance& allowance, Witness witness)
    : method_(make_method(method)),
      allowance_(allowance),
      witness_(std::move(witness)),
      stream_(setup()) {}

GraphStream::Setup Classifier::setup() {
  // A graph whose digest is not complete gets the verdict that nothing is decided.
  const auto quick_digest = [](const InputGraph& named, bool /*is_alone*/) {
    const auto [digest, is_complete] = baselines::class_digest(named.graph.coloured());
    Finding finding{digest};
    if (!is_complete) finding.verdict = Verdict::indistinguishable;
    return finding;
  };
  const auto is_tiny = [](const LabelledGraph& graph) {
    return graph.order() <= baselines::largest_instant_order &&
           graph.coloured().order() <= baselines::largest_instant_order;
  };
  const bool is_pairwise = method_->kind() == MethodKind::pairwise;
  if (is_pairwise && !is_exact())
    throw Error(method_->name() + " leaves some pairs open, so it finds no classes; use exact");
  GraphStream::Setup setup =
      is_pairwise
          ? GraphStream::Setup{.work = quick_digest, .allowance = allowance_, .is_instant = is_tiny}
          : digest_setup(method_, allowance_);
  setup.done = std::bind_front(&Classifier::receive, this);
  return setup;
}

void Classifier::receive(InputGraph& named, const Outcome& outcome) {
  const std::size_t index = result_.class_of.size();
  const bool is_held = outcome.finding.verdict.has_value();
  DigestGroups::Place place{.group = Classification::no_class, .is_new = true};
  if (outcome.status == Status::ok) {
    place = groups_.add(outcome.finding.digest);
  } else {
    result_.failures[index] = outcome;
  }
  result_.class_of.push_back(place.group);
  if (witness_) witness_(named, !place.is_new && !is_held);
  if (!is_held) return;
  held_.push_back(std::move(named.graph));
  held_indices_.push_back(index);
}

void Classifier::compare_held_graphs() {
  std::map<std::uint32_t, std::vector<std::size_t>> by_group;
  for (std::size_t i = 0; i < held_.size(); ++i)
    by_group[result_.class_of[held_indices_[i]]].push_back(i);
  std::vector<std::vector<std::size_t>> groups;
  groups.reserve(by_group.size());
  for (auto& [group, members] : by_group) groups.push_back(std::move(members));
  const auto [firsts, failures] = compare_within(held_, groups, *method_, allowance_);
  for (std::size_t i = 0; i < held_.size(); ++i)
    result_.class_of[held_indices_[i]] = groups_.count() + firsts[i];
  for (const auto& [i, outcome] : failures) {
    result_.class_of[held_indices_[i]] = Classification::no_class;
    result_.failures[held_indices_[i]] = outcome;
  }
}

Classification Classifier::finish() {
  stream_.flush();
  if (!held_.empty()) compare_held_graphs();
  std::vector<std::uint32_t> numbers(groups_.count() + held_.size(), Classification::no_class);
  groups_ = {};
  for (std::uint32_t& group : result_.class_of) {
    if (group == Classification::no_class) continue;
    if (numbers[group] == Classification::no_class) numbers[group] = result_.classes++;
    group = numbers[group];
  }
  return std::move(result_);
}

}  // namespace rsvp::harness
