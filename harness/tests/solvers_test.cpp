// Outside solvers, honest and otherwise, and the report that compares them.
#include "harness/outside/claim.hpp"
#include "harness/results/numberings.hpp"
#include "harness/results/solving.hpp"
#include "harness/results/summary.hpp"
#include "harness/results/truth.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using harness::Cell;
using harness::Status;
using harness::Truth;

class Solvers : public Program {
 protected:
  /// The family `g` has two pairs that differ, and then an isomorphic one.
  Solvers() {
    save("g/a", cycles({6}));
    save("g/b", cycles({3, 3}));
    save("g/c", cycles({7}));
    save("g/d", cycles({3, 4}));
    save("g/e", cycles({4, 5}));
    save("g/f", relabelled(cycles({4, 5}), 1));
    folder_.write("honest.sh", R"sh(answer() {
      rsvp compare "$1" "$2" --method bliss --json | python3 -c '
import json, sys
found = json.load(sys.stdin)
print(found["verdict"], *(image + 1 for image in found.get("mapping", [])))'; }
      if [ $# = 2 ]; then answer "$@" | sed 's/ /\n/'; exit; fi
      while IFS=$(printf '\t') read -r a b; do answer "$a" "$b"; done)sh");
  }

  /// Runs a script as the solver x, and returns the exit code.
  int run(const std::string& script, const std::string& flags = "",
          const std::string& form = "--external-pair") {
    folder_.write("x.sh", script);
    last_ = shell("rsvp run g --methods wl1 --out o --overwrite " + flags + ' ' + form +
                  " 'x=sh x.sh'");
    return last_.code;
  }

  int stream(const std::string& script, const std::string& flags = "") {
    return run(script, flags, "--external-pair-stream");
  }

  Json record(std::size_t line) const {
    return Json::parse(output("sed -n " + std::to_string(line + 1) + "p o/pairs.jsonl"));
  }
  Json cell(std::size_t line) const { return record(line)["results"]["x"]; }
  Json score() const { return json("o/solvers.json")["methods"]["x"]; }

  Exit last_;
};

TEST_F(Solvers, AreScoredInBothForms) {
  for (const char* const form : {"--external-pair", "--external-pair-stream"}) {
    ASSERT_EQ(run(file("honest.sh"), "", form), 0) << last_.err;
    EXPECT_EQ(cell(0)["claim"], "different");
    EXPECT_EQ(cell(0)["correct"], true);
    EXPECT_EQ(cell(2)["verdict"], "isomorphic");
    EXPECT_EQ(score()["solved"], 3);
    EXPECT_EQ(json("o/solvers.json")["methods"]["wl1"]["undecided"], 3);
  }
  EXPECT_TRUE(follows("pair", folder_ / "o/pairs.jsonl"));
  EXPECT_TRUE(follows("run", folder_ / "o/run.json"));
  EXPECT_TRUE(follows("solvers", folder_ / "o/solvers.json"));
  output("cd o/solver-plots; ls cactus.svg order-g.csv scatter-x-wl1.tex");
}

TEST_F(Solvers, ThatLieHeadTheReportAndLeaveTheTruthAlone) {
  EXPECT_EQ(run("echo different"), 1);
  EXPECT_THAT(last_.out, testing::StartsWith("x is wrong on 1 pair. The smallest is g: e vs f"));
  EXPECT_EQ(record(2)["truth"], "isomorphic");
  EXPECT_EQ(cell(2)["correct"], false);
  EXPECT_EQ(json("o/run.json")["status"], "complete");
  EXPECT_EQ(json("o/solvers.json")["virtual_best"]["solved"], 0);
  for (const char* const name : {"report.html", "solvers.tex", "solver-plots/cactus.tex"})
    EXPECT_THAT(file(std::string("o/") + name), HasSubstr("x is wrong on 1 pair")) << name;
  EXPECT_EQ(shell("rsvp report o").code, 1);

  EXPECT_EQ(run("echo isomorphic"), 1);
  EXPECT_EQ(record(0)["truth"], "different");
  EXPECT_EQ(cell(0)["verdict"], "indistinguishable");
  EXPECT_EQ(score()["wrong"], 2);
  EXPECT_EQ(score()["without_mapping"], 1);
  output("cmp g/a o/wrong-answers/x-a.dimacs && cmp g/b o/wrong-answers/x-b.dimacs");
}

TEST_F(Solvers, AreUncheckedWhereOnlyTheyAnswer) {
  harness::PairRecord pair{
      .family = "f",
      .cells = {{.method = "x", .verdict = Verdict::different, .claim = Truth::different}}};
  harness::judge(pair, {});
  EXPECT_EQ(pair.truth, Truth::unknown);
  const harness::Run run{
      .description = {.options = {.methods = {"x"}, .timeout = 1}, .families = {{"f"}}},
      .pairs = {pair}};
  EXPECT_EQ(harness::Solving(run).score(0).count(harness::Ending::unchecked), 1U);
  EXPECT_EQ(harness::Solving(run).score(0).par2, 2);
}

TEST_F(Solvers, ThatForgeAMappingAreWrongEvenOnAnIsomorphicPair) {
  EXPECT_EQ(run("echo isomorphic; echo $(seq 9)", "--min-vertices 9"), 1);
  EXPECT_EQ(cell(0)["correct"], false);
  EXPECT_EQ(cell(0)["false_mapping"], true);
  EXPECT_EQ(record(0)["truth_source"], "solvers");
}

TEST(Claims, HaveTheirMappingsChecked) {
  const LabelledGraph path = Graph(3, std::vector<Edge>{{0, 1}, {1, 2}});
  const auto read = [&](const char* answer) {
    return harness::checked_claim(answer, path, path, false);
  };
  for (const char* const answer : {"isomorphic\r\n3 2 1\r\n5 nodes\n", " isomorphic 1\t2 3"})
    EXPECT_EQ(read(answer).verdict, Verdict::isomorphic) << answer;
  for (const char* const images :
       {"2 1 3", "0 1 2", "1 2", "1 2 3 4", "1 2 1", "1 2 -3", "1 2 4294967299"})
    EXPECT_NE(read(("isomorphic\n" + std::string(images)).c_str()).mapping_flaw, "") << images;
  for (const char* const answer :
       {"", "\ndifferent", "yes", "not isomorphic", "different?", "isomorphic\n1 2 x"})
    EXPECT_THROW(read(answer), Error) << answer;
}

TEST_F(Solvers, LoseOneCellToEachFailure) {
  const std::vector<std::array<std::string, 3>> failures{
      {"sleep 60", "timeout", "no answer within"},
      {"kill -SEGV $$", "crashed", "signal 11"},
      {"yes", "crashed", "it printed"},
      {"yes | tr -d '\\n'", "crashed", "more than"},
      {"echo perhaps", "crashed", "'perhaps'"},
      {"echo error out of luck", "crashed", "out of luck"}};
  for (const auto& [action, status, reason] : failures) {
    const std::string answer =
        "if grep -q 'p edge 6' \"$a\"; then " + action + "; else echo unknown; fi";
    for (const bool is_streaming : {false, true}) {
      const std::string flags = "--threads 1 --timeout 0.5";
      ASSERT_EQ(is_streaming ? stream("while IFS='\t' read -r a b; do " + answer + "; done", flags)
                             : run("a=$1; " + answer, flags),
                0)
          << last_.err;
      EXPECT_EQ(cell(0)["status"], status) << action;
      EXPECT_THAT(cell(0)["reason"].get<std::string>(), HasSubstr(reason));
      EXPECT_EQ(cell(1)["claim"], "unknown") << action;
      EXPECT_FALSE(cell(1).contains("correct"));
    }
  }
}

TEST_F(Solvers, ThatAreKilledLeaveNoFilesToPileUp) {
  EXPECT_EQ(
      run(R"sh(ls "$(dirname "$1")" | wc -l > files; sleep 60)sh", "--threads 1 --timeout 0.2"), 0);
  EXPECT_EQ(file("files"), "2\n");
}

TEST_F(Solvers, SkipCollections) {
  folder_.write("set.json", R"({"sources": ["g"], "pairing": "collection"})");
  EXPECT_EQ(run("echo isomorphic", "set.json --min-vertices 7 --numberings 2"), 1);
  EXPECT_THAT(last_.out, testing::AllOf(HasSubstr("x is wrong on 1 pair"),
                                        HasSubstr("leaves out 1 collection")));
}

TEST_F(Solvers, NeverHaveOneAnswerTakenForTheNext) {
  EXPECT_EQ(stream(R"(while read -r a b; do printf 'unknown\nisomorphic\n'; done)", "--threads 1"),
            0);
  EXPECT_THAT(cell(1)["reason"].get<std::string>(), HasSubstr("before it was asked"));
}

TEST_F(Solvers, ThatAnswerDifferentlyEachTimeAreWrong) {
  EXPECT_EQ(run("echo >> calls; [ $(($(wc -l < calls) % 2)) = 0 ] && echo isomorphic || { cp "
                "\"$1\" seen; echo different; }",
                "--threads 1 --numberings 2 --min-vertices 9"),
            1);
  EXPECT_EQ(cell(0)["correct"], false);
  EXPECT_EQ(cell(0)["numberings"][0]["correct"], true);
  EXPECT_THAT(last_.out, HasSubstr("under numbering 2"));
  EXPECT_EQ(file("seen"), file("o/wrong-answers/x-a.dimacs"));
}

TEST_F(Solvers, AreNotTimedWhileTheyStartOrRead) {
  EXPECT_EQ(
      stream("echo >> starts; sleep 0.7; while IFS='\t' read -r a b; do echo reading; "
             "grep -q 'p edge 6' \"$a\" && sleep 0.7; echo ready; read -r go; echo unknown; done",
             "--threads 1 --timeout 0.5"),
      0);
  EXPECT_EQ(score()["undecided"], 3);
  EXPECT_EQ(file("starts"), "\n\n");  // For the trial pair, and for the run.
}

TEST_F(Solvers, ResumeAndMergeUnlessTheyHaveChanged) {
  const std::string command =
      "rsvp run g --methods wl1 --numberings 2 --external-pair 'x=sh x.sh' ";
  folder_.write("x.sh", "echo >> calls; echo different");
  shell(command + "--shard 1/2 --out s1; " + command + "--shard 2/2 --out s2; rm calls");
  EXPECT_EQ(shell("rsvp merge s1 s2 --out o").code, 1);
  EXPECT_EQ(score()["solved"], 2);
  EXPECT_THAT(file("o/wrong-answers/x-b.dimacs"), HasSubstr("p edge 9 9"));
  EXPECT_EQ(shell(command + "--out o --resume").code, 1);
  EXPECT_EQ(file("calls"), "\n");
  EXPECT_THAT(error("echo >> x.sh; " + command + "--out o --resume"), HasSubstr("has changed"));
}

TEST_F(Solvers, GetSeededNumberingsOfSingleGraphs) {
  const auto inputs = [&](const std::string& flags) {
    output("rm -f seen");
    EXPECT_EQ(run("cat \"$@\" | cksum >> seen; echo isomorphic",
                  "--pairing relabel --numberings 3 --min-vertices 9 " + flags),
              0);
    return output("sort -u seen");
  };
  const std::string first = inputs("--threads 1");
  EXPECT_EQ(std::ranges::count(first, '\n'), 1 + 2 * 3);
  EXPECT_EQ(cell(0)["numberings"].size(), 3U);
  EXPECT_THAT(file("o/solvers.md"), HasSubstr("The truth of every pair is 'isomorphic'"));
  EXPECT_EQ(inputs("--threads 2"), first);
  EXPECT_NE(inputs("--seed 2"), first);
}

TEST_F(Solvers, NeedPairs) {
  EXPECT_EQ(run("echo unknown", "--pairing collection"), 2);
  EXPECT_THAT(last_.err, HasSubstr("--max-pairs"));
  EXPECT_EQ(run("echo unknown", "--pairing collection --max-pairs 2"), 0);
  EXPECT_EQ(record(0)["vertices"], 6);
  EXPECT_EQ(record(1)["vertices"], 9);
  EXPECT_THAT(error("rsvp run g --pairing relable"), HasSubstr("relabel"));
}

TEST_F(Solvers, BuiltInOnesAndDigestsTakeNumberings) {
  output(
      "rsvp run g chh --offline --max-vertices 50 --max-pairs 2 --methods solvers,rsvp "
      "--numberings 2 --out o "
      "--external-stream \"x=sh -c 'while read -r a; do echo same; done'\"");
  EXPECT_EQ(json("o/solvers.json")["methods"]["exact"]["solved"], 4);
  EXPECT_EQ(cell(3)["numberings"][1]["verdict"], "indistinguishable");
}

TEST(Numberings, GiveTheMedianWithUnfinishedWorkLast) {
  const auto done = [](double seconds) {
    return Cell{.verdict = Verdict::different, .seconds = seconds};
  };
  const Cell crash{.status = Status::crashed};
  EXPECT_EQ(harness::median_cell({done(9), done(1), done(2)}).seconds, 2);
  EXPECT_EQ(harness::median_cell({done(3), done(1)}).seconds, 2);
  EXPECT_EQ(harness::median_cell({crash, done(1), done(5)}).seconds, 5);
  EXPECT_EQ(harness::median_cell({crash, done(1)}).status, Status::crashed);
}

TEST(Summaries, GiveTheMedianWithUnfinishedWorkLast) {
  const auto median = [](const std::vector<double>& times, std::size_t timeouts) {
    std::vector<harness::PairRecord> records(timeouts, {.cells = {{"m", Status::timeout}}});
    for (const double seconds : times)
      records.push_back({.cells = {{"m", Status::ok, Verdict::different, seconds}}});
    harness::PairList pairs;
    for (const harness::PairRecord& record : records) pairs.push_back(&record);
    return tally(pairs, "m").median_seconds;
  };
  EXPECT_EQ(median({1, 2, 9}, 0), 2);
  EXPECT_EQ(median({1, 2, 9}, 2), 9);
  EXPECT_EQ(median({1, 2, 9}, 3), std::nullopt);
  EXPECT_EQ(median({}, 0), std::nullopt);
}

TEST(Solving, CountsParTwoAndTheVirtualBest) {
  harness::Run run{
      .description = {.options = {.methods = {"p", "q"}, .timeout = 10}, .families = {{"f"}}}};
  for (const auto& [of_p, of_q] : {std::pair(1.0, 4.0), {11, 6}, {12, 13}}) {
    run.pairs.push_back({.family = "f",
                         .truth = Truth::different,
                         .cells = {{"p", Status::ok, Verdict::different, of_p},
                                   {"q", Status::ok, Verdict::different, of_q}}});
  }
  const harness::Solving solving(run);
  EXPECT_DOUBLE_EQ(solving.score(0).par2, (1 + 20 + 20) / 3.0);
  EXPECT_DOUBLE_EQ(solving.score(1).par2, (4 + 6 + 20) / 3.0);
  EXPECT_DOUBLE_EQ(solving.score(2).par2, (1 + 6 + 20) / 3.0);
  EXPECT_EQ(solving.score(0).count(harness::Ending::timeout), 2U);
  EXPECT_EQ(solving.score(0).fastest_on, 1U);
  EXPECT_EQ(solving.best_on("f"), 1U);
}

}  // namespace
}  // namespace rsvp::test
