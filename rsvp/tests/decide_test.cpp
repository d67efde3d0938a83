#include "rsvp/decide.hpp"

#include <future>

#include "datasets/tests/lookalikes.hpp"
#include "rsvp/engine/engines.hpp"
#include "rsvp/engine/simplify/modules.hpp"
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

/// Colour refinement, this stage, and the long search for whatever it passes on.
engine::Engine leading_with(std::string_view name) {
  const std::span<const engine::Stage> all = engine::polynomial_engine().stages();
  std::vector<engine::Stage> stages{all[0], *std::ranges::find(all, name, &engine::Stage::name)};
  stages.push_back(*std::ranges::find(all.rbegin(), all.rend(), "search", &engine::Stage::name));
  return engine::Engine(std::move(stages));
}

void expect_stage_as_bliss(const char* stage, const std::function<GraphPair(Word)>& pair_for) {
  std::map<Verdict, std::size_t> counts;
  for (Word seed = 0; seed < 400; ++seed) {
    const auto [a, other] = pair_for(seed);
    const Graph b = seed % 5 == 0 ? relabelled(a, seed) : other;
    const bool is_same = canonical(a) == canonical(b);
    const Decision decision = leading_with(stage).compare(a, b, {});
    ASSERT_EQ(decision.verdict, is_same ? Verdict::isomorphic : Verdict::different) << seed;
    ASSERT_EQ(is_isomorphism(a, b, decision.mapping), is_same) << seed;
    ASSERT_TRUE(is_same || verify_proof(a, b, decision.proof) == Verdict::different) << seed;
    const bool is_by_stage = decision.stage == stage;
    counts[decision.verdict] += is_by_stage ? 1 : 0;
  }
  EXPECT_GT(counts[Verdict::isomorphic], 50U);
  EXPECT_GT(counts[Verdict::different], 30U);
}

TEST(Decide, AgreesWithBlissByModules) {
  expect_stage_as_bliss("modules", random_product_pair);
}

TEST(Decide, AgreesWithBlissByPorts) {
  expect_stage_as_bliss("ports", [](Word seed) {
    const auto [a, b] = random_dense_labelled_pair(seed);
    return GraphPair{a.coloured(), b.coloured()};
  });
}

/// For each vertex, the least in its largest module short of the graph, by trying all sets.
std::vector<Vertex> plain_modules(const Graph& graph) {
  const Word all = (Word{1} << graph.order()) - 1;
  std::vector<Word> rows(graph.order());
  for (const auto& [u, v] : graph.edges()) {
    rows[u] |= Word{1} << v;
    rows[v] |= Word{1} << u;
  }
  std::vector<Vertex> least(graph.order(), graph.order());
  for (Word set = 1; set < all; ++set) {
    bool is_module = true;
    for (Vertex v = 0; v < graph.order() && is_module; ++v)
      is_module = (set >> v & 1) != 0 || (rows[v] & set) == 0 || (rows[v] & set) == set;
    for (Vertex v = 0; v < graph.order() && is_module; ++v) {
      if ((set >> v & 1) != 0) least[v] = std::min<Vertex>(least[v], std::countr_zero(set));
    }
  }
  return least;
}

TEST(Modules, AreThoseThatTryingAllSetsFinds) {
  const Context context;
  engine::Budget budget(context);
  std::size_t products = 0;
  for (Word seed = 0; products < 200; ++seed) {
    GrowingGraph base;
    base.add(random_network(10, 1 + seed % 2, seed));
    base.colours[seed % 10] = 1;
    base.colours[seed / 10 % 10] = 2;
    const std::vector<Graph> modules{Graph(1, {}), random_graph(4, 50, seed, 1),
                                     random_graph(2, 50, seed, 1)};
    const Graph graph = relabelled(substituted(base.done(), modules), seed);
    const auto found = engine::modules_of({graph, Colouring(graph.order())}, budget);
    if (graph.max_degree() < 5 || 2 * graph.max_degree() >= graph.order()) continue;
    ASSERT_TRUE(found) << seed;
    std::vector<Vertex> least(graph.order());
    for (const engine::Component& module : found->modules) {
      for (const Vertex v : module.originals) least[v] = module.originals[0];
    }
    ASSERT_EQ(least, plain_modules(graph)) << seed;
    ++products;
  }
}

TEST(Decide, SeesThroughModulesInAMultipede) {
  const std::vector<Built> twins = built("z2", 64);
  const Graph a = substituted(twins[0].graph, {cycles({5})});
  const Graph b = relabelled(substituted(twins[1].graph, {cycles({5})}), 1);
  const Decision decision = decide(a, b);
  EXPECT_EQ(decision.stage, "modules");
  EXPECT_EQ(verify_proof(a, b, decision.proof), Verdict::different);
  EXPECT_THROW(verify_proof(a, relabelled(a, 1), decision.proof), InvalidProof);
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
