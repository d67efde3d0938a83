// The search says `different` by exhaustion, so any pruning that cuts too much is a wrong answer.
#include "datasets/tests/disguises.hpp"
#include "datasets/tests/support.hpp"
#include "rsvp/engine/search/symmetries.hpp"
#include "rsvp/engine/search/tree.hpp"
#include "rsvp/engine/search/walks.hpp"
#include "rsvp/engine/summary.hpp"
#include "rsvp/proof.hpp"

namespace rsvp::test {
namespace {

engine::Summary refined(const Graph& graph) {
  engine::Budget budget(no_limits);
  return engine::refined_summary(graph, Colouring(graph.order()), budget);
}

/// Graphs in groups that refinement cannot tell apart, with large classes and many symmetries.
std::vector<std::vector<Graph>> lookalikes() {
  std::vector<std::vector<Graph>> groups;
  for (const auto& [name, size] : std::vector<std::pair<const char*, Vertex>>{{"paulus", 26},
                                                                              {"cfi", 20},
                                                                              {"miyazaki", 3},
                                                                              {"had-sw", 16},
                                                                              {"latin-sw", 6},
                                                                              {"z3", 4},
                                                                              {"pp", 9}}) {
    std::vector<Graph>& group = groups.emplace_back();
    for (const Built& instance : built(name, size, 2)) group.push_back(instance.graph);
    group.resize(std::min<std::size_t>(group.size(), 4));
  }
  const std::vector<Built> twins = built("shrikhande-rook", 16);
  const Graph& a = twins[0].graph;
  const Graph& b = twins[1].graph;
  groups.push_back({side_by_side({a, a, b}), side_by_side({a, b, b}), side_by_side({b, a, a})});
  groups.push_back(
      {cycles({3, 3, 6, 4}), cycles({4, 4, 4, 4}), cycles({6, 4, 3, 3}), cycles({5, 5, 6})});
  return groups;
}

/// The search with every kind of pruning, whether or not the plain one would do. Its proof is
/// checked.
Verdict fully_pruned(const Graph& a, const Graph& b, engine::CellRule rule) {
  engine::Budget budget(no_limits);
  engine::Partition of_a(refined(a).side(a), {});
  engine::Partition of_b(refined(b).side(b), {});
  if (refined(a).digest != refined(b).digest) return Verdict::different;
  engine::Path path = engine::random_path(of_a, rule, 1, budget);
  engine::Path own_path = engine::random_path(of_b, rule, 2, budget);
  engine::find_symmetries(path, of_a, budget);
  const engine::Generators symmetries = engine::find_symmetries(own_path, of_b, budget);
  for (const Mapping& symmetry : symmetries) EXPECT_TRUE(is_isomorphism(b, b, symmetry));
  const Decision decision =
      engine::with_header(engine::search_tree({a, path}, of_b, symmetries, budget));
  return decision.verdict == Verdict::isomorphic ? decision.verdict
                                                 : verify_proof(a, b, decision.proof);
}

TEST(Search, AgreesWithBlissOnLookalikes) {
  Word seed = 0;
  for (const std::vector<Graph>& group : lookalikes()) {
    for (std::size_t i = 0; i < group.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        const Graph a = relabelled(group[i], ++seed);
        const Graph b = relabelled(group[j], ++seed);
        const Verdict expected =
            canonical(a) == canonical(b) ? Verdict::isomorphic : Verdict::different;
        ASSERT_EQ(fully_pruned(a, b, {}), expected) << "seed " << seed;
        ASSERT_EQ(plus::compare(a, b).verdict, expected) << "seed " << seed;
      }
    }
  }
}

TEST(Search, FindsTheWholeGroup) {
  const auto group_order = [](const Graph& graph, engine::Preference preference) {
    engine::Budget budget(no_limits);
    engine::Partition partition(refined(graph).side(graph), {});
    engine::Path path = engine::random_path(partition, {preference}, 0, budget);
    engine::find_symmetries(path, partition, budget);
    std::size_t order = 1;
    for (const engine::Level& level : path.levels) order *= level.orbit_size;
    return order;
  };
  for (const auto preference :
       {engine::Preference::largest, engine::Preference::smallest, engine::Preference::newest}) {
    EXPECT_EQ(group_order(cycles({3, 3, 5}), preference), 6U * 6 * 2 * 10);
    EXPECT_EQ(group_order(built("pg", 2)[0].graph, preference), 336U);
    EXPECT_EQ(group_order(built("paley", 13)[0].graph, preference), 78U);
  }
}

TEST(Search, WalksMeetInAnIsomorphismOrInSymmetries) {
  const std::vector<Built> planes = built("pp", 9);
  const Graph& a = planes[1].graph;
  for (const bool is_same : {true, false}) {
    const Graph b = relabelled(planes[is_same ? 1 : 0].graph, 1);
    engine::Budget budget(no_limits, engine::Budget::base_steps);
    engine::Partition of_a(refined(a).side(a), {});
    engine::Partition of_b(refined(b).side(b), {});
    const engine::WalkResult result = engine::walk_at_random(of_a, of_b, {}, budget);
    EXPECT_EQ(result.isomorphism && is_isomorphism(a, b, *result.isomorphism), is_same);
    EXPECT_TRUE(is_same || !result.symmetries_of_b.empty());
    for (const Mapping& symmetry : result.symmetries_of_b)
      EXPECT_TRUE(is_isomorphism(b, b, symmetry));
  }
}

}  // namespace
}  // namespace rsvp::test
