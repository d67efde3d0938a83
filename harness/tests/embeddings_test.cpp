#include <array>
#include <cfloat>
#include <cmath>

#include "harness/methods/noise.hpp"
#include "harness/outside/brec_rule.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using harness::Embedding;
using Vectors = Program;

/// Copies of the values, each moved by up to `noise`.
std::vector<Embedding> noisy(const std::vector<double>& values, double noise, Word seed,
                             std::size_t count = harness::noise_copies) {
  Random random(seed);
  std::vector<Embedding> copies(
      count, {.shape = {values.size()}, .values = values, .epsilon = DBL_EPSILON});
  for (Embedding& copy : copies) {
    for (double& value : copy.values)
      value += noise * (static_cast<double>(random.below(2001)) / 1000 - 1);
  }
  return copies;
}

bool apart(const std::vector<Embedding>& a, const std::vector<Embedding>& b) {
  return harness::are_apart(harness::summarise_embeddings(a), harness::summarise_embeddings(b));
}

TEST(Noise, SeparatesOnlyGapsWellAboveIt) {
  for (Word seed = 0; seed < 300; ++seed) {
    ASSERT_FALSE(apart(noisy({0.1, 3}, 1e-7, seed), noisy({0.1, 3}, 1e-7, ~seed)));
    ASSERT_TRUE(apart(noisy({0.1, 3}, 1e-7, seed), noisy({0.10001, 3}, 1e-7, ~seed)));
  }
  EXPECT_FALSE(apart(noisy({0.3}, 0, 1), noisy({0.1 + 0.2}, 0, 1)));
  EXPECT_FALSE(apart(noisy({0.3F}, 0, 1), noisy({std::nextafter(0.3F, 1.0F)}, 0, 1)));
  EXPECT_TRUE(apart(noisy({1e6}, 0, 1), noisy({1e6 + 1}, 0, 1)));
  EXPECT_TRUE(apart(noisy({1}, 0, 1), noisy({1, 1}, 0, 1)));
}

TEST(Noise, NamesWhatCannotBeJudged) {
  const auto fault = [](const std::vector<Embedding>& copies) {
    return error_of([&] { harness::summarise_embeddings(copies); });
  };
  EXPECT_THAT(fault(noisy({1, NAN}, 0, 1)), HasSubstr("NaN"));
  EXPECT_THAT(fault(noisy({1, 2}, 0.1, 1)), HasSubstr("not an invariant"));
  std::vector<Embedding> copies = noisy({1.1, 2}, 0, 1);
  for (Embedding& late : std::span(copies).last(4)) late.values[0] += 1e-6;
  EXPECT_THAT(fault(copies), HasSubstr("separates a control"));
  copies.back().shape = {2, 1};
  EXPECT_THAT(fault(copies), HasSubstr("from (2) to (2, 1)"));
}

TEST(Noise, AllowsForPrintedDigits) {
  const auto printed = [](const char* text) {
    return std::vector(harness::noise_copies, harness::parse_embedding(text));
  };
  EXPECT_FALSE(apart(printed("[0.123, 12.345]"), printed("[0.124, 12.346]")));
  EXPECT_FALSE(apart(printed("1.23e+05"), printed("1.24e+05")));
  EXPECT_TRUE(apart(printed("0.5 1.5"), printed("0.5 2.5")));
  EXPECT_TRUE(apart(printed("1 2"), printed("1 3")));
  EXPECT_THAT(error_of([] { harness::parse_embedding("[1. 2. ... 3.]"); }), HasSubstr("'...'"));
}

TEST(Noise, ClustersAreTheChainsOfClosePairs) {
  std::vector<harness::Finding> summaries;
  for (const double value : {1.1 + 3e-11, 5.1, 1.1, 1.1 + 1.5e-11})
    summaries.push_back(harness::summarise_embeddings(noisy({value}, 0, 1)));
  std::vector<harness::Cluster> clusters =
      harness::clusters_of({summaries.data(), &summaries[1], &summaries[2], &summaries[3]});
  std::ranges::sort(clusters, {}, &harness::Cluster::members);
  ASSERT_EQ(clusters.size(), 2U);
  EXPECT_THAT(clusters[0].members, testing::ElementsAre(0, 2, 3));
  EXPECT_EQ(clusters[0].close_pairs, 2U);
}

TEST(Noise, ClustersAgreeWithComparingAllPairs) {
  Random random(1);
  std::vector<harness::Finding> summaries(300);
  std::vector<const harness::Finding*> all;
  for (harness::Finding& summary : summaries) {
    const auto near_one = [&] { return 1.1 + 1.3e-11 * static_cast<double>(random.below(40)); };
    const auto part = [&] { return harness::summarise_embeddings(noisy({near_one()}, 0, 1)); };
    const std::array parts{part(), part()};
    summary = harness::joined_summaries({parts.data(), &parts[1]});
    all.push_back(&summary);
  }
  std::size_t close_pairs = 0;
  for (std::size_t b = 0; b < all.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) close_pairs += harness::are_apart(*all[a], *all[b]) ? 0 : 1;
  }
  EXPECT_GT(close_pairs, 100U);
  for (const harness::Cluster& cluster : harness::clusters_of(all))
    close_pairs -= cluster.close_pairs;
  EXPECT_EQ(close_pairs, 0U);
}

TEST(BrecRule, HasItsStatisticAndQuirks) {
  // The differences are (3 ± 1, 0) and (3, ± 2), so the covariance is diag(2/3, 8/3).
  std::vector<Embedding> first = noisy({3, 0}, 0, 1, 4);
  first[0].values[0] = 4;
  first[1].values[0] = 2;
  first[2].values[1] = 2;
  first[3].values[1] = -2;
  EXPECT_NEAR(harness::brec_statistic(first, noisy({0, 0}, 0, 1, 4)), 13.5, 1e-9);

  EXPECT_NEAR(harness::brec_statistic(first, noisy({0, 0}, 0, 1, 4), 1.0 / 3), 9, 1e-9);

  const auto statistic = [](double gap, double noise, double ridge = 0) {
    std::vector<Embedding> of_a = noisy({gap, 0}, noise, 1, harness::brec_copies);
    for (Embedding& one : of_a) one.epsilon = FLT_EPSILON;
    return harness::brec_statistic(of_a, noisy({0, 0}, noise, 2, harness::brec_copies), ridge);
  };
  EXPECT_GT(statistic(1, 1e-3), 1e5);
  EXPECT_LT(statistic(0, 1e-3), 1);
  // Without noise, all the covariance is the rounding of the mean.
  EXPECT_GT(statistic(0.1, 0), 1e10);
  EXPECT_EQ(statistic(1, 0), 0);
  EXPECT_NEAR(statistic(1, 0, 1e-7), 1e7, 1);
}

TEST_F(Vectors, TakeBrecsRuleAndItsSeeds) {
  // It is randomised, and only with the seed 300 does it count triangles.
  folder_.write("net.py", R"(import random, sys
for path in sys.stdin:
    edges = [set(line.split()[1:]) for line in open(path.strip()) if line[0] == "e"]
    triangles = sum(a ^ b in edges for a in edges for b in edges) * (sys.argv[1] == "300")
    print(*(triangles + random.gauss(0, 0.1) for _ in range(16)), flush=True)
)");
  const std::string run =
      "rsvp run disconnected --offline --methods wl1 --overwrite --out o --vectors net "
      "--external-stream 'net=python3 net.py {seed}' ";
  EXPECT_THAT(output(run + "--seeds 300"), HasSubstr("--rule brec"));
  EXPECT_THAT(output(run + "--rule brec --ridge 1e-7 --seeds brec"),
              testing::ContainsRegex("\nnet +1\n"));
  const Json counts = json("o/scores.json")["families"][0]["methods"];
  EXPECT_EQ(counts.size(), 12U);
  EXPECT_EQ(counts["net@300"]["separated"], 1);
  EXPECT_EQ(counts["net@1000"]["missed"], 1);
  EXPECT_EQ(json("o/placement.json")["methods"].size(), 2U);
  EXPECT_THAT(error(run + "--ridge 1"), HasSubstr("needs --rule brec"));
  EXPECT_THAT(error("rsvp run disconnected --seeds 1,2"), HasSubstr("{seed}"));
}

TEST_F(Vectors, AreJudgedAgainstTheirNoise) {
  // The sum depends on the order of the edges in its last digits.
  folder_.write("sum.awk", R"($1 == "e" { a[++m] = $2; b[m] = $3; d[$2]++; d[$3]++ }
    END { for (i = 1; i <= m; i++) s += 1 / sqrt(d[a[i]] * d[b[i]] + 0.1); printf "%.17g %d\n", s, m })");
  const std::string run =
      "rsvp run all-graphs disconnected --offline --max-vertices 6 --min-vertices 5 --methods wl1 "
      "--overwrite --out o ";
  EXPECT_THAT(error(run + "--external 'sum=awk -f sum.awk'"), HasSubstr("not an invariant"));
  output(run + "--external 'sum=awk -f sum.awk' --vectors sum");
  const Json standing = json("o/placement.json")["comparisons"][0];
  EXPECT_EQ(standing["only_b"], 0);
  EXPECT_GT(standing["both"], 12000);
  EXPECT_EQ(json("o/run.json")["options"]["vectors"], Json::array({"sum"}));
  EXPECT_THAT(error(run + "--vectors wl1"), HasSubstr("names of external methods"));
}

TEST_F(Vectors, WeightsThatChangeWithEachStartAreRefused) {
  EXPECT_THAT(
      error(
          R"(rsvp run disconnected --offline --threads 1 --vectors v --external-stream 'v=sh -c "while read f; do echo 0.$$1234567; done"')"),
      HasSubstr("two starts"));
}

}  // namespace
}  // namespace rsvp::test
