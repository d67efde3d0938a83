// Individualisation and refinement. A path of choices in A ends in an order of its vertices. Every
// isomorphism takes it to a path in B with the same traces, so a search of B's choices finds a
// mapping or shows that there is none.
//
// Take a hexagon for A and two triangles for B. The path starts at a vertex of A. Refinement finds
// that its two neighbours have two further neighbours. At each of the six choices in B they have
// none, so the traces part at the second step, and the graphs differ.
#include <algorithm>
#include <cassert>
#include <limits>

#include "rsvp/engine/invariants/plane.hpp"
#include "rsvp/engine/search/symmetries.hpp"
#include "rsvp/engine/search/tree.hpp"
#include "rsvp/engine/search/walks.hpp"

namespace rsvp::engine {
namespace {

/// Enough for a graph that is easy: some dozens of refinements, and a small part of what the later
/// stages cost. A deep path suggests a large group, and gets enough to find its generators.
std::size_t modest_steps(const Graph& graph, std::size_t levels) {
  constexpr std::size_t most_for_depth = std::size_t{1} << 25;
  const std::size_t least = levels > 2 ? 1 << 17 : 1 << 13;
  const std::size_t order = graph.order();
  const std::size_t refinement = order + 2 * graph.size();
  const std::size_t paid_levels = std::min<std::size_t>(levels, 4096);
  return 64 * refinement + std::min(order * order / 2, 256 * refinement) + least +
         std::min((32 + paid_levels) * paid_levels * refinement, most_for_depth);
}

/// Each attempt is dearer to prepare than the last, and prunes more.
class PairSearch {
 public:
  /// `path` is a first one in A, and `modest` the steps that are enough for an easy graph.
  PairSearch(Partition& a, Partition& b, Path path, std::size_t modest, Budget& budget)
      : a_(a), b_(b), budget_(budget), modest_(modest), path_(std::move(path)) {}

  Decision run() {
    // On a deep path one wrong choice can cost all that is given, and the symmetries do better. A
    // path of one choice has little use for them.
    const std::size_t without_depth = 4 * modest_steps(a_.graph(), 0);
    if (attempt(path_.levels.size() > 1 ? std::min(share(3), without_depth) : 2 * share(3), {}))
      return result_;

    budget_.lend(share(4), [&](Budget& part) {
      rule_ = lighter_rule(path_, a_, part);
      path_ = random_path(a_, rule_, 0, part);
    });
    find_symmetries_along(path_, a_);
    if (attempt(share(3), {})) return result_;

    WalkResult walks;
    budget_.lend(budget_.left() / 4 * 3,
                 [&](Budget& part) { walks = walk_at_random(a_, b_, rule_, part); });
    if (walks.isomorphism) return {.verdict = Verdict::isomorphic, .mapping = *walks.isomorphism};

    Generators symmetries = std::move(walks.symmetries_of_b);
    Path own_path;
    if (budget_.lend(share(4), [&](Budget& part) { own_path = random_path(b_, rule_, 0, part); }))
      std::ranges::move(find_symmetries_along(own_path, b_), std::back_inserter(symmetries));
    attempt(budget_.left(), symmetries);
    return result_;
  }

 private:
  /// For a step that is worth taking only where it is quick.
  [[nodiscard]] std::size_t share(std::size_t divisor) const {
    return std::min(8 * modest_, budget_.left() / divisor);
  }

  Generators find_symmetries_along(Path& path, Partition& partition) {
    Generators found;
    budget_.lend(share(2), [&](Budget& part) { found = find_symmetries(path, partition, part); });
    return found;
  }

  /// Whether it decided the pair.
  bool attempt(std::size_t steps, const Generators& symmetries_of_b) {
    return budget_.lend(steps, [&](Budget& part) {
      result_ = search_tree({a_.graph(), path_}, b_, symmetries_of_b, part);
    });
  }

  Partition& a_;
  Partition& b_;
  Budget& budget_;
  std::size_t modest_;
  Path path_;
  CellRule rule_;
  Decision result_;
};

/// The budget is a multiple of the modest one, and at least `least_steps`.
Decision search(Partition a, Partition b, std::size_t multiple, std::size_t least_steps,
                Budget& budget) {
  assert(a.graph().order() == b.graph().order());
  Path path = random_path(a, {}, 0, budget);
  const std::size_t modest = modest_steps(a.graph(), path.levels.size());
  Decision decision;
  budget.lend(std::max(multiple * modest, least_steps), [&](Budget& part) {
    decision = PairSearch(a, b, std::move(path), modest, part).run();
  });
  return decision;
}

}  // namespace

// Where refinement guides every choice well, this takes less time than simplification.
Decision search_at_a_glance(Side a, Side b, Means means) {
  constexpr std::size_t largest_pass = 1 << 13;
  if (pass_steps(a.graph) > largest_pass) return {};
  Decision decision;
  means.budget.lend(64 * pass_steps(a.graph), [&](Budget& part) {
    Partition of_a(a, {});
    Partition of_b(b, {});
    const Path path = random_path(of_a, {}, 0, part);
    decision = search_tree({a.graph, path}, of_b, {}, part);
  });
  return decision;
}

Decision search_briefly(Side a, Side b, Means means) {
  return search({a, {}}, {b, {}}, 1, 0, means.budget);
}

Decision search_further(Side a, Side b, Means means) {
  return search({a, {}}, {b, {}}, 4, 0, means.budget);
}

Decision search_at_length(Side a, Side b, Means means) {
  return search_within(8 * Budget::base_steps, a, b, means.budget);
}

Decision search_within(std::size_t steps, Side a, Side b, Budget& budget) {
  std::vector<Word> pairs_a = plane_pairs(a.graph, budget);
  std::vector<Word> pairs_b = plane_pairs(b.graph, budget);
  if (pairs_a.size() != pairs_b.size())
    return {.verdict = Verdict::different, .proof = std::string("rows\n") + differ_text};
  const bool has_rows = !pairs_a.empty();
  Decision decision = search({a, std::move(pairs_a)}, {b, std::move(pairs_b)}, 16, steps, budget);
  if (has_rows && !decision.proof.empty()) decision.proof.insert(0, "rows\n");
  return decision;
}

}  // namespace rsvp::engine
