#include <numeric>
#include <set>

#include <hwy/targets.h>

#include "baselines/pair_values.hpp"
#include "baselines/solvers.hpp"
#include "baselines/weisfeiler_leman.hpp"
#include "datasets/tests/support.hpp"
#include "rsvp/graph/refinement.hpp"
#include "rsvp/graph/write.hpp"

namespace rsvp::test {
namespace {

using namespace baselines;

/// The Cayley graph of Z_rows x Z_columns.
Graph cayley(Vertex rows, Vertex columns, const std::vector<Edge>& steps) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < rows * columns; ++v) {
    for (const auto& [down, across] : steps)
      edges.emplace_back(v, (v / columns + down) % rows * columns + (v + across) % columns);
  }
  return {std::size_t{rows} * columns, edges};
}

Graph rook() {
  return cayley(4, 4, {{0, 1}, {0, 2}, {1, 0}, {2, 0}});
}

Graph shrikhande() {
  return cayley(4, 4, {{0, 1}, {1, 0}, {1, 1}});
}

Graph paley(Vertex prime) {
  std::vector<Edge> squares;
  for (Vertex x = 1; x < prime; ++x) squares.emplace_back(0, x * x % prime);
  return cayley(1, prime, squares);
}

bool isomorphic_by_brute_force(const Graph& a, const Graph& b) {
  Mapping mapping(a.order());
  std::iota(mapping.begin(), mapping.end(), 0);
  do {
    if (is_isomorphism(a, b, mapping)) return true;
  } while (std::next_permutation(mapping.begin(), mapping.end()));
  return false;
}

TEST(WeisfeilerLeman, FindsTheKnownNumbersOfClasses) {
  for (const Graph& graph : {rook(), shrikhande(), paley(29)})
    EXPECT_EQ(folklore_wl(graph, 2).classes, 3U);
  EXPECT_EQ(folklore_wl(rook(), 3).classes, 15U);
  EXPECT_EQ(folklore_wl(shrikhande(), 3).classes, 31U);
  EXPECT_EQ(folklore_wl(paley(29), 3).classes, 61U);
  EXPECT_EQ(folklore_wl(paley(61), 3).classes, 125U);
  EXPECT_EQ(folklore_wl(paley(101), 3).classes, 205U);
}

TEST(WeisfeilerLeman, ObliviousIsOneLevelBelowFolklore) {
  const auto separates = [](auto test, unsigned k, const Graph& a, const Graph& b) {
    return test(a, k, nullptr).digest != test(b, k, nullptr).digest;
  };
  EXPECT_FALSE(separates(oblivious_wl, 2, cycles({6}), cycles({3, 3})));
  EXPECT_TRUE(separates(oblivious_wl, 3, cycles({6}), cycles({3, 3})));
  EXPECT_TRUE(separates(folklore_wl, 2, cycles({6}), cycles({3, 3})));
  EXPECT_FALSE(separates(oblivious_wl, 3, rook(), shrikhande()));
  EXPECT_FALSE(separates(folklore_wl, 2, rook(), shrikhande()));
  EXPECT_TRUE(separates(oblivious_wl, 4, rook(), shrikhande()));
  EXPECT_TRUE(separates(folklore_wl, 3, rook(), shrikhande()));
  EXPECT_TRUE(separates(folklore_wl, 4, rook(), shrikhande()));
}

// People store digests. These values never change.
TEST(WeisfeilerLeman, DigestsArePinnedOnEveryVectorTarget) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_EQ(folklore_wl(paper_graph(), 2).digest.hex(), "2c1ec40522e053824dd02ca441bcceca");
    EXPECT_EQ(folklore_wl(paper_graph(), 3).digest.hex(), "8870e7570fa770fec10cc153e3f7cb2e");
    EXPECT_EQ(oblivious_wl(paper_graph(), 3).digest.hex(), "cb9cc2db03118bb239f11040abfa53ae");
    EXPECT_EQ(generalised_distance_wl(paper_graph()).hex(), "dc09f1ef54ed4d8eeea5107e6e6992b8");
    EXPECT_EQ(folklore_wl(cycles({5, 14, 18}), 2).digest.hex(), "d3577bc59ccc1aaa4dc453cf9afb8222");
    EXPECT_EQ(folklore_wl(cycles({5, 14}), 3).digest.hex(), "341a2422c6d82e9270b5a5041d7e6e60");
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(GeneralisedDistance, SeparatesCyclesButNotStronglyRegularGraphs) {
  EXPECT_NE(generalised_distance_wl(cycles({6})), generalised_distance_wl(cycles({3, 3})));
  EXPECT_EQ(generalised_distance_wl(rook()), generalised_distance_wl(shrikhande()));
  // The prism and K3,3 have the same distances: only resistance tells them apart.
  EXPECT_NE(generalised_distance_wl(cayley(1, 6, {{0, 2}, {0, 3}})),
            generalised_distance_wl(cayley(1, 6, {{0, 1}, {0, 3}})));
}

TEST(Solvers, AgreeWithBruteForce) {
  std::size_t isomorphic = 0;
  for (Word seed = 0; seed < 600; ++seed) {
    const Graph a = random_graph(seed % 7, 50, seed, 1 + seed % 2);
    const Graph b =
        seed % 3 == 0 ? relabelled(a, seed) : random_graph(seed % 7, 50, ~seed, 1 + seed % 2);
    const bool expected = isomorphic_by_brute_force(a, b);
    isomorphic += expected ? 1 : 0;
    for (const auto label : {nauty_labelling, bliss_labelling, traces_labelling}) {
      if (label == traces_labelling && (traces_refusal(a) || traces_refusal(b))) continue;
      ASSERT_EQ(canonical_digest(a, label(a)) == canonical_digest(b, label(b)), expected)
          << "seed " << seed;
      ASSERT_EQ(is_isomorphism(a, b, mapping_between(label(a), label(b))), expected)
          << "seed " << seed;
    }
  }
  EXPECT_GT(isomorphic, 200U);
  EXPECT_LT(isomorphic, 500U);
}

TEST(Solvers, NautysInvariantsKeepItsFormsCanonical) {
  for (const auto& [name, size] : std::vector<std::pair<const char*, Vertex>>{{"latin-sw", 12},
                                                                              {"sts-sw", 25},
                                                                              {"had-sw", 20},
                                                                              {"chh", 16},
                                                                              {"usr", 3},
                                                                              {"rnd-3-reg", 300}}) {
    const std::vector<Built> pair = built(name, size, 2);
    const auto form = [](const Graph& graph) {
      return canonical_digest(graph, nauty_labelling(graph));
    };
    EXPECT_EQ(form(pair[0].graph), form(relabelled(pair[0].graph, 1))) << name;
    EXPECT_EQ(form(pair[1].graph), form(relabelled(pair[1].graph, 2))) << name;
  }
}

// Its `different` is taken as the truth, so no relabelling may change its form.
TEST(Solvers, TracesIsCanonicalOnWhatItAccepts) {
  std::vector<Graph> graphs;
  for (const Built& instance : small_instances(100)) graphs.push_back(instance.graph);
  for (Word seed = 0; seed < 1500; ++seed)
    graphs.push_back(random_graph(2 + seed % 40, 2 + seed % 13, seed));
  for (const Graph& graph : graphs) {
    if (traces_refusal(graph)) continue;
    const Graph other = relabelled(graph, graph.size());
    ASSERT_EQ(canonical_digest(graph, traces_labelling(graph)),
              canonical_digest(other, traces_labelling(other)))
        << write_graph(graph, Format::graph6);
  }
}

TEST(Solvers, RefineToTheSameNumberOfCellsAsWeDo) {
  for (Word seed = 0; seed < 20; ++seed) {
    const Graph graph = random_graph(60, 4, seed);
    EXPECT_EQ(nauty_refinement(graph), stable_colouring(graph).classes);
    EXPECT_EQ(traces_refinement(graph), stable_colouring(graph).classes);
  }
}

}  // namespace
}  // namespace rsvp::test
