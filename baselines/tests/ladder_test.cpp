#include <map>
#include <set>

#include "baselines/isomorphism_type.hpp"
#include "baselines/tests/naive.hpp"
#include "baselines/tests/support.hpp"
#include "datasets/hard_graphs.hpp"
#include "rsvp/graph/write.hpp"

namespace rsvp::test {
namespace {

using GraphPairs = std::vector<std::pair<Graph, Graph>>;

bool separates(const std::string& method, const std::pair<Graph, Graph>& pair) {
  return digest_by(method, pair.first) != digest_by(method, pair.second);
}

GraphPairs furer_twins(std::size_t order, std::size_t most_edges) {
  GraphPairs pairs;
  for (const Built& base : built("connected-graphs", order)) {
    if (base.graph.size() <= most_edges && base.graph.max_degree() <= 4)
      pairs.emplace_back(datasets::compact_cfi(base.graph, false),
                         datasets::compact_cfi(base.graph, true));
  }
  return pairs;
}

/// The graphs of an order that colour refinement confuses, each with the first of its class.
GraphPairs confused_pairs(std::size_t order) {
  GraphPairs pairs;
  std::map<Digest, Graph> firsts;
  for (const Built& instance : built("all-graphs", order)) {
    const auto [first, is_new] =
        firsts.try_emplace(digest_by("wl1", instance.graph), instance.graph);
    if (!is_new) pairs.emplace_back(first->second, instance.graph);
  }
  return pairs;
}

Graph with_colours(const Graph& graph, Word seed) {
  std::vector<Colour> colours(graph.order());
  Random random(seed);
  colours[random.below(graph.order())] = 5;
  return {graph.order(), graph.edges(), colours};
}

std::size_t missed_pairs(const std::string& method, const std::vector<Built>& instances) {
  std::map<Digest, std::size_t> seen;
  std::size_t missed = 0;
  for (const Built& instance : instances) missed += seen[digest_by(method, instance.graph)]++;
  return missed;
}

TEST(Ladder, GivesTheSameVerdictsUnderAConstantEdgeLabel) {
  GraphPairs pairs = confused_pairs(7);
  std::ranges::move(furer_twins(5, 6), std::back_inserter(pairs));
  const std::vector<Built> regular = built("shrikhande-rook", 16);
  pairs.emplace_back(regular[0].graph, regular[1].graph);
  const auto labelled = [](const Graph& graph) {
    const Attribute zeros{"bond", {"0"}, std::vector<std::uint32_t>(graph.size())};
    return LabelledGraph(
        GraphLists{.order = graph.order(), .edges = graph.edges(), .edge_attributes = {zeros}});
  };
  std::vector<std::string> methods{"wl1", "fwl2"};
  for (const baselines::Rung& rung : baselines::ladder()) methods.emplace_back(rung.name);
  for (const std::string& method : methods) {
    for (const auto& pair : pairs) {
      ASSERT_EQ(digest_by(method, labelled(pair.first)) != digest_by(method, labelled(pair.second)),
                separates(method, pair))
          << method << " on " << write_graph(pair.first, Format::graph6);
    }
  }
}

TEST(Ladder, AgreesWithTheNaiveVersions) {
  GraphPairs pairs = confused_pairs(7);
  std::ranges::move(furer_twins(5, 7), std::back_inserter(pairs));
  const std::vector<Built> regular = built("shrikhande-rook", 16);
  pairs.emplace_back(regular[0].graph, regular[1].graph);
  for (Word seed = 0; seed < 20; ++seed) {
    const Graph graph = pairs[seed].first;
    pairs.emplace_back(with_colours(graph, seed), with_colours(graph, ~seed));
  }
  for (const baselines::Rung& rung : baselines::ladder()) {
    std::set<bool> outcomes;
    for (const auto& pair : pairs) {
      if (pair.first.has_colours() && std::string_view(rung.name) == "spectrum") continue;
      const bool expected = naively_separates(rung.name, pair.first, pair.second);
      outcomes.insert(expected);
      ASSERT_EQ(separates(rung.name, pair), expected)
          << rung.name << " on " << write_graph(pair.first, Format::dimacs);
    }
    EXPECT_EQ(outcomes.size(), 2U) << rung.name;
  }
}

TEST(Ladder, CountsSubgraphsAsTheNaiveVersionDoes) {
  for (const auto& pair : confused_pairs(8)) {
    for (const char* const method : {"s3", "s4"})
      ASSERT_EQ(separates(method, pair), naively_separates(method, pair.first, pair.second))
          << method;
  }
}

TEST(Ladder, KeepsTheProvedOrder) {
  GraphPairs pairs = confused_pairs(7);
  std::ranges::move(furer_twins(6, 9), std::back_inserter(pairs));
  std::ranges::move(furer_twins(7, 9), std::back_inserter(pairs));
  const std::vector<std::pair<std::string, std::string>> steps{
      {"wl1", "swl"},   {"swl", "pswl"},   {"pswl", "gswl"},     {"gswl", "sswl"}, {"sswl", "fwl2"},
      {"wl1", "spdwl"}, {"spdwl", "epwl"}, {"spectrum", "epwl"}, {"epwl", "pswl"}, {"swl", "i2wl"}};
  for (const auto& [weaker, stronger] : steps) {
    for (const auto& pair : pairs)
      ASSERT_LE(separates(weaker, pair), separates(stronger, pair))
          << weaker << " and " << stronger;
  }
}

TEST(Ladder, IsInvariantAndSeesColoursAndLoops) {
  for (const baselines::Rung& rung : baselines::ladder()) {
    for (Word seed = 0; seed < 60; ++seed) {
      const Graph graph = random_graph(seed % 30, 3 + 11 * (seed % 9), seed, 1 + seed % 3);
      ASSERT_EQ(rung.digest(graph, nullptr), rung.digest(relabelled(graph, seed), nullptr))
          << rung.name << ' ' << seed;
    }
    const std::set<Digest> digests{rung.digest(paper_graph(), nullptr),
                                   rung.digest(paper_graph({1, 0, 0, 0, 0, 0}), nullptr),
                                   rung.digest(paper_graph({2, 0, 0, 0, 0, 0}), nullptr),
                                   rung.digest(paper_graph({0, 0, 1, 0, 0, 0}), nullptr),
                                   rung.digest({}, nullptr),
                                   rung.digest(Graph{1, {}}, nullptr),
                                   rung.digest(Graph{1, {}, {3}}, nullptr),
                                   rung.digest(Graph{1, std::vector<Edge>{{0, 0}}}, nullptr)};
    EXPECT_EQ(digests.size(), 8U) << rung.name;
  }
}

TEST(Ladder, FindsTheKnownCounts) {
  const std::vector<Built> connected = built("connected-graphs", 8);
  ASSERT_EQ(connected.size(), 11117U);
  const std::map<std::string, std::size_t> known{{"wl1", 312}, {"spdwl", 186}, {"spectrum", 733},
                                                 {"s3", 20},   {"n1", 5},      {"swl", 0}};
  for (const auto& [method, missed] : known)
    EXPECT_EQ(missed_pairs(method, connected), missed) << method;

  const std::vector<Built> skip_links = built("csl", 41);
  ASSERT_EQ(skip_links.size(), 10U);
  EXPECT_EQ(skip_links.back().name, "csl-41-16");
  EXPECT_EQ(missed_pairs("wl1", skip_links), 45U);
  EXPECT_EQ(missed_pairs("spdwl", skip_links), 1U);
  EXPECT_EQ(missed_pairs("swl", skip_links), 0U);
}

TEST(Ladder, IsomorphismTypesAreComplete) {
  std::vector<Built> all = built("all-graphs", 7);
  for (const std::size_t order : {25, 26})
    std::ranges::move(built("paulus", order), std::back_inserter(all));
  std::ranges::move(built("cfi", 6), std::back_inserter(all));
  std::set<Digest> types;
  for (const Built& instance : all) {
    const Digest type = baselines::isomorphism_type(instance.graph);
    ASSERT_EQ(type, baselines::isomorphism_type(relabelled(instance.graph, 1))) << instance.name;
    ASSERT_TRUE(types.insert(type).second) << instance.name;
  }
}

// People store digests. These values never change.
TEST(Ladder, DigestsArePinned) {
  const std::map<std::string, std::string> pinned{{"spdwl", "6838ae153ff49a19b4c8164ab60e161a"},
                                                  {"epwl", "8b2037ae7c58c8c4e40636d4efa12437"},
                                                  {"spectrum", "7ba17364241bd34036df1ca25d6b547b"},
                                                  {"s3", "5673079383602d9c36d8b0a64614e535"},
                                                  {"s4", "fed9a6d120e70a3f7aa6e40ff3d4a473"},
                                                  {"n1", "0c43e7300c97d30ae4a01fb3bb09797b"},
                                                  {"n2", "159d58a1bc9a5bfba2d2b7cb0ea5f644"},
                                                  {"swl", "b730859cf62be9619959d42ac76f6bbd"},
                                                  {"pswl", "a7fa52beb20d44e569f7fe2fa15ee52c"},
                                                  {"gswl", "0a17614cbb22bcd256affa8b587fa403"},
                                                  {"sswl", "a7e785a505a798313f863efdace03f96"},
                                                  {"i2wl", "14eb442be51d86166e518bbe21d4876c"}};
  const Graph graph = with_colours(built("shrikhande-rook", 16)[0].graph, 1);
  for (const baselines::Rung& rung : baselines::ladder())
    EXPECT_EQ(rung.digest(graph, nullptr).hex(), pinned.at(rung.name)) << rung.name;
}

}  // namespace
}  // namespace rsvp::test
