// Two graphs are isomorphic exactly when their components can be paired off isomorphically. Any two
// that are isomorphic can be paired at once, since isomorphism is transitive.
//
// Components that the engine's digests have not told apart form a group. Its members are paired in
// order while that works, which settles a group of copies without any dearer invariant. At the
// first failure the group is divided by the next graph stage.
#include <array>
#include <deque>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "rsvp/engine/engine.hpp"
#include "rsvp/engine/simplify/components.hpp"

namespace rsvp::engine {
namespace {

/// Components by their numbers, those of A and those of B.
using Group = std::array<std::vector<std::size_t>, 2>;

/// The refutation where a script tells more components like this one from the rest in one graph.
Decision census(std::size_t component, const Script& script) {
  return {.verdict = Verdict::different,
          .proof = fmt::format("census {}\n{}end\n", component, script_text(script, Idle::kept))};
}

class Matching {
 public:
  Matching(std::vector<Component> of_a, std::vector<Component> of_b, Vertex order, Means means)
      : engine_(means.engine),
        budget_(means.budget),
        count_in_a_(of_a.size()),
        components_(std::move(of_a)),
        partners_(components_.size() + of_b.size()),
        mapping_(order) {
    for (std::size_t i = 0; i < components_.size() + of_b.size(); ++i)
      all_[i < components_.size() ? 0 : 1].push_back(i);
    std::ranges::move(of_b, std::back_inserter(components_));
    for (Component& one : components_) profiles_.emplace_back(one.graph, std::move(one.colours));
  }

  Decision run() {
    Decision decision = divide(all_, 0);
    if (decision.verdict == Verdict::different && lone_) decision.proof = refutation_of(*lone_);
    if (decision.verdict == Verdict::isomorphic) decision.mapping = std::move(mapping_);
    return decision;
  }

 private:
  /// A component of A that has no partner, with the last stage that divided its group.
  struct Lone {
    std::size_t number;
    std::size_t stage;
  };

  /// Divides a group by a graph stage, and settles the parts, the smallest components first.
  Decision divide(const Group& group, std::size_t stage) {
    std::map<std::pair<std::size_t, Digest>, Group> parts;
    for (const int side : {0, 1}) {
      for (const std::size_t i : group[side])
        parts[{pass_steps(components_[i].graph), summary(i, stage).digest}][side].push_back(i);
    }
    const Script* longest = nullptr;
    for (const auto& [key, part] : parts) {
      if (part[0].size() == part[1].size()) continue;
      const Script& script = summary(part[part[0].empty() ? 1 : 0][0], stage).script;
      if (longest == nullptr || script.size() > longest->size()) longest = &script;
    }
    if (longest != nullptr) return census(group[0][0], *longest);
    Verdict verdict = Verdict::isomorphic;
    for (auto& [key, part] : parts) {
      Decision decision = settle(std::move(part), stage);
      if (decision.verdict == Verdict::different) return decision;
      if (decision.verdict == Verdict::indistinguishable) verdict = decision.verdict;
    }
    return {.verdict = verdict};
  }

  Decision settle(Group group, std::size_t stage) {
    for (auto& [of_a, of_b] = group; !of_a.empty(); of_a.pop_back(), of_b.pop_back()) {
      const Decision& decision = compare(of_a.back(), of_b.back());
      if (decision.verdict == Verdict::isomorphic) {
        pair_off(of_a.back(), decision.mapping, of_b.back());
        continue;
      }
      if (of_a.size() == 1) {
        if (decision.verdict == Verdict::different) lone_ = {of_a[0], stage};
        return decision;
      }
      const std::span<const Stage> stages = engine_.stages();
      while (++stage < stages.size()) {
        if (stages[stage].summarise != nullptr) return divide(group, stage);
      }
      return sort_into_classes(group, stages.size() - 1);
    }
    return {.verdict = Verdict::isomorphic};
  }

  /// Compares each component with the first of each class so far.
  Decision sort_into_classes(const Group& group, std::size_t stage) {
    std::map<std::size_t, Group> classes;  // By their first components.
    bool are_distinct = true;
    for (const int side : {0, 1}) {
      for (const std::size_t i : group[side]) {
        const auto is_its_class = [&](const auto& one) {
          const Verdict verdict = compare(one.first, i).verdict;
          are_distinct &= verdict != Verdict::indistinguishable;
          return verdict == Verdict::isomorphic;
        };
        const auto found = std::ranges::find_if(classes, is_its_class);
        classes[found != classes.end() ? found->first : i][side].push_back(i);
      }
    }
    for (const auto& [first, members] : classes) {
      if (members[0].size() != members[1].size() && !are_distinct) return {};
      if (members[0].size() > members[1].size()) lone_ = {members[0].back(), stage};
      for (std::size_t k = 0; k < std::min(members[0].size(), members[1].size()); ++k) {
        const std::size_t own = members[0][k];
        Mapping mapping = compare(first, members[1][k]).mapping;
        if (own != first) {
          const Mapping from_first = std::exchange(mapping, inverse(compare(first, own).mapping));
          for (Vertex& image : mapping) image = from_first[image];
        }
        pair_off(own, mapping, members[1][k]);
      }
    }
    return {.verdict = lone_ ? Verdict::different : Verdict::isomorphic};
  }

  /// Cancels the pairs among the components that colour refinement takes for the lone one, and
  /// refutes each other candidate.
  std::string refutation_of(Lone lone) {
    const Digest digest = summary(lone.number, 0).digest;
    std::string text = fmt::format("component {}\n", lone.number);
    for (const std::size_t i : all_[1]) {
      if (summary(i, 0).digest != digest || text.empty()) continue;
      if (partners_[i]) {
        text += fmt::format("match {} {} {}", *partners_[i], i - count_in_a_,
                            map_text(moves_between(*partners_[i], i)));
        continue;
      }
      Decision decision;
      for (std::size_t stage = 0; stage <= lone.stage && decision.proof.empty(); ++stage) {
        if (engine_.stages()[stage].summarise != nullptr)
          decision =
              engine_.compare(profiles_[lone.number], profiles_[i], budget_, stage, stage + 1);
      }
      add_case(text, i - count_in_a_,
               (decision.proof.empty() ? compare(lone.number, i) : decision).proof);
    }
    return text.empty() ? text : text + "end\n";
  }

  [[nodiscard]] Moves moves_between(std::size_t own, std::size_t other) const {
    const std::vector<Vertex>& targets = components_[other].originals;
    Mapping mapping;
    for (const Vertex v : components_[own].originals)
      mapping.push_back(std::ranges::lower_bound(targets, mapping_[v]) - targets.begin());
    return moves_of(mapping);
  }

  const Summary& summary(std::size_t component, std::size_t stage) {
    return engine_.summary(profiles_[component], stage, budget_);
  }

  const Decision& compare(std::size_t first, std::size_t second) {
    const auto known = decisions_.find({first, second});
    if (known != decisions_.end()) return known->second;
    return decisions_[{first, second}] =
               engine_.compare(profiles_[first], profiles_[second], budget_);
  }

  void pair_off(std::size_t own, const Mapping& mapping, std::size_t other) {
    partners_[other] = own;
    for (Vertex v = 0; v < mapping.size(); ++v)
      mapping_[components_[own].originals[v]] = components_[other].originals[mapping[v]];
  }

  const Engine& engine_;
  Budget& budget_;
  std::size_t count_in_a_;
  std::vector<Component> components_;
  std::vector<std::optional<std::size_t>> partners_;  ///< Of B's components.
  std::optional<Lone> lone_;
  std::deque<Profile> profiles_;
  Group all_;
  std::map<std::pair<std::size_t, std::size_t>, Decision> decisions_;
  Mapping mapping_;
};

}  // namespace

Decision match_components(Side a, Side b, Means means) {
  if (a.graph.order() != b.graph.order())
    return {.verdict = Verdict::different, .proof = differ_text};
  if (a.graph.order() == 0) return {.verdict = Verdict::isomorphic, .stage = "simplification"};
  auto of_a = components_of(a, means.budget);
  auto of_b = components_of(b, means.budget);
  if (!of_a && !of_b) return {};
  if (!of_a || !of_b) return census(0, {});
  Decision decision = Matching(std::move(*of_a), std::move(*of_b), a.graph.order(), means).run();
  const bool is_mapped = decision.verdict == Verdict::isomorphic;
  return !is_mapped || is_isomorphism(a.graph, b.graph, decision.mapping) ? std::move(decision)
                                                                          : Decision();
}

}  // namespace rsvp::engine
