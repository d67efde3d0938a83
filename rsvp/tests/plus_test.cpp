#include <numeric>
#include <set>

#include "datasets/tests/lookalikes.hpp"
#include "rsvp/engine/engines.hpp"
#include "rsvp/engine/invariants/quadruples.hpp"
#include "rsvp/plus.hpp"
#include "rsvp/proof.hpp"
#include "rsvp/symmetries.hpp"

namespace rsvp::test {
namespace {

Graph recoloured(const Graph& graph, Word seed) {
  Random random(seed);
  std::vector<Colour> colours(graph.order());
  for (Colour& colour : colours) colour = random.below(12) == 0 ? 1 : 0;
  return {graph.order(), graph.edges(), colours};
}

template <auto recolour>
Colouring recoloured_by(const Graph& graph) {
  engine::Budget budget(no_limits);
  const Colouring colours = label_colours(graph);
  return recolour({graph, colours}, budget).value_or(colours);
}

TEST(Plus, NeverSeparatesThousandsOfRelabellings) {
  std::size_t pairs = 0;
  for (const Built& instance : small_instances(200)) {
    for (Word seed = 0; seed < 40; ++seed, ++pairs) {
      const Graph graph = seed % 2 == 0 ? instance.graph : recoloured(instance.graph, seed);
      const Graph copy = relabelled(graph, seed);
      const plus::Result result = plus::compare(graph, copy);
      ASSERT_NE(result.verdict, Verdict::different) << instance.name << ", seed " << seed;
      ASSERT_TRUE(result.verdict != Verdict::isomorphic ||
                  is_isomorphism(graph, copy, result.mapping));
    }
  }
  EXPECT_GT(pairs, 2000U);
}

// An early stage usually decides, so each is also tried alone.
TEST(Plus, HasNoStageThatSeparatesARelabelling) {
  for (const Built& instance : small_instances(190)) {
    const Graph& a = instance.graph;
    const Graph b = relabelled(a, 1);
    const std::span<const engine::Stage> stages = engine::polynomial_engine().stages();
    for (const engine::Stage& stage : stages.subspan(1)) {
      const engine::Engine alone({stages[0], stage});
      engine::Budget budget(no_limits, engine::Budget::base_steps / 32);
      engine::Profile of_a(a);
      engine::Profile of_b(b);
      engine::within_budget([&] {
        EXPECT_NE(alone.compare(of_a, of_b, budget).verdict, Verdict::different)
            << stage.name << " on " << instance.name;
      });
    }
  }
}

// In the first graph, two vertices of different colours have balls with the same colours.
TEST(Plus, HasNoStageThatJoinsTwoClasses) {
  const engine::Engine& engine = engine::leading_engine();
  for (Word seed = 3118; seed < 3150; ++seed) {
    const Graph graph = random_disguised_pair(seed)[0];
    engine::Budget budget(no_limits);
    engine::Profile profile(graph);
    for (std::size_t stage = 3; stage < engine.stages().size() && graph.order() < 300; ++stage) {
      const Colouring& before = engine.summary(profile, stage - 1, budget).colours;
      const Colouring& after = engine.summary(profile, stage, budget).colours;
      Colouring both(after.size());
      std::ranges::transform(before, after, both.begin(), [](Word x, Word y) { return mix(x, y); });
      EXPECT_EQ(count_distinct(both), count_distinct(after)) << "seed " << seed;
    }
  }
}

TEST(Plus, AgreesWithBlissOnSmallGraphs) {
  const std::vector<Built> cubic = built("rnd-3-reg", 10, 40);
  for (std::size_t i = 0; i < cubic.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Graph& a = cubic[i].graph;
      const Graph& b = cubic[j].graph;
      const Verdict expected =
          canonical(a) == canonical(b) ? Verdict::isomorphic : Verdict::different;
      ASSERT_EQ(plus::compare(a, b).verdict, expected);
      ASSERT_EQ(verify_proof(a, b, plus::prove(a, b).value()), expected);
    }
  }
}

TEST(Plus, NamesTheStageThatDecides) {
  const std::vector<std::tuple<const char*, std::size_t, Verdict, const char*>> cases{
      {"sat-cfi", 20, Verdict::different, "colour-refinement"},
      {"pp", 9, Verdict::different, "search"},
      {"z2", 64, Verdict::different, "linear"},
      {"z3", 24, Verdict::different, "linear"},
      {"r2", 128, Verdict::isomorphic, "linear"},
      {"latin-sw", 12, Verdict::different, "rsvp-refined"},
      {"usr", 5, Verdict::different, "components"},
      {"had-sw", 32, Verdict::different, "quadruples"}};
  for (const auto& [name, size, verdict, stage] : cases) {
    const std::vector<Built> graphs = built(name, size, 2);
    const plus::Result result = plus::compare(graphs[0].graph, graphs[1].graph);
    EXPECT_EQ(result.verdict, verdict) << name;
    EXPECT_EQ(result.stage, stage) << name;
    if (verdict == Verdict::isomorphic) continue;
    EXPECT_EQ(verify_proof(graphs[0].graph, graphs[1].graph, result.proof), verdict) << name;
  }
}

TEST(Plus, TellsThePlanesOfOrder9ApartBySigns) {
  std::set<Digest> digests;
  for (const Built& plane : built("pp", 9))
    digests.insert(hash_multiset(recoloured_by<engine::by_plane_signs>(plane.graph)));
  EXPECT_EQ(digests.size(), 4U);
}

TEST(Plus, FindsTheTranslationLinesOfPlanes) {
  std::multiset<std::size_t> alone;
  for (const Built& plane : built("pp", 9)) {
    const Colouring colours = recoloured_by<engine::by_elations>(plane.graph);
    alone.insert(std::ranges::count_if(
        colours, [&](Word one) { return std::ranges::count(colours, one) == 1; }));
  }
  // The Hall plane has such a line, and its dual such a point. The classical and Hughes planes do
  // not.
  EXPECT_THAT(alone, testing::ElementsAre(0U, 0U, 1U, 1U));
}

TEST(Plus, DecidesPlanesUnderSeveralNumberings) {
  const std::vector<Built> planes = built("pp", 16, 6);
  for (Word i = 0; i < planes.size(); ++i) {
    const Graph& plane = planes[i].graph;
    const Graph copy = relabelled(plane, i);
    EXPECT_EQ(hash_multiset(recoloured_by<engine::by_elations>(plane)),
              hash_multiset(recoloured_by<engine::by_elations>(copy)));
    EXPECT_EQ(plus::compare(plane, copy).verdict, Verdict::isomorphic) << planes[i].name;
  }
}

TEST(Plus, SeparatesModularTwinsUnderSeveralNumberings) {
  for (Word seed = 1; seed <= 3; ++seed) {
    for (const std::size_t modulus : {4, 6, 8, 9}) {
      const std::vector<Built> twins = built("cfi-modular", modulus, 1, seed);
      for (std::size_t i = 0; i < 6; i += 2) {
        const Graph a = relabelled(twins[i].graph, seed);
        const Graph& b = twins[i + 1].graph;
        EXPECT_EQ(verify_proof(a, b, plus::compare(a, b).proof), Verdict::different)
            << twins[i].name;
        EXPECT_EQ(plus::compare(a, twins[i].graph).verdict, Verdict::isomorphic) << twins[i].name;
      }
    }
  }
}

TEST(Plus, DecidesNearlyCompleteGraphsByTheirComplements) {
  for (Word seed = 0; seed < 6; ++seed) {
    const Graph graph = random_graph(130, 99 - 3 * seed, seed, 1 + seed % 2);
    EXPECT_EQ(plus::compare(graph, relabelled(graph, seed)).verdict, Verdict::isomorphic);
  }
  const Graph joined = built("usr", 5)[1].graph;
  const Graph copy = relabelled(joined, 1);
  EXPECT_TRUE(is_isomorphism(joined, copy, plus::compare(joined, copy).mapping));
}

TEST(Quadruples, AreInvariantAndSeparateWhatTheCheckersDo) {
  const auto digest_of_pairs = [](const Graph& graph) {
    engine::Budget budget(no_limits);
    return hash_multiset(engine::quadruple_pairs(graph, {}, budget));
  };
  const std::vector<Built> all = built("had-sw", 24, 4);
  std::size_t separated = 0;
  for (const Built& one : all) {
    const Digest own = digest_of_pairs(one.graph);
    ASSERT_EQ(own, digest_of_pairs(relabelled(one.graph, 1)));
    if (own == digest_of_pairs(all[0].graph)) continue;
    ++separated;
    EXPECT_EQ(verify_proof(all[0].graph, one.graph, "rsvp-proof 2 quadruples differ"),
              Verdict::different);
  }
  EXPECT_GT(separated, 0U);
}

TEST(Quadruples, AreTheSameFromOneRowOfEachOrbit) {
  engine::Budget budget(no_limits);
  std::vector<Built> all = built("had", 12);
  std::ranges::copy(small_instances(60), std::back_inserter(all));
  for (const Built& one : all) {
    const std::vector<Word> plain = engine::quadruple_pairs(one.graph, {}, budget);
    std::vector<Mapping> automorphisms;
    const Symmetries group = *symmetries(one.graph);
    for (const std::vector<Edge>& moves : group.generators) {
      Mapping& images = automorphisms.emplace_back(one.graph.order());
      std::iota(images.begin(), images.end(), 0);
      for (const auto& [v, image] : moves) images[v] = image;
      ASSERT_EQ(engine::quadruple_pairs(one.graph, automorphisms, budget), plain) << one.name;
    }
  }
}

}  // namespace
}  // namespace rsvp::test
