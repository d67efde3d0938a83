#include "harness/report/grid.hpp"
#include "harness/results/claims.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using Reports = Program;
using testing::Not;

Json find(const Json& list, const char* key, const char* value) {
  const auto found =
      std::find_if(list.begin(), list.end(), [&](const Json& item) { return item[key] == value; });
  return found != list.end() ? *found : Json();
}

TEST_F(Reports, ReproduceWritesTheTablesAndClaims) {
  const std::string printed =
      output("rsvp reproduce --offline --max-vertices 26 --solver-timeout 60 --out o");
  const Json rows = json("o/table1.json")["rows"];
  EXPECT_EQ(rows.size(), 19U);
  EXPECT_EQ(json("o/table2.json")["rows"].size(), 13U);
  const Json paulus = find(rows, "class", "paulus")["methods"];
  EXPECT_EQ(paulus["rsvp"]["correct"], 148);
  EXPECT_EQ(paulus["rsvp"]["agreement"], "mostly");
  EXPECT_EQ(paulus["rsvp"]["exceptions"].size(), 2U);
  EXPECT_EQ(paulus["wl1"]["agreement"], "confirmed");
  EXPECT_EQ(paulus["rsvp-refined"]["correct"], 150);
  EXPECT_EQ(find(rows, "class", "z2")["methods"]["rsvp"]["agreement"], "unmeasured");
  EXPECT_EQ(find(json("o/table2.json")["rows"], "class", "kef")["origin"], "unavailable");
  EXPECT_EQ(find(json("o/claims.json")["claims"], "id", "gdwl-shrikhande")["agreement"],
            "confirmed");
  EXPECT_EQ(find(json("o/claims.json")["claims"], "id", "beyond-3wl-chh")["agreement"],
            "contradicted");

  EXPECT_THAT(printed, HasSubstr("(paper: 12 of 19)"));
  std::istringstream lines(printed);
  for (std::string line; std::getline(lines, line);) {
    EXPECT_LE(std::ranges::count_if(line, [](char c) { return (c & 0xc0) != 0x80; }), 100) << line;
  }
  EXPECT_TRUE(follows("pair", folder_ / "o/pairs.jsonl"));
  EXPECT_TRUE(follows("run", folder_ / "o/run.json"));
  EXPECT_TRUE(follows("table", folder_ / "o/table1.json"));
  EXPECT_TRUE(follows("table", folder_ / "o/table2.json"));
  EXPECT_TRUE(follows("claims", folder_ / "o/claims.json"));
  EXPECT_FALSE(follows("table", folder_ / "o/run.json"));
  EXPECT_THAT(file("o/run.json"), Not(HasSubstr(folder_ / "")));
  EXPECT_EQ(output("rsvp report o --out again > /dev/null && diff -r -x command.json o again"), "");
}

TEST_F(Reports, EndWithTheVerdictAndKeepNotesForVerbose) {
  const std::string printed =
      output("rsvp reproduce --offline --max-vertices 26 --methods wl1,rsvp --out o 2>&1");
  const std::string ending = printed.substr(printed.rfind("\n\n") + 2);
  EXPECT_THAT(ending, testing::StartsWith("The paper's tables hold, with exceptions,"));
  EXPECT_THAT(ending, HasSubstr("rsvp misses 2 of 150 pairs of Paulus (paulus)"));
  EXPECT_THAT(ending, testing::EndsWith("o/report.html\n"));
  EXPECT_LE(std::ranges::count(ending, '\n'), 10);
  EXPECT_THAT(printed, Not(HasSubstr("Each job has")));
  EXPECT_THAT(output("rsvp report o --verbose"), HasSubstr("Each job has"));

  const std::string page = file("o/report.html");
  EXPECT_LT(page.find("tables hold"), page.find("<svg"));
  EXPECT_LT(page.find("<svg"), page.find("<h2>"));
  for (const char* const name :
       {"report.html", "overview.svg", "table1.md", "table1.tex", "table1.json"}) {
    EXPECT_THAT(
        file(std::string("o/") + name),
        testing::AllOf(HasSubstr("Cubic hypohamiltonian"), HasSubstr("fails on every larger pair"),
                       HasSubstr("not the published construction")))
        << name;
  }
}

TEST_F(Reports, TheCaveatOnMiyazakiIsTrue) {
  output(
      "rsvp run miyazaki-series --offline --min-vertices 21 --methods rsvp --confirm-timeout 0.001 "
      "--out o");
  const Json family = json("o/summary.json")["families"][0];
  EXPECT_EQ(family["pairs"], 13);
  EXPECT_EQ(family["methods"]["rsvp"]["separated"], 0);
  EXPECT_EQ(family["methods"]["rsvp"]["unfinished"], 0);
}

TEST_F(Reports, TotalsCountOnlyRowsThatFinished) {
  output(
      "rsvp reproduce --offline --max-vertices 26 --methods rsvp-refined --cap rsvp-refined=25 "
      "--out o");
  const Json table = json("o/table1.json");
  const Json paulus = find(table["rows"], "class", "paulus")["methods"]["rsvp-refined"];
  EXPECT_EQ(paulus["correct"], 105);
  EXPECT_EQ(paulus["unfinished"], 45);
  const auto whole_rows =
      std::count_if(table["rows"].begin(), table["rows"].end(), [](const Json& row) {
        return row["pairs"] != 0 && row["methods"]["rsvp-refined"]["correct"] == row["pairs"];
      });
  EXPECT_EQ(table["totals"]["rsvp-refined"]["all_correct"], whole_rows);
  EXPECT_LT(whole_rows, table["totals"]["rsvp-refined"]["rows_measured"]);
}

TEST(Claims, FitGrowthOnlyToTimesAboveTheNoise) {
  const auto judged = [](double seconds_at_200) {
    harness::Run run;
    run.description.families = {{.id = "f"}};
    for (const std::size_t order : {200, 400, 800, 1600}) {
      const double seconds = seconds_at_200 * std::pow(static_cast<double>(order) / 200, 2);
      run.pairs.push_back(
          {.family = "f",
           .vertices = order,
           .edges = order,
           .cells = {{.method = "rsvp", .verdict = Verdict::different, .seconds = seconds}}});
    }
    return harness::judge_claims(run).back();
  };
  EXPECT_EQ(judged(2e-3).detail, "fitted exponents 2.0 to 2.0");
  EXPECT_EQ(judged(2e-5).measured, 0U);
}

TEST_F(Reports, RunWritesASummary) {
  output("rsvp run all-graphs disconnected --offline --max-vertices 6 --methods wl1,fwl64 --out o");
  EXPECT_TRUE(follows("summary", folder_ / "o/summary.json"));
  EXPECT_TRUE(follows("collection", folder_ / "o/collections.jsonl"));
  EXPECT_TRUE(follows("pair", folder_ / "o/pairs.jsonl"));
  EXPECT_THAT(file("o/summary.md"), HasSubstr("fwl64, first unfinished at cycles-6-1 (skipped)"));
}

TEST_F(Reports, AProofIsTheTruthWhereSolversTimeOut) {
  output(
      "rsvp generate s2 --size 100 --count 1 --out g; rsvp run g --methods rsvp-plus "
      "--solver-timeout 0.01 --out o");
  EXPECT_EQ(json("o/pairs.jsonl")["truth_source"], "proof");
  EXPECT_EQ(output("rsvp verify g/* o/proofs/g/*"), "verified: different\n");
}

TEST_F(Reports, ThePublishedTablesFollowFromThePublishedRecords) {
  EXPECT_EQ(output(R"(for run in "$1"/*/run.json "$1"/*/*/run.json; do run=${run%run.json}
                        rsvp report "$run" --out copy --overwrite > /dev/null || exit
                        for name in "$run"*.json "$run"*.md; do cmp "$name" "copy/${name##*/}" || exit; done; done; echo same)",
                   {RSVP_SOURCE_DIR "/results/published"}),
            "same\n");
}

// Converters to PDF and PNG would draw a black box.
TEST_F(Reports, PicturesHaveNoStyleVariables) {
  EXPECT_THAT(output("rsvp run shrikhande-rook --offline --out o"), HasSubstr("RSVP"));
  for (const char* const name : {"overview", "placement", "solver-plots/order-shrikhande-rook"}) {
    EXPECT_THAT(file(std::string("o/") + name + ".svg"),
                testing::AllOf(HasSubstr("<style>"), Not(HasSubstr("var("))));
  }
}

TEST_F(Reports, NameTheConstructionThatLacksAChosenGraph) {
  EXPECT_THAT(output("rsvp run paulus --graph 25-12-5-6:3 --offline 2>&1; true"),
              HasSubstr("constructions are used for: paulus"));
}

TEST_F(Reports, UsersNamesStayText) {
  save("<b>/<script>&\xff", cycles({6}));
  save("<b>/=1+1,\"x\"\x1b", cycles({3, 3}));
  EXPECT_THAT(output("rsvp run './<b>' --out o"), Not(HasSubstr("\x1b")));
  EXPECT_THAT(file("o/report.html"),
              testing::AllOf(HasSubstr("&lt;script&gt;&amp;\\xff"), Not(HasSubstr("<script")),
                             Not(HasSubstr("<b>"))));
  EXPECT_THAT(file("o/pairs.csv"), HasSubstr(R"(,"'=1+1,""x""?",)"));

  const harness::Grid grid{"t", {{"", "name", true}}, {{R"(\input{x}_%&|*)"}}};
  EXPECT_THAT(as_latex(grid), HasSubstr(R"(\textbackslash{}input\{x\}\_\%\&\textbar{}{*} \\)"));
  EXPECT_THAT(as_markdown(grid), HasSubstr(R"(| \\input{x}\_%&amp;\|\* |)"));
}

}  // namespace
}  // namespace rsvp::test
