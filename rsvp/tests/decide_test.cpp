#include "rsvp/decide.hpp"

#include <future>

#include "datasets/tests/lookalikes.hpp"
#include "rsvp/proof.hpp"

namespace rsvp::test {
namespace {

TEST(Decide, AgreesWithBlissUnderNestedDisguises) {
  std::map<Verdict, std::size_t> counts;
  for (Word seed = 0; seed < 3000; ++seed) {
    const auto [a, b] = random_disguised_pair(seed);
    const bool is_same = canonical(a) == canonical(b);
    const Decision decision = decide(a, b);
    ASSERT_EQ(decision.verdict, is_same ? Verdict::isomorphic : Verdict::different)
        << "seed " << seed;
    ASSERT_EQ(is_isomorphism(a, b, decision.mapping), is_same) << "seed " << seed;
    ASSERT_TRUE(is_same || verify_proof(a, b, decision.proof) == Verdict::different);
    ++counts[decision.verdict];
  }
  EXPECT_GT(counts[Verdict::isomorphic], 700U);
  EXPECT_GT(counts[Verdict::different], 700U);
}

TEST(Decide, ProvesThatUnionsOfLookalikesDiffer) {
  std::size_t proofs = 0;
  for (Word seed = 0; seed < 300; ++seed) {
    const std::array<GraphPair, 2> pool{random_lookalikes(seed), random_lookalikes(seed + 4)};
    Random random(seed);
    const auto any = [&] { return pool[random.below(2)][random.below(2)]; };
    std::array<std::vector<Graph>, 2> parts;
    for (Word count = 2 + random.below(5); count > 0; --count) {
      parts[0].push_back(any());
      parts[1].push_back(random.below(3) == 0 ? any() : parts[0].back());
    }
    const Graph a = side_by_side(parts[0]);
    const Graph b = relabelled(side_by_side(parts[1]), seed);
    const Decision decision = decide(a, b);
    if (decision.verdict == Verdict::isomorphic) {
      ASSERT_TRUE(is_isomorphism(a, b, decision.mapping)) << "seed " << seed;
      continue;
    }
    ASSERT_EQ(verify_proof(a, b, decision.proof), Verdict::different) << "seed " << seed;
    ++proofs;
  }
  EXPECT_GT(proofs, 100U);
}

TEST(Decide, SeesThroughAMultipedesDisguises) {
  const std::vector<Built> twins = built("z2", 64);
  const auto hidden = [](const Graph& graph) {
    const Graph padded =
        with_pendants(doubled(subdivided(graph, 1), true), random_network(3, 1, 1));
    return with_hub(side_by_side({with_hub(padded), random_network(500, 3, 1)}));
  };
  const Graph a = hidden(twins[0].graph);
  const Graph b = relabelled(hidden(twins[1].graph), 1);
  const Decision decision = decide(a, b);
  EXPECT_EQ(verify_proof(a, b, decision.proof), Verdict::different);
  EXPECT_EQ(decision.stage, "linear");
  const Graph copy = relabelled(a, 2);
  EXPECT_TRUE(is_isomorphism(a, copy, decide(a, copy).mapping));
}

TEST(Decide, GivesOneAnswerOnAnyThreads) {
  const Graph a = built("r2", 128)[0].graph;
  const Graph b = relabelled(a, 1);
  auto beside = std::async(std::launch::async, [&] { return decide(a, b, {.threads = 2}); });
  const Decision alone = decide(a, b);
  const Decision shared = beside.get();
  EXPECT_TRUE(is_isomorphism(a, b, alone.mapping));
  EXPECT_EQ(shared.mapping, alone.mapping);
  EXPECT_EQ(shared.stage, alone.stage);
}

TEST(Decide, EndsWithoutAVerdictWhenStopped) {
  const std::vector<Built> twins = built("z2", 200);
  std::stop_source source;
  source.request_stop();
  for (const Context& context :
       {Context{.stop = source.get_token()}, Context{.deadline = Context::Clock::now()}})
    EXPECT_EQ(decide(twins[0].graph, twins[1].graph, context).verdict, Verdict::indistinguishable);
}

TEST(Decide, MapsALabelledGraphsOwnVertices) {
  const LabelledGraph path(GraphLists{.order = 3, .edges = {{0, 1}, {1, 2}}, .is_directed = true});
  const LabelledGraph back(GraphLists{.order = 3, .edges = {{2, 1}, {1, 0}}, .is_directed = true});
  const LabelledGraph fork(GraphLists{.order = 3, .edges = {{1, 0}, {1, 2}}, .is_directed = true});
  EXPECT_EQ(decide(path, back).mapping, (Mapping{2, 1, 0}));
  EXPECT_EQ(decide(path, fork).verdict, Verdict::different);
}

}  // namespace
}  // namespace rsvp::test
