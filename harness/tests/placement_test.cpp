#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/results/hierarchy.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::Not;

class Placements : public Program {
 protected:
  Json comparison(const std::string& run, const char* a, const char* b) const {
    const Json placement = json(run + "/placement.json");
    for (const Json& one : placement["comparisons"]) {
      if (one["a"] == a && one["b"] == b) return one;
    }
    return {};
  }
};

/// A run with a pair for each string, whose characters are the methods' verdicts: + for separated,
/// - for missed and ? for unfinished. The methods are called 0, 1 and so on.
harness::PlacedRun run_of(const Words& patterns) {
  harness::Run run;
  for (std::size_t method = 0; method < patterns[0].size(); ++method)
    run.description.options.methods.push_back(std::to_string(method));
  for (const std::string& pattern : patterns) {
    harness::PairRecord pair{
        .a = pattern, .vertices = 100 - run.pairs.size(), .truth = datasets::Truth::different};
    for (const char sign : pattern) {
      harness::Cell cell{.method = std::to_string(pair.cells.size())};
      if (sign != '?') cell.verdict = sign == '+' ? Verdict::different : Verdict::indistinguishable;
      pair.cells.push_back(cell);
    }
    run.pairs.push_back(pair);
  }
  return harness::PlacedRun(run);
}

TEST(Placement, CountsOnlyPairsThatBothFinished) {
  const harness::PlacedRun run = run_of({"+-?", "+-+", "-?+", "--?"});
  const harness::Placement& placement = run.placement;
  EXPECT_EQ(placement.table[0][1].pairs, 3U);
  EXPECT_EQ(placement.table[0][1].relation(), harness::Relation::stronger);
  EXPECT_EQ(placement.table[1][0].witness_b->a, "+-+");
  EXPECT_EQ(placement.table[0][2].relation(), harness::Relation::weaker);
  EXPECT_EQ(run_of({"+?", "?+"}).placement.table[0][1].relation(), harness::Relation::unmeasured);
}

TEST(Placement, TheDiagramImpliesNothingFalse) {
  Random random(1);
  std::size_t left_out = 0;
  for (int round = 0; round < 300; ++round) {
    Words patterns(1 + random.below(5), "......");
    for (std::string& pattern : patterns)
      std::ranges::generate(pattern, [&] { return "+-?"[random.below(2 + round % 2)]; });
    const harness::PlacedRun run = run_of(patterns);
    const harness::Placement& placement = run.placement;
    const harness::Hierarchy hierarchy = harness::hierarchy_of(placement);
    std::vector<harness::Hierarchy::Link> implied = hierarchy.covers;
    for (std::size_t i = 0; i < implied.size(); ++i) {
      const auto [upper, lower] = implied[i];
      ASSERT_EQ(placement.table[hierarchy.groups[upper].back()][hierarchy.groups[lower].back()]
                    .relation(),
                harness::Relation::stronger);
      for (const harness::Hierarchy::Link cover : hierarchy.covers) {
        if (cover.upper == lower) implied.push_back({upper, cover.lower});
      }
    }
    const bool have_all_finished = round % 2 == 0;
    ASSERT_TRUE(!have_all_finished || hierarchy.left_out.empty());
    left_out += hierarchy.left_out.size();
  }
  EXPECT_GT(left_out, 0U);
}

TEST_F(Placements, ACollectionCountsAsAllOfItsPairs) {
  output(geng_ + R"( -q 7 9:9 > g.g6; flags="--methods wl1,spectrum,s3,rsvp-plus"
            echo '{"sources": "g.g6", "pairing": "collection"}' > f.json
            rsvp run f.json $flags --out whole; rsvp run g.g6 $flags --out paired)");
  ASSERT_EQ(json("paired/summary.json")["families"][0]["pairs"], 131 * 130 / 2);
  const Json paired = json("paired/placement.json");
  for (const Json& one : paired["comparisons"]) {
    const Json whole = comparison("whole", one["a"].get<std::string>().c_str(),
                                  one["b"].get<std::string>().c_str());
    for (const char* const key : {"pairs", "only_a", "only_b", "both", "neither", "relation"})
      EXPECT_EQ(whole[key], one[key]) << key;
    EXPECT_EQ(whole["witness_a"].is_null(), one["only_a"] == 0);
  }
  EXPECT_EQ(comparison("whole", "wl1", "spectrum")["relation"], "incomparable");
}

TEST_F(Placements, TheVerdictCountsTheUnseparatedPairsOfLargeGroups) {
  // The graphs with 14 edges are so many that they form a collection, and the others are paired.
  const std::string text =
      output("(nauty-geng -q 6 6; nauty-geng -q 8 14) > g.g6; rsvp run g.g6 --methods wl1 --out o");
  const Json family = json("o/summary.json")["families"][0];
  const int among_pairs =
      family["pairs"].get<int>() - family["methods"]["wl1"]["separated"].get<int>();
  const int in_collection = family["collections"][0]["results"]["wl1"]["unseparated_pairs"];
  ASSERT_GT(std::min(among_pairs, in_collection), 0);
  const int all = among_pairs + in_collection;
  EXPECT_TRUE(follows("scores", folder_ / "o/scores.json"));
  EXPECT_EQ(json("o/scores.json")["families"][0]["methods"]["wl1"]["missed"], all);
  EXPECT_THAT(text,
              testing::ContainsRegex(fmt::format("unseparated pairs\n[- ]+\n1-WL +{}\n", all)));
  EXPECT_THAT(file("o/report.html"), HasSubstr(fmt::format("wl1 {}.", all)));
}

TEST_F(Placements, ADiffOfNothingIsNoSuccess) {
  output("for m in wl1 fwl2; do rsvp run disconnected --methods $m --out $m; done");
  EXPECT_THAT(error("rsvp diff wl1 fwl2"), HasSubstr("nothing was compared"));
  EXPECT_EQ(shell("rsvp diff wl1 fwl2 --match wl1=fwl2").code, 1);
  EXPECT_THAT(error("rsvp diff wl1 fwl2 --match wl1=nauty"), HasSubstr("among fwl2"));
}

TEST_F(Placements, EachRoundSeesOneStepFarther) {
  // Each graph is two paths: of 5 and 5 vertices, or of 4 and 6.
  save("a", Graph(10, std::vector<Edge>{
                          {0, 1}, {1, 2}, {2, 3}, {3, 4}, {5, 6}, {6, 7}, {7, 8}, {8, 9}}));
  save("b", Graph(10, std::vector<Edge>{
                          {0, 1}, {1, 2}, {2, 3}, {4, 5}, {5, 6}, {6, 7}, {7, 8}, {8, 9}}));
  EXPECT_EQ(shell("rsvp compare a b -m wl1-r2").code, 0);
  EXPECT_EQ(shell("rsvp compare a b -m wl1-r3").code, 1);
  EXPECT_THAT(error("rsvp compare a b -m wl1-r03"), HasSubstr("unknown method"));
}

TEST_F(Placements, SaveTheSmallestWitnessWithItsColours) {
  output(
      "rsvp run all-graphs pp --offline --max-vertices 182 --methods wl1,spectrum,rsvp-plus --out "
      "o");
  EXPECT_EQ(comparison("o", "wl1", "spectrum")["witness_a"]["vertices"], 5);
  EXPECT_EQ(comparison("o", "wl1", "spectrum")["witness_b"]["vertices"], 6);
  EXPECT_EQ(output("rsvp witness o spectrum wl1 --out w"),
            "w/spectrum-not-wl1-1.dimacs\nw/spectrum-not-wl1-2.dimacs\n");
  EXPECT_EQ(shell("rsvp compare w/* --method spectrum").code, 1);
  EXPECT_EQ(shell("rsvp compare w/* --method wl1").code, 0);
  EXPECT_EQ(shell("rsvp witness o wl1 rsvp-plus --out none").code, 1);
  EXPECT_THAT(error("rsvp witness o wl1 s3 --out w"), HasSubstr("not among this run's methods"));
  EXPECT_THAT(file("o/report.html"), AllOf(HasSubstr("Hasse diagram"), HasSubstr("<figure><svg")));

  const std::string planes =
      "rsvp run pp --offline --max-vertices 182 --methods wl1,rsvp-plus --out p";
  EXPECT_THAT(error(planes + "; rm p/witnesses.jsonl; rsvp witness p rsvp-plus wl1 --out c"),
              HasSubstr("--resume"));
  EXPECT_THAT(output(planes + " --resume; rsvp witness p rsvp-plus wl1 --out c; cat c/*"),
              HasSubstr("\nn "));
}

TEST_F(Placements, SurviveShardsAndFollowTheirSchemas) {
  output(R"(run="rsvp run csl chh miyazaki --offline --max-vertices 70 --methods ladder"
            $run --out whole; $run --shard 1/2 --out 1; $run --shard 2/2 --out 2
            rsvp merge 1 2 --out m; cmp {whole,m}/placement.json && cmp {whole,m}/witnesses.jsonl)");
  EXPECT_EQ(json("m/placement.json")["methods"].size(), 15U);
  EXPECT_TRUE(follows("placement", folder_ / "m/placement.json"));
  EXPECT_TRUE(follows("witness", folder_ / "m/witnesses.jsonl"));
  EXPECT_TRUE(follows("collection", folder_ / "m/collections.jsonl"));
}

TEST_F(Placements, ArePrintedForExternalMethodsAndOnRequest) {
  const std::string run = "rsvp run disconnected --offline --methods wl1,s3 --overwrite --out o";
  EXPECT_THAT(output(run), Not(HasSubstr("witness")));
  EXPECT_THAT(output(run + " --placement"), HasSubstr("S3 is directly above 1-WL."));
  EXPECT_THAT(output("rsvp report o --place s3"),
              AllOf(HasSubstr("Where S3 stands"), HasSubstr("stronger")));
  EXPECT_THAT(output(run + " --external '<b>=head -n 1'"), HasSubstr("Where <b> stands"));
  EXPECT_THAT(file("o/placement.svg") + file("o/report.html"),
              AllOf(HasSubstr("&lt;b&gt;"), Not(HasSubstr("<b></"))));
  EXPECT_THAT(error(run + " --place s4"), HasSubstr("not among"));
}

TEST_F(Placements, AnExternalMethodCannotTakeABuiltInName) {
  EXPECT_THAT(error("rsvp run disconnected --offline --out o --external 'spectrum=head -n 1'"),
              HasSubstr("belongs to a built-in method"));
}

TEST_F(Placements, AStoredExternalMethodCalledExactIsNotMarkedAsOurs) {
  const std::string run = "rsvp reproduce --offline --max-vertices 16 --verbose --methods wl1";
  EXPECT_THAT(output(run + ",exact --out ours"), HasSubstr("exact*"));
  EXPECT_EQ(json("ours/table1.json")["totals"]["exact"]["ours"], true);

  output(run + " --external 'zzz=head -n 1' --out theirs");
  std::string shown =
      output("sed -i s/zzz/exact/g theirs/{run.json,*.jsonl}; rsvp report theirs -v");
  EXPECT_EQ(json("theirs/table1.json")["totals"]["exact"]["ours"], false);
  shown += file("theirs/report.html") + file("theirs/overview.svg");
  EXPECT_THAT(shown, AllOf(Not(HasSubstr("exact*")), Not(HasSubstr("Our addition"))));
}

TEST_F(Placements, DataSetsWithClassesGetDuplicatesAndAccuracy) {
  // A hexagon twice, with two labels, and two triangles.
  const auto gin = [](const Graph& graph, int label) {
    std::string text = fmt::format("{} {}\n", graph.order(), label);
    for (Vertex v = 0; v < graph.order(); ++v)
      text += fmt::format("0 {} {}\n", graph.degree(v), fmt::join(graph.neighbours(v), " "));
    return text;
  };
  folder_.write("set.gin", "4\n" + gin(cycles({6}), 0) + gin(relabelled(cycles({6}), 1), 1) +
                               gin(cycles({3, 3}), 2) + gin(cycles({4}), 0));
  EXPECT_THAT(output("rsvp run set.gin --methods wl1,s3,rsvp-plus --out o"), HasSubstr("75.00%"));
  const Json census = json("o/collections.jsonl");
  EXPECT_EQ(census["duplicates"], Json({{"repeats", 1}, {"involved", 2}, {"conflicting", 2}}));
  EXPECT_EQ(census["results"]["wl1"]["best_accuracy"], 0.5);
  EXPECT_EQ(census["results"]["s3"]["most_correct"], 3);
  EXPECT_EQ(census["results"]["rsvp-plus"]["most_correct"], 3);
  EXPECT_EQ(comparison("o", "wl1", "s3")["pairs"], 2);
}

TEST_F(Placements, TuDataSetsComeByName) {
  folder_.write("T/T_A.txt", "1, 2\n2, 1\n3, 4\n4, 3\n");
  folder_.write("T/T_graph_indicator.txt", "1\n1\n2\n2\n");
  folder_.write("T/T_graph_labels.txt", "1\n-1\n");
  output("mkdir -p m/tu; tar czf m/tu/T.zip T; rsvp run tu:T --mirror m --out o");
  EXPECT_EQ(json("o/collections.jsonl")["results"]["wl1"]["best_accuracy"], 0.5);
  EXPECT_THAT(error("rsvp run tu:../T --mirror m"), HasSubstr("the name of a TU data set"));
  EXPECT_THAT(error("rsvp run tu:U --mirror m"), HasSubstr("unavailable"));
}

TEST_F(Placements, PartsAndNumbersFollowTheFamilyFile) {
  folder_.write("x.g6", "EhEG\nEwCW\nCr\nCs\n");
  folder_.write("y.g6", "Bw\nBo\n");
  folder_.write("f.json", R"({"pairing": "consecutive", "sources": [
    {"path": "x.g6", "category": "x", "part": "P", "first_number": 7},
    {"path": "y.g6", "category": "y", "part": "P", "first_number": 0}]})");
  output("rsvp run f.json --methods wl1 --out o");
  const Json family = json("o/summary.json")["families"][0];
  EXPECT_EQ(family["parts"][0]["methods"]["wl1"]["separated"], 2);
  EXPECT_EQ(family["methods"]["wl1"]["separated_numbers"], Json({0, 8}));
  EXPECT_EQ(family["methods"]["wl1"]["missed_numbers"], Json::array({7}));
  EXPECT_THAT(file("o/summary.tex"), HasSubstr("P (3) & Total (3)"));
  EXPECT_TRUE(follows("summary", folder_ / "o/summary.json"));
}

TEST_F(Placements, PartsHaveNoTableUnderAPairingThatTheyDoNotDivide) {
  folder_.write("x.g6", "EhEG\nEwCW\nCr\nCs\n");
  folder_.write("f.json", R"({"pairing": "consecutive", "sources": [
    {"path": "x.g6", "category": "x", "part": "P"}]})");
  for (const auto& [pairing, column] : {std::pair("collection", "unseparated pairs"),
                                        std::pair("relabel", "isomorphic, not separated (4)")}) {
    const std::string printed =
        output(fmt::format("rsvp run f.json --methods wl1 --pairing {0} --out {0}", pairing));
    for (const std::string& report : {printed, file(std::string(pairing) + "/report.html")}) {
      EXPECT_THAT(report, HasSubstr(column));
      EXPECT_THAT(report, Not(ContainsRegex("f[:,] pairs separated")));
    }
    EXPECT_EQ(printed.find("buckets that each method finds") != std::string::npos,
              pairing == std::string("collection"));
  }
}

}  // namespace
}  // namespace rsvp::test
