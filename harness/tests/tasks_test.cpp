// Runs on groups and canonical forms.
#include "harness/methods/group_order.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using testing::AllOf;
using testing::Not;

class Tasks : public Program {
 protected:
  Tasks() {
    save("g/hexagon", cycles({6}));
    save("g/triangles", cycles({3, 3}));
    save("g/path", Graph(4, std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}}));
  }

  Exit run_script(const std::string& task, const std::string& script) const {
    folder_.write("solver.sh", script);
    return shell("rsvp run g --task " + task +
                 " --methods bliss --external 'mine=sh solver.sh' --out o");
  }

  Json record_of(const std::string& graph) const {
    std::istringstream lines(file("o/graphs.jsonl"));
    for (std::string line; std::getline(lines, line);) {
      if (Json::parse(line)["graph"] == graph) return Json::parse(line);
    }
    return {};
  }

  Json score_of(const std::string& method) const {
    return json("o/solvers.json")["methods"][method];
  }
};

TEST(GroupOrders, AgreeAsFarAsTheyAreGiven) {
  const auto agree = [](const char* a, const char* b) {
    const bool result = harness::GroupOrder(a).agrees_with(harness::GroupOrder(b));
    EXPECT_EQ(harness::GroupOrder(b).agrees_with(harness::GroupOrder(a)), result);
    return result;
  };
  EXPECT_TRUE(agree("120", "0120"));
  EXPECT_TRUE(agree("124", "1.2e2"));
  EXPECT_TRUE(agree("120", "120.0"));
  EXPECT_TRUE(agree("999999", "1.00E+06"));
  EXPECT_TRUE(agree("12345.678e5000", "1.23e5004"));
  EXPECT_FALSE(agree("126", "1.2e2"));
  EXPECT_FALSE(agree("2", "1e0"));
  EXPECT_FALSE(agree("1", "0"));
  EXPECT_FALSE(agree("1.2e56", "1.2e57"));
  EXPECT_FALSE(agree("51090942171709440000", "51090942171709440001"));
  for (const char* const text : {"", "-1", "inf", "1e", "1e-3", "1,000", "12 apples", ".5"})
    EXPECT_THROW(static_cast<void>(harness::GroupOrder(text)), Error) << text;
}

TEST_F(Tasks, RecordEachGraphsGroup) {
  for (const std::string task : {"symmetries", "canonical"}) {
    output("rsvp run g complete --offline --max-vertices 30 --overwrite --out o --task " + task);
    EXPECT_EQ(record_of("triangles")["group_order"], "72");
    EXPECT_EQ(record_of("path")["orbits"], 2);
    EXPECT_EQ(record_of("k-30")["group_order"], "265252859812191058636308480000000");
    for (const char* const method : {"exact", "nauty", "bliss", "traces"})
      EXPECT_EQ(score_of(method)["solved"], json("o/solvers.json")["graphs"]) << method;
    EXPECT_TRUE(follows("graph", folder_ / "o/graphs.jsonl"));
    EXPECT_TRUE(follows("solvers", folder_ / "o/solvers.json"));
    EXPECT_TRUE(follows("run", folder_ / "o/run.json"));
  }
}

TEST_F(Tasks, CatchAWrongOrder) {
  const Exit exit = run_script("symmetries", "echo 2");
  EXPECT_EQ(exit.code, 1);
  EXPECT_THAT(exit.out,
              testing::StartsWith("mine is wrong on 2 graphs. The smallest is g: hexagon"));
  EXPECT_EQ(score_of("mine")["solved"], 1);
  EXPECT_EQ(file("o/wrong-answers/mine-a.dimacs"), file("g/hexagon"));
  for (const char* const name : {"solvers.md", "solvers.tex", "solver-plots/order-g.svg"})
    EXPECT_THAT(file(std::string("o/") + name), HasSubstr("mine is wrong")) << name;
  EXPECT_EQ(shell("rsvp report o").code, 1);
}

TEST_F(Tasks, CatchAFalseGenerator) {
  fs::remove(folder_ / "g/hexagon");
  fs::remove(folder_ / "g/triangles");
  EXPECT_EQ(run_script("symmetries", "echo 2.0e0; echo '(1,4) (2 3)'").code, 0);
  for (const std::string cycles : {"(1 4)", "(1 4)(2 3)(1 4)", "(0 3)(1 2)", "(1 5)"}) {
    fs::remove_all(folder_ / "o");
    EXPECT_EQ(run_script("symmetries", "echo 2; echo '" + cycles + "'").code, 1) << cycles;
    EXPECT_THAT(record_of("path")["results"]["mine"]["error"], HasSubstr("its generator"));
  }
}

TEST_F(Tasks, AGeneratorMustKeepColours) {
  fs::remove_all(folder_ / "g");
  save("g/edge", Graph(2, std::vector<Edge>{{0, 1}}, {1, 2}));
  EXPECT_EQ(run_script("symmetries", "echo 1; echo '(1 2)'").code, 1);
}

TEST_F(Tasks, CatchAFormThatDependsOnTheNumbering) {
  const Exit exit = run_script("canonical", R"(cat "$1")");
  EXPECT_EQ(exit.code, 1);
  EXPECT_THAT(exit.out, HasSubstr("numbering"));
  EXPECT_NE(file("o/wrong-answers/mine-a.dimacs"), file("o/wrong-answers/mine-b.dimacs"));
  output("rsvp compare o/wrong-answers/*");
}

TEST_F(Tasks, CatchAFormThatJoinsDifferentGraphs) {
  EXPECT_EQ(run_script("canonical", R"(head -1 "$1")").code, 1);
  EXPECT_EQ(score_of("mine")["wrong"], 1);
  EXPECT_EQ(shell("rsvp compare o/wrong-answers/*").code, 1);
}

TEST_F(Tasks, MergingCatchesAFormThatJoinsGraphsOfTwoShards) {
  fs::remove(folder_ / "g/path");
  output(R"(for i in 1 2; do
    rsvp run g --task canonical --external 'mine=head -1' --shard $i/2 --out s$i || exit; done)");
  const Exit exit = shell("rsvp merge s1 s2 --out o");
  EXPECT_EQ(exit.code, 1);
  EXPECT_THAT(exit.out, AllOf(HasSubstr("mine is wrong"), Not(HasSubstr("saved"))));
}

TEST_F(Tasks, AnUnreadableAnswerIsAFailure) {
  const Exit exit = run_script("symmetries", "echo 'Generator: (1,2)'");
  EXPECT_EQ(exit.code, 0);
  EXPECT_EQ(score_of("mine")["failed"], 3);
  EXPECT_THAT(exit.err, HasSubstr("not a group's order"));
}

TEST_F(Tasks, TheWrappersAreRightWithColoursAndLoops) {
  save("g/loop", Graph(3, std::vector<Edge>{{0, 0}, {0, 1}, {1, 2}}));
  save("g/colour-1", Graph(3, std::vector<Edge>{{0, 1}, {1, 2}}, {1, 0, 0}));
  save("g/colour-2", Graph(3, std::vector<Edge>{{0, 1}, {1, 2}}, {2, 0, 0}));
  save("g/colour-2-again", Graph(3, std::vector<Edge>{{0, 1}, {1, 2}}, {0, 0, 2}));
  save("g/isolated", Graph(30, std::vector<Edge>()));
  for (const auto& [task, flag] :
       {std::pair("symmetries", ""), std::pair("canonical", "--canonical")}) {
    output(R"(rsvp run g --task $2 --external "b=sh '$1/bliss.sh' $3" \
                --external "d=sh '$1/dreadnaut.sh' $3" --overwrite --out o)",
           {RSVP_SOURCE_DIR "/docs/examples/solvers", task, flag});
    EXPECT_EQ(score_of("b")["solved"], 8) << task;
    EXPECT_EQ(score_of("d")["solved"], 8) << task;
  }
}

TEST_F(Tasks, AStreamingProgramAnswersOnOneLine) {
  folder_.write("solver.sh", "while read -r path; do echo '12; (1 2 3 4 5 6); (2 6)(3 5)'; done");
  output("rsvp run g/hexagon --task symmetries --external-stream 'mine=sh solver.sh' --out o");
  EXPECT_EQ(score_of("mine")["solved"], 1);
}

TEST_F(Tasks, NoAnswerIsItsOwnTruth) {
  output("rsvp run g --task symmetries --methods solvers --cap nauty=1,bliss=1,traces=1 --out o");
  EXPECT_EQ(score_of("exact")["unchecked"], 3);
  EXPECT_EQ(record_of("hexagon")["group_source"], "exact");
}

TEST_F(Tasks, ResumingAddsAColumnAndKeepsTheTimes) {
  output("rsvp run g --task canonical --methods nauty --out o");
  const Json before = record_of("path")["results"]["nauty"];
  output("rsvp run --resume --methods bliss --out o");
  EXPECT_EQ(record_of("path")["results"]["nauty"], before);
  EXPECT_EQ(score_of("bliss")["solved"], 3);
}

TEST_F(Tasks, GivingUpSkipsOnlyLargerGraphs) {
  folder_.write("slow.sh", R"(grep -q 'edge 13 ' "$1" || exec sleep 100; echo 1)");
  for (const std::string kind :
       {"--task symmetries --external", "--pairing relabel --external-pair"}) {
    output("rsvp run g --give-up --threads 1 --timeout 0.5 --overwrite --out o " + kind +
           " 'slow=sh slow.sh'");
    EXPECT_EQ(score_of("slow")["timeout"], 1) << kind;
    EXPECT_EQ(score_of("slow")["given_up"], 2) << kind;
    EXPECT_THAT(file("o/solver-plots/order-g.svg"), HasSubstr("timed out at 500 ms"));
  }
}

TEST_F(Tasks, RefuseWhatIsForPairs) {
  EXPECT_THAT(error("rsvp run g --task symmetries --methods wl1"),
              HasSubstr("wl1 finds no groups"));
  EXPECT_THAT(error("rsvp run g --task canonical --max-pairs 2"),
              HasSubstr("does not go with --task"));
  EXPECT_THAT(error("rsvp run g --max-graphs 2"), HasSubstr("needs --task"));
  EXPECT_THAT(error("rsvp run g --task groups"), HasSubstr("symmetries"));
}

}  // namespace
}  // namespace rsvp::test
