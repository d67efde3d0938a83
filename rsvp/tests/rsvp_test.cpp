#include "rsvp/rsvp.hpp"

#include <set>
#include <thread>

#include <hwy/targets.h>

#include "rsvp/graph/refinement.hpp"
#include "rsvp/reference.hpp"
#include "rsvp/refined.hpp"
#include "rsvp/signature/certificate.hpp"
#include "rsvp/signature/kernels/rows.hpp"
#include "rsvp/signature/pair_refinement.hpp"
#include "rsvp/tests/support.hpp"

namespace rsvp::test {
namespace {

using kernels::Kernel;

constexpr std::array<Options, 6> all_variants{
    {{},
     {.exponent = Exponent::parents},
     {.ablation = Ablation::no_avpd},
     {.ablation = Ablation::no_revisits},
     {.ablation = Ablation::no_counts},
     {.exponent = Exponent::parents, .ablation = Ablation::no_revisits}}};

Digest exact_digest(const Graph& graph, const Options& options) {
  return reference::digest(graph, options.exponent, options.ablation);
}

std::vector<std::string> exact_rows(const Graph& graph, Exponent exponent,
                                    Ablation ablation = Ablation::none) {
  std::vector<std::string> rows;
  const auto add_row = [&](Vertex /*v*/, const reference::Row& row) {
    std::string& text = rows.emplace_back();
    for (const mpq_class& value : row) text += (text.empty() ? "" : " ") + value.get_str();
  };
  reference::for_each_row(graph, exponent, add_row, ablation);
  return rows;
}

Digest digest_by(Kernel kernel, const Graph& graph, const Options& options) {
  const Colouring keys = label_colours(graph);
  std::vector<Digest> rows = kernels::row_sums(graph, kernels::variant_of(options),
                                               {.threads = options.threads}, keys, {}, kernel);
  for (Vertex v = 0; v < graph.order(); ++v) rows[v] = signature_digest(rows[v], keys[v]);
  return certificate_digest(rows);
}

/// A sparse graph whose vertex 0 is joined to `degree` others.
Graph with_hub(Vertex order, Vertex degree, Word seed) {
  std::vector<Edge> edges = random_graph(order, 2, seed).edges();
  for (Vertex v = 1; v <= degree; ++v) edges.emplace_back(0, v);
  return {order, edges};
}

TEST(Reference, GivesTheWorkedValues) {
  const auto rows = exact_rows(paper_graph(), Exponent::start_vertices);
  EXPECT_EQ(rows[0], "0 147 12100 1274 1210 3822");
  EXPECT_EQ(rows[1], "147 0 3822 1210 1274 12100");
  EXPECT_EQ(rows[2], "2262700 1911 0 1911 2262700 695604");
  const auto by_parents = exact_rows(paper_graph(), Exponent::parents);
  EXPECT_EQ(by_parents[0], "0 21 133100 1274 1210 3822");
  EXPECT_EQ(by_parents[2], "205700 273 0 273 205700 99372");
}

// v1 reaches v3 by <2@2, {2, 6}> and <4@2, {2, 4, 6}>, of which the second is a revisit.
TEST(Reference, LeavesOutEachPart) {
  const auto first_row = [](Ablation ablation) {
    return exact_rows(paper_graph(), Exponent::start_vertices, ablation)[0];
  };
  EXPECT_EQ(first_row(Ablation::no_avpd), "0 147 3025 637 605 1911");
  EXPECT_EQ(first_row(Ablation::no_revisits), "0 21 50 98 110 21");
  EXPECT_EQ(first_row(Ablation::no_counts), "0 21 220 182 110 546");
}

// People store digests. These values never change.
TEST(Digests, ArePinned) {
  EXPECT_EQ(digest(paper_graph()).hex(), "7d6d9646713db9631284bf7991436398");
  EXPECT_EQ(digest(paper_graph({0, 0, 5, 0, 0, 0})).hex(), "ffc219184f2dbd5255c31b917d00b0ba");
  EXPECT_EQ(digest(Graph()).hex(), "10e45c7ce2292320743df94ee4c78a2a");
  EXPECT_EQ(digest(paper_graph(), {Exponent::parents}).hex(), "7da814eb8f0d2e78f6866ec278c47282");
  EXPECT_EQ(refined_digest(paper_graph()).hex(), "b2546d7334e82b878188325d381b17a1");
  EXPECT_EQ(refined_digest(paper_graph({0, 0, 5, 0, 0, 0})).hex(),
            "ddf6995fc38e68e0869e70645b74bccc");
  EXPECT_EQ(stable_colouring(paper_graph()).digest.hex(), "8b1dc48ff5a7f842a54b21f19d1b53ea");
  EXPECT_EQ(digest(random_graph(90, 8, 1, 3)).hex(), "6441804a0a29a07b9b757f21ec307ebe");
  EXPECT_EQ(refined_digest(random_graph(90, 8, 1, 3)).hex(), "122ec10f2da7731ab006a47259825f45");
  EXPECT_EQ(stable_colouring(random_graph(90, 8, 1, 3)).digest.hex(),
            "5d1bae4d8c14717a433661a9d6333030");
}

TEST(Kernels, MatchTheReferenceOnEveryVectorTargetAndWithThreads) {
  const std::vector<Graph> graphs{Graph(),
                                  random_graph(1, 0, 0),
                                  random_graph(9, 50, 8),
                                  random_graph(16, 100, 9),
                                  random_graph(16, 20, 10, 2),
                                  cycles({3, 4, 70}),
                                  random_graph(150, 1, 1),
                                  random_graph(140, 3, 2, 3),
                                  random_graph(60, 25, 3),
                                  random_graph(40, 95, 4, 2),
                                  random_graph(72, 92, 5),
                                  with_hub(90, 70, 6),
                                  with_hub(290, 280, 7)};
  const std::int64_t best_target = hwy::SupportedAndGeneratedTargets().front();
  for (std::size_t i = 0; i < graphs.size(); ++i) {
    for (const Options& variant : all_variants) {
      const bool is_whole = variant.ablation == Ablation::none;
      // The reference is slow on the largest graphs. It checks the general kernel on the others.
      const Digest expected = is_whole || graphs[i].size() < 600
                                  ? exact_digest(graphs[i], variant)
                                  : digest_by(Kernel::general, graphs[i], variant);
      const Digest refined = refined_digest(graphs[i], variant);
      for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(testing::Message() << "graph " << i << " on " << hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        for (const unsigned threads : {1, 2, 5}) {
          // The work is shared out in the same way on every target, and for every variant.
          if (threads != 1 && (target != best_target || !is_whole)) continue;
          const Options options{variant.exponent, threads, variant.ablation};
          for (const Kernel kernel :
               {Kernel::automatic, Kernel::lanes, Kernel::matrix, Kernel::general}) {
            EXPECT_EQ(digest_by(kernel, graphs[i], options), expected)
                << "kernel " << static_cast<int>(kernel);
          }
          EXPECT_TRUE(!is_whole || refined_digest(graphs[i], options) == refined);
        }
      }
      hwy::SetSupportedTargetsForTest(0);
    }
  }
}

TEST(Kernels, MatchTheReferenceOnRandomGraphs) {
  for (Word seed = 0; seed < 400; ++seed) {
    const Options& variant = all_variants.at(seed / 3 % all_variants.size());
    Random random(seed);
    const Vertex order = random.below(26);
    const Graph graph = random_graph(order, random.below(101), seed, 1 + seed % 3);
    const Digest expected = exact_digest(graph, variant);
    for (const Kernel kernel :
         {Kernel::automatic, Kernel::lanes, Kernel::matrix, Kernel::general}) {
      ASSERT_EQ(digest_by(kernel, graph, variant), expected) << "seed " << seed;
    }
  }
}

TEST(Kernels, MatchTheReferenceOnTinyGraphsOnEveryVectorTarget) {
  std::vector<Graph> graphs{cycles({16}), random_graph(16, 100, 1)};
  for (Word seed = 0; seed < 96; ++seed)
    graphs.push_back(random_graph(1 + seed % 16, 10 + 17 * (seed / 16), seed, 1 + seed % 3));
  std::vector<Edge> path = cycles({16}).edges();
  path.pop_back();
  graphs.emplace_back(16, path);
  for (const Graph& graph : graphs) {
    const Colouring keys = label_colours(graph);
    std::vector<Word> expected_values(keys.size() * keys.size());
    for (const Options& variant : all_variants) {
      const Digest expected = exact_digest(graph, variant);
      kernels::row_sums(graph, kernels::variant_of(variant), no_limits, keys, expected_values,
                        Kernel::general);
      for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        EXPECT_EQ(digest(graph, variant), expected) << hwy::TargetName(target);
        EXPECT_EQ(pair_values(graph, variant), expected_values) << hwy::TargetName(target);
      }
      hwy::SetSupportedTargetsForTest(0);
    }
  }
}

// Sets of neighbours then take several words. The reference would take minutes on these.
TEST(Kernels, AgreeOnLargeDenseGraphs) {
  std::vector<Edge> with_hubs = random_graph(400, 14, 3).edges();
  for (Vertex v = 0; v < 230; ++v) with_hubs.insert(with_hubs.end(), {{399, v}, {398, v + 100}});
  for (const Graph& graph :
       {random_graph(150, 50, 1), random_graph(100, 70, 2, 2), Graph(400, with_hubs)}) {
    const Options plain_bfs{.ablation = Ablation::no_revisits};
    EXPECT_EQ(digest_by(Kernel::matrix, graph, plain_bfs),
              digest_by(Kernel::general, graph, plain_bfs));
    const Digest expected = digest_by(Kernel::general, graph, {});
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_EQ(digest_by(Kernel::matrix, graph, {}), expected) << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

// Blowing each vertex up into twins gives every path a detour, so the dense kernel takes its short
// cut through many layers. A few removed edges bring back vertices that it must search from.
TEST(Kernels, MatchTheReferenceWhereVerticesCanBeBypassed) {
  for (Word seed = 0; seed < 40; ++seed) {
    const Graph base = random_graph(12, 12 + seed, seed);
    std::vector<Edge> edges;
    for (const auto& [u, v] : base.edges()) {
      for (Vertex i = 0; i < 4; ++i) edges.emplace_back(2 * u + i / 2, 2 * v + i % 2);
    }
    for (Vertex v = 0; v < 24; v += 6) edges.emplace_back(v, v + 1);
    const Graph graph(24, std::span(edges).subspan(std::min<std::size_t>(seed % 3, edges.size())));
    for (const Options& variant : all_variants) {
      ASSERT_EQ(digest_by(Kernel::matrix, graph, variant), exact_digest(graph, variant))
          << "seed " << seed;
    }
  }
}

TEST(Kernels, StoreTheSameValues) {
  for (const Graph& graph :
       {random_graph(100, 4, 1), random_graph(130, 60, 2), with_hub(100, 80, 3)}) {
    std::set<std::vector<Word>> stored;
    for (const Kernel kernel : {Kernel::lanes, Kernel::matrix, Kernel::general}) {
      std::vector<Word> values(std::size_t{graph.order()} * graph.order());
      kernels::row_sums(graph, {}, no_limits, label_colours(graph), values, kernel);
      stored.insert(values);
    }
    EXPECT_EQ(stored.size(), 1U);
  }
}

TEST(Rsvp, TellsColourValuesAndLoopsApart) {
  const std::vector<Edge> loop{{0, 0}};
  const std::set<Digest> digests{digest(Graph(1, {})), digest(Graph(1, {}, {1})),
                                 digest(Graph(1, {}, {2})), digest(Graph(1, loop))};
  EXPECT_EQ(digests.size(), 4U);
  EXPECT_EQ(digest(paper_graph({0, 0, 0, 0, 0, 0})), digest(paper_graph()));
}

TEST(Rsvp, IsSafeToCallFromSeveralThreads) {
  std::vector<Digest> found(6);
  {
    std::vector<std::jthread> threads;
    threads.reserve(found.size());
    for (Vertex i = 0; i < found.size(); ++i) {
      threads.emplace_back(
          [&found, i] { found[i] = digest(random_graph(60 * (i + 1), 10, i), {.threads = 2}); });
    }
  }
  for (Vertex i = 0; i < found.size(); ++i)
    EXPECT_EQ(found[i], digest(random_graph(60 * (i + 1), 10, i)));
}

TEST(ColourRefinement, FindsTheClassesOfNaiveRefinement) {
  for (Word seed = 0; seed < 200; ++seed) {
    const Graph graph = random_graph(1 + seed % 40, 3 + seed % 9, seed, 1 + seed % 2);
    Colouring colours = label_colours(graph);
    for (Vertex round = 0; round < graph.order(); ++round) {
      const Colouring before = colours;
      for (Vertex v = 0; v < graph.order(); ++v) {
        for (const Vertex w : graph.neighbours(v)) colours[v] += mix(round, before[w]);
      }
    }
    ASSERT_EQ(stable_colouring(graph).classes, count_distinct(colours)) << "seed " << seed;
  }
}

TEST(Graph, RefusesBadArguments) {
  EXPECT_THAT(error_of([] { Graph(2, std::vector<Edge>{{0, 2}}); }), HasSubstr("vertex 2"));
  EXPECT_THAT(error_of([] { Graph(2, {}, {1}); }), HasSubstr("one colour for each vertex"));
  EXPECT_THAT(error_of([] { permuted(cycles({3}), {0, 0, 1}); }), HasSubstr("not a permutation"));
  EXPECT_FALSE(is_isomorphism(cycles({6}), cycles({3, 3}), {0, 1, 2, 3, 4, 5}));
}

}  // namespace
}  // namespace rsvp::test
