#include "baselines/symmetries.hpp"

#include <set>

#include "baselines/class_digest.hpp"
#include "baselines/solvers.hpp"
#include "datasets/tests/lookalikes.hpp"

namespace rsvp::test {
namespace {

using baselines::Group;

Graph canonical_form(const Graph& graph) {
  return permuted(graph, inverse(baselines::canonical_order(graph)));
}

/// From nauty alone, on the whole graph.
Group plain_group(const Graph& graph) {
  Group group;
  const auto add_generator = [&](std::span<const int> images) {
    baselines::Moves& moves = group.generators.emplace_back();
    for (Vertex v = 0; v < images.size(); ++v) moves.emplace_back(v, images[v]);
  };
  baselines::run_nauty(graph, {.wants_form = false,
                               .on_generator = add_generator,
                               .on_level = [&](Vertex size) { group.order *= size; }});
  return group;
}

/// The number of distinct products of the generators.
std::size_t generated_order(const Group& group, Vertex order) {
  Mapping identity = random_permutation(order, 0);
  std::ranges::sort(identity);
  std::set<Mapping> seen{identity};
  for (std::vector<Mapping> open{identity}; !open.empty();) {
    const Mapping element = std::move(open.back());
    open.pop_back();
    for (const baselines::Moves& moves : group.generators) {
      Mapping product = element;
      for (const auto& [v, image] : moves) product[v] = element[image];
      if (seen.insert(product).second) open.push_back(product);
    }
  }
  return seen.size();
}

void expect_as_nauty(const Graph& graph, Word seed) {
  const Group ours = baselines::automorphism_group(graph);
  const Group plain = plain_group(graph);
  const Vertex order = graph.order();
  ASSERT_EQ(ours.order, plain.order);
  ASSERT_EQ(baselines::vertex_orbits(ours, order), baselines::nauty_orbits(graph));
  if (order <= 60) {
    ASSERT_EQ(baselines::pair_orbits(ours, order), baselines::pair_orbits(plain, order));
    ASSERT_TRUE(ours.order > 200 || ours.order == generated_order(ours, order));
  }
  const Graph copy = relabelled(graph, seed);
  ASSERT_EQ(canonical_form(graph), canonical_form(copy));
  ASSERT_EQ(baselines::class_digest(graph).digest, baselines::class_digest(copy).digest);
}

TEST(Symmetries, EqualNautysOnAllGraphsOfUpTo8Vertices) {
  std::set<Digest> classes;
  Word seed = 0;
  for (std::size_t order = 1; order <= 8; ++order) {
    for (const Built& one : built("all-graphs", order)) {
      ASSERT_NO_FATAL_FAILURE(expect_as_nauty(one.graph, ++seed)) << one.name;
      classes.insert(baselines::class_digest(one.graph).digest);
    }
  }
  EXPECT_EQ(classes.size(), 13598U);
}

TEST(Symmetries, EqualNautysUnderNestedDisguises) {
  for (Word seed = 0; seed < 500; ++seed) {
    const auto [a, b] = random_disguised_pair(seed);
    ASSERT_NO_FATAL_FAILURE(expect_as_nauty(a, seed)) << "seed " << seed;
    const bool is_same = canonical(a) == canonical(b);
    ASSERT_EQ(canonical_form(a) == canonical_form(b), is_same) << "seed " << seed;
    const auto [digest, is_complete] = baselines::class_digest(a);
    const bool shares_digest = digest == baselines::class_digest(b).digest;
    ASSERT_TRUE(shares_digest ? is_same || !is_complete : !is_same) << "seed " << seed;
  }
}

TEST(Symmetries, HaveTheKnownOrders) {
  const auto order_of = [](const Graph& graph) {
    return baselines::automorphism_group(graph).order;
  };
  EXPECT_EQ(order_of({}), 1);
  EXPECT_EQ(order_of(cycles({5, 5, 5, 7})), 10 * 10 * 10 * 6 * 14);
  EXPECT_EQ(order_of(subdivided(complement(Graph(5, {})), 3)), 120);
  const Graph path(3, std::vector<Edge>{{0, 1}, {1, 2}});
  EXPECT_EQ(order_of(side_by_side(std::vector<Graph>(2000, path))),
            mpz_class(mpz_class::factorial(2000)) << 2000);
}

TEST(CanonicalOrder, GivesOneFormForAThousandRelabellings) {
  const Graph graph = side_by_side(
      {with_hub(subdivided(doubled(cycles({3, 4}), true), 2)), random_network(20, 1, 1),
       with_pendants(cycles({5, 5}), paper_graph({0, 1, 0, 0, 0, 0}))});
  const Graph form = canonical_form(graph);
  for (Word seed = 0; seed < 1000; ++seed) ASSERT_EQ(canonical_form(relabelled(graph, seed)), form);
}

}  // namespace
}  // namespace rsvp::test
