// A group's members are compared with its first for as long as they prove isomorphic, which settles
// copies without any dearer invariant. At the first that does not, the method's next per-graph step
// divides the group. When no step is left, the first is compared with all and leaves with its
// class.
#include "harness/classes/comparisons.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "harness/methods/buckets.hpp"
#include "harness/methods/method.hpp"
#include "rsvp/support/counting.hpp"

namespace rsvp::harness {
namespace {

struct OpenGroup {
  std::vector<std::size_t> members;
  std::size_t step = 0;   ///< The first that has not divided it.
  std::size_t tries = 1;  ///< How many are compared at once. It doubles while all are isomorphic.
};

class Comparer {
 public:
  Comparer(const std::vector<LabelledGraph>& graphs, const Method& method, Allowance allowance)
      : graphs_(graphs),
        method_(method),
        allowance_(allowance),
        findings_(graphs.size()),
        result_{.firsts = support::indices_below(graphs.size())} {}

  ComparedClasses run(const std::vector<std::vector<std::size_t>>& groups) {
    for (const std::vector<std::size_t>& members : groups) keep_open({members});
    while (!open_.empty()) {
      compare_with_firsts();
      std::vector<OpenGroup> mixed;
      for (OpenGroup& group : std::exchange(open_, {})) {
        if (apply_verdicts(group)) {
          keep_open(std::move(group));
        } else {
          mixed.push_back(std::move(group));
        }
      }
      divide(mixed);
    }
    return std::move(result_);
  }

 private:
  using GraphPair = std::pair<std::size_t, std::size_t>;

  void keep_open(OpenGroup group) {
    while (group.step < method_.steps() && method_.is_pair_step(group.step)) ++group.step;
    if (group.step == method_.steps()) group.tries = group.members.size();
    if (group.members.size() > 1) open_.push_back(std::move(group));
  }

  static std::span<const std::size_t> tried_in(const OpenGroup& group) {
    return std::span(group.members).subspan(1, std::min(group.tries, group.members.size() - 1));
  }

  void compare_with_firsts() {
    std::vector<GraphPair> pairs;
    for (const OpenGroup& group : open_) {
      for (const std::size_t member : tried_in(group)) {
        if (!verdicts_.contains({group.members[0], member}))
          pairs.emplace_back(group.members[0], member);
      }
    }
    const auto compare = [&](std::size_t i) {
      const LabelledGraph& a = graphs_[pairs[i].first];
      const LabelledGraph& b = graphs_[pairs[i].second];
      const Finding finding = method_.compare(a, b);
      require_checked_mapping(method_, finding, a, b);
      assert(finding.verdict != Verdict::indistinguishable);
      return Finding{.verdict = finding.verdict};
    };
    const auto note = [&](std::size_t i, Outcome outcome) {
      verdicts_[pairs[i]] = std::move(outcome);
    };
    run_job({pairs.size(), allowance_, programs_of(method_, method_.steps() - 1)}, compare, note);
  }

  /// Takes out the members that are settled. Returns false if the group must now be divided.
  bool apply_verdicts(OpenGroup& group) {
    const std::size_t first = group.members[0];
    const std::size_t tried = tried_in(group).size();
    const bool is_last_chance = group.step == method_.steps();
    std::vector<std::size_t> rest{first};
    std::size_t different = 0;
    for (const std::size_t member : tried_in(group)) {
      const Outcome& outcome = verdicts_.at({first, member});
      if (outcome.result.verdict == Verdict::isomorphic) {
        result_.firsts[member] = first;
      } else if (outcome.status != Status::ok && is_last_chance) {
        result_.failures[member] = outcome;
      } else {
        rest.push_back(member);
        different += outcome.status == Status::ok ? 1 : 0;
      }
    }
    const bool were_all_copies = rest.size() == 1;
    const auto untried = std::span(group.members).subspan(1 + tried);
    rest.insert(rest.end(), untried.begin(), untried.end());
    const bool is_first_settled = different == rest.size() - 1;
    group.members.assign(rest.begin() + (is_first_settled ? 1 : 0), rest.end());
    group.tries = were_all_copies ? 2 * group.tries : 1;
    return were_all_copies || is_first_settled;
  }

  void divide(const std::vector<OpenGroup>& groups) {
    std::vector<std::pair<std::size_t, std::size_t>> tasks;  // A graph and its step.
    for (const OpenGroup& group : groups) {
      for (const std::size_t member : group.members) tasks.emplace_back(member, group.step);
    }
    const auto summarise = [&](std::size_t i) {
      const auto [graph, step] = tasks[i];
      return method_.summarise(graphs_[graph], step, findings_[graph]);
    };
    const auto note = [&](std::size_t i, Outcome outcome) {
      findings_[tasks[i].first] = std::move(outcome.result);
      if (outcome.status != Status::ok) result_.failures[tasks[i].first] = std::move(outcome);
    };
    run_job({tasks.size(), allowance_}, summarise, note);
    for (const OpenGroup& group : groups) {
      std::vector<std::size_t> finished = group.members;
      std::erase_if(finished,
                    [&](std::size_t member) { return result_.failures.contains(member); });
      std::vector<Digest> digests;
      digests.reserve(finished.size());
      for (const std::size_t member : finished) digests.push_back(findings_[member].digest);
      for (std::vector<std::size_t>& members : buckets_of(digests).shared_among(finished))
        keep_open({.members = std::move(members), .step = group.step + 1});
    }
  }

  const std::vector<LabelledGraph>& graphs_;
  const Method& method_;
  Allowance allowance_;
  std::vector<OpenGroup> open_;
  std::vector<Finding> findings_;  ///< Of each graph's latest step.
  std::map<GraphPair, Outcome> verdicts_;
  ComparedClasses result_;
};

}  // namespace

ComparedClasses compare_within(const std::vector<LabelledGraph>& graphs,
                               const std::vector<std::vector<std::size_t>>& groups,
                               const Method& method, const Allowance& allowance) {
  assert(method.traits().is_complete);
  return Comparer(graphs, method, allowance).run(groups);
}

}  // namespace rsvp::harness
