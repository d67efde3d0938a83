// An isomorphism is a 0/1 matrix X with AX = XB whose rows and columns sum to 1. These equations
// hold under every modulus, so the graphs differ if they have no solution under one. Otherwise the
// candidates that no solution allows are dropped, and the smaller system is solved again.
// docs/internals/engine.md works through an example.
#include <cassert>
#include <map>

#include "rsvp/engine/classes.hpp"
#include "rsvp/engine/linear/refutation.hpp"
#include "rsvp/engine/linear/sampling.hpp"
#include "rsvp/signature/primes.hpp"

namespace rsvp::engine {
namespace {

/// For each prime that divides a class's size, most used first, its highest power that does. For
/// any other prime, the matrix with 1/k throughout each class of size k is a solution.
std::vector<Modulus> useful_moduli(const Classes& classes) {
  constexpr std::size_t primes_below_256 = 54;
  std::map<Vertex, std::size_t> sizes;  // How many classes have each.
  for (Vertex number = 0; number < classes.count(); ++number) ++sizes[classes.size(number)];
  std::multimap<std::size_t, Modulus, std::greater<>> ranked;
  for (const Word word : first_primes(primes_below_256)) {
    const auto prime = static_cast<unsigned>(word);
    Modulus highest{.prime = prime, .value = prime};
    std::size_t uses = 0;
    for (const auto& [size, count] : sizes) {
      uses += size % prime == 0 ? count : 0;
      while (highest.value * prime <= Modulus::largest && size % (highest.value * prime) == 0)
        highest.value *= prime;
    }
    if (uses != 0) ranked.emplace(uses, highest);
  }
  std::vector<Modulus> moduli;
  for (const auto& [uses, modulus] : ranked) moduli.push_back(modulus);
  return moduli;
}

class LinearSolver {
 public:
  LinearSolver(Side a, Side b, Budget& budget) : a_(a.graph), b_(b.graph), budget_(budget) {
    const Classes classes(b.colours);
    moduli_ = useful_moduli(classes);
    // The equations must fit in memory that is near linear in the graph.
    Budget room(budget.context(), (std::size_t{1} << 25) + 128 * pass_steps(a_));
    for (Vertex u = 0; u < a_.order(); ++u)
      room.spend(classes.with_colour(a.colours[u]).size() * (a_.degree(u) + 1));
    for (const Word colour : a.colours) {
      const std::span<const Vertex> members = classes.with_colour(colour);
      budget.spend(16 * members.size());
      candidates_.emplace_back(members.begin(), members.end());
    }
  }

  Decision run() {
    if (!narrow() || !is_solvable_under_powers()) return refutation();
    // Once a candidate has been guessed, only a mapping can come of it.
    for (has_guessed_ = true; !settled_mapping();) {
      const auto open =
          std::ranges::find_if(candidates_, [](const auto& row) { return row.size() > 1; });
      if (open == candidates_.end()) return {};
      open->resize(1);
      if (!narrow()) return {};
    }
    return {.verdict = Verdict::isomorphic, .mapping = *settled_mapping()};
  }

 private:
  bool is_solvable(Modulus modulus) {
    if (has_guessed_) rounds_.clear();
    return rounds_.emplace_back(a_, b_, candidates_, modulus, budget_).elimination.is_solvable();
  }

  /// Drops candidates, field by field, until none goes. False if a system has no solution.
  bool narrow() {
    for (std::size_t turn = 0, idle = 0; idle < moduli_.size() && !settled_mapping(); ++turn) {
      const unsigned prime = moduli_[turn % moduli_.size()].prime;
      if (!is_solvable({.prime = prime, .value = prime})) return false;
      Candidates kept = sampled_candidates(rounds_.back(), random_, budget_);
      idle = kept == candidates_ ? idle + 1 : 0;
      candidates_ = std::move(kept);
    }
    return true;
  }

  /// A twist of 2 modulo 4 vanishes over GF(2), and shows only here.
  bool is_solvable_under_powers() {
    return settled_mapping() || std::ranges::all_of(moduli_, [&](Modulus modulus) {
             return modulus.is_field() || is_solvable(modulus);
           });
  }

  /// The isomorphism, if one candidate is left for each vertex and they form one.
  [[nodiscard]] std::optional<Mapping> settled_mapping() const {
    Mapping mapping;
    for (const std::vector<Vertex>& row : candidates_) {
      if (row.size() != 1) return std::nullopt;
      mapping.push_back(row[0]);
    }
    return is_isomorphism(a_, b_, mapping) ? std::optional(mapping) : std::nullopt;
  }

  Decision refutation() {
    assert(!has_guessed_);
    auto proof = write_refutation(rounds_, budget_);
    return proof ? Decision{.verdict = Verdict::different, .proof = std::move(*proof)} : Decision{};
  }

  const Graph& a_;
  const Graph& b_;
  Budget& budget_;
  std::vector<Modulus> moduli_;
  Candidates candidates_;
  std::deque<Round> rounds_;
  bool has_guessed_ = false;
  Random random_{0};
};

Decision solve_linear(Side a, Side b, std::size_t steps, Budget& budget) {
  Decision decision;
  budget.lend(steps, [&](Budget& part) { decision = LinearSolver(a, b, part).run(); });
  return decision;
}

}  // namespace

Decision solve_small_classes(Side a, Side b, Means means) {
  if (!Classes(a.colours).are_small()) return {};
  return solve_linear(a, b, attempt_steps(a.graph), means.budget);
}

Decision solve_any_classes(Side a, Side b, Means means) {
  return solve_linear(a, b, 4 * attempt_steps(a.graph), means.budget);
}

}  // namespace rsvp::engine
