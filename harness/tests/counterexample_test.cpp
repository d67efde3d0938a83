#include <cmath>
#include <set>

#include <gmock/gmock.h>

#include "datasets/complement.hpp"
#include "datasets/hard_graphs.hpp"
#include "harness/classes/pool_search.hpp"
#include "harness/report/layout.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using datasets::GraphKind;
using testing::HasSubstr;

TEST(Geng, GivesEachGraphOfAKindOnce) {
  const std::vector<std::tuple<GraphKind, Vertex, std::size_t>> counts{
      {GraphKind::all, 6, 156},      {GraphKind::connected, 6, 112}, {GraphKind::regular, 8, 22},
      {GraphKind::bipartite, 7, 88}, {GraphKind::trees, 10, 106},    {GraphKind::cubic, 10, 21}};
  for (const auto& [kind, order, count] : counts) {
    std::multiset<Digest> forms;
    for (const datasets::GengPart& part : parts_of(kind, order)) {
      for (const InputGraph& named : datasets::Geng(part).take()) {
        EXPECT_TRUE(is_of_kind(named.graph.skeleton(), kind));
        forms.insert(canonical(named.graph.skeleton()));
      }
    }
    EXPECT_EQ(forms.size(), count) << name_of(kind);
    EXPECT_EQ(std::ranges::adjacent_find(forms), forms.end()) << name_of(kind);
    EXPECT_EQ(is_of_kind(paper_graph(), kind), kind == GraphKind::all ||
                                                   kind == GraphKind::connected ||
                                                   kind == GraphKind::bipartite);
  }
}

TEST(PoolSearch, FindsTheRookAndShrikhandeGraphsAmongCayleyGraphs) {
  std::vector<InputGraph> pool = datasets::HardGraphs(1).of_order(16);
  std::erase_if(pool, [](const InputGraph& one) {
    return one.name != "Cayley graphs" || one.graph.size() != 48;
  });
  harness::Subject fwl2(harness::make_method("fwl2"), {});
  const auto found =
      harness::PoolSearch(fwl2, nullptr, GraphKind::all, 1).search(pool, harness::deadline_in(600));
  const auto [a, b] = found.pair.value().graphs;
  const std::vector<Built> known = built("shrikhande-rook", 16);
  EXPECT_EQ(std::set({canonical(a), canonical(b)}),
            std::set({canonical(known[0].graph), canonical(known[1].graph)}));
}

TEST(PoolSearch, ShrinksAPairWhileItIsMissed) {
  harness::Subject wl1(harness::make_method("wl1"), {});
  const harness::MissedPair pair =
      harness::PoolSearch(wl1, nullptr, GraphKind::all, 1)
          .shrunk({{cycles({10}), cycles({5, 5})}}, 1, harness::deadline_in(600));
  EXPECT_EQ(std::set({canonical(pair.graphs[0]), canonical(pair.graphs[1])}),
            std::set({canonical(cycles({6})), canonical(cycles({3, 3}))}));
}

TEST(Findings, RsvpMissesCompleteBipartiteGraphsLessLongCycles) {
  // Consecutive vertices of an even cycle are on opposite sides.
  const auto without = [](const Graph& removed) {
    std::vector<Edge> edges = datasets::complement(removed).edges();
    std::erase_if(edges, [](Edge edge) { return edge.first % 2 == edge.second % 2; });
    return Graph(removed.order(), edges);
  };
  for (Vertex order = 12; order <= 40; order += 2) {
    const Graph a = without(cycles({order}));
    const Graph b = without(cycles({6, order - 6}));
    EXPECT_NE(canonical(a), canonical(b));
    for (const char* const name : {"rsvp", "rsvp-parents", "rsvp-refined"})
      EXPECT_EQ(harness::make_method(name)->compare(a, b).verdict, Verdict::indistinguishable)
          << name << order;
  }
}

TEST_F(Program, PublishedCounterexamplesAreMissedAndDiffer) {
  const std::string script = R"(grep -o '^| `[^`]*' "$1.md" | cut -c4- | while read -r method; do
      read -r a <&3; read -r b <&3
      for m in "$method" bliss; do printf '%s\n' "$a" "$b" | rsvp classes - --format graph6 -m "$m" | cut -f1; done | xargs
    done 3< "$1.g6" | uniq -c | xargs)";
  EXPECT_EQ(output(script, {RSVP_SOURCE_DIR "/results/published/counterexamples"}), "20 0 0 0 1\n");
}

TEST(Layout, KeepsVerticesApartAndComponentsTogether) {
  for (Word seed = 0; seed < 12; ++seed) {
    const std::vector<harness::Position> places =
        harness::layout_of(random_graph(1 + seed, 35, seed));
    for (std::size_t v = 0; v < places.size(); ++v) {
      EXPECT_LE(std::max(std::abs(places[v].x), std::abs(places[v].y)), 1.001);
      for (std::size_t u = 0; u < v; ++u)
        EXPECT_GT(std::hypot(places[u].x - places[v].x, places[u].y - places[v].y), 0.1);
    }
  }
  const std::vector<harness::Position> two = harness::layout_of(cycles({3, 3}));
  const auto from_first = [&](Vertex v) {
    return std::hypot(two[v].x - two[0].x, two[v].y - two[0].y);
  };
  EXPECT_LT(std::max(from_first(1), from_first(2)),
            std::min({from_first(3), from_first(4), from_first(5)}));
}

class Counterexample : public Program {
 protected:
  static std::vector<int> unidentified_in(const Json& found) {
    std::vector<int> counts;
    for (const Json& order : found["orders"]) counts.push_back(order["unidentified"]);
    return counts;
  }

  Json search(const std::string& words) const {
    return Json::parse(output("rsvp counterexample --json " + words));
  }
};

TEST_F(Counterexample, IsTheSmallestAndIsSaved) {
  const Json found = search("wl1 --out pair");
  EXPECT_EQ(found, json("pair/counterexample.json"));
  EXPECT_TRUE(follows("counterexample", folder_ / "pair/counterexample.json"));
  EXPECT_EQ(found["vertices"], 6);
  EXPECT_EQ(found["smallest"], true);
  EXPECT_EQ(output("for m in wl1 exact; do rsvp classes pair/pair.g6 -m $m | cut -f1; done"),
            "0\n0\n0\n1\n");
  EXPECT_THAT(file("pair/pair.svg"), HasSubstr("<circle"));
  EXPECT_THAT(file("pair/pair.tex"), HasSubstr("\\draw (v"));
  EXPECT_THAT(error("rsvp counterexample wl1 --out pair"), HasSubstr("already holds"));
  output("mkdir own; cp pair/pair.g6 own");
  EXPECT_THAT(error("rsvp counterexample wl1 --out own"), HasSubstr("already holds pair.g6"));
  output("rsvp run own/pair.g6 --out own --overwrite; test -f own/pair.g6");
}

TEST_F(Counterexample, OfAKindOrAgainstAMethodIsOnlyThat) {
  const Json trees = search("spectrum --graphs trees");
  EXPECT_EQ(trees["vertices"], 8);
  EXPECT_EQ(trees["smallest"], false);
  EXPECT_EQ(trees["smallest_of_kind"], true);
  const Json against = search("wl1-r1 --against spdwl");
  EXPECT_EQ(against["vertices"], 5);
  const Exit none = shell("rsvp counterexample wl1 --against wl1-r2 --max-vertices 7 --json");
  EXPECT_EQ(none.code, 1);
  EXPECT_EQ(Json::parse(none.out)["none_up_to"], 7);
}

TEST_F(Counterexample, CensusIsTheSameWhenShardedOrResumed) {
  const std::string census = "spectrum --census --max-vertices 8";
  const std::vector<int> expected{0, 0, 0, 0, 2, 10, 110, 1722};
  const Json whole = search(census);
  EXPECT_EQ(unidentified_in(whole), expected);
  output("for i in 1 2; do rsvp counterexample " + census + " --shard $i/2 --out shard-$i; done");
  EXPECT_THAT(error("rsvp merge shard-1 --out joined"), HasSubstr("has 2 shards"));
  output("rm shard-2/census/all-8-3-of-16.values");
  EXPECT_THAT(error("rsvp merge shard-* --out joined"),
              HasSubstr("lack some graphs of 8 vertices"));
  output("rsvp counterexample " + census + " --shard 2/2 --out shard-2 --resume");
  output("rsvp merge shard-* --out joined");
  const Json merged = json("joined/counterexample.json");
  EXPECT_EQ(merged["orders"], whole["orders"]);
  EXPECT_EQ(merged["graphs"], whole["graphs"]);
  EXPECT_EQ(search(census + " --out joined --resume --seconds 0.001")["orders"], whole["orders"]);
  output("printf 12345678 | dd of=shard-1/census/all-8-0-of-16.values conv=notrunc");
  EXPECT_THAT(error("rsvp merge shard-* --out joined --overwrite"), HasSubstr("is damaged"));

  search("spectrum --census --max-vertices 6 --out grown");
  EXPECT_THAT(error("rsvp counterexample wl1 --out grown --resume"),
              HasSubstr("its method differs"));
  EXPECT_EQ(unidentified_in(search(census + " --out grown --resume")), expected);
}

TEST_F(Counterexample, ComesFromNoFailureAndFromNoVariance) {
  EXPECT_THAT(error(R"(rsvp counterexample m --external 'm=sh -c "md5sum < $0"')"),
              HasSubstr("m is not an invariant"));
  folder_.write("ends.sh", "echo 0.123456 $(grep -c '^e 1 ' \"$1\")\n");
  EXPECT_THAT(error("rsvp counterexample m --external 'm=sh ends.sh' --vectors m"),
              HasSubstr("not an invariant"));
  EXPECT_THAT(error("rsvp counterexample m --external m=false"),
              HasSubstr("no value for any graph"));
  // The order and size identify a graph of up to 3 vertices, and this fails on those with 2 edges.
  folder_.write("sizes.sh", "read -r p edge n m < \"$1\"; [ \"$m\" != 2 ] && echo \"$n $m\"\n");
  const Json found = search("m --external 'm=sh sizes.sh'");
  EXPECT_EQ(found["edges"], Json::parse("[3, 3]"));
  EXPECT_EQ(found["smallest"], false);
  EXPECT_EQ(found["none_up_to"], 2);
  EXPECT_THAT(error("rsvp counterexample m --external 'm=sh sizes.sh' --max-vertices 3"),
              HasSubstr("failed on some graphs"));
}

}  // namespace
}  // namespace rsvp::test
