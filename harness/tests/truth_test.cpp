#include "harness/results/truth.hpp"

#include "harness/results/folder.hpp"
#include "harness/run/judge_schedule.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using namespace harness;
using Truths = Program;

TEST(Judge, FollowsTheRulesOfEvidence) {
  using Maybe = std::optional<Verdict>;
  const auto judged = [](Maybe nauty, Maybe bliss, Maybe plus, const Evidence& evidence) {
    PairRecord record{.cells = {{.method = "nauty", .verdict = nauty},
                                {.method = "bliss", .verdict = bliss},
                                {.method = "rsvp-plus", .verdict = plus}}};
    judge(record, evidence);
    return name_of(record.truth) + ' ' + name_of(record.truth_source) +
           (record.fault ? " fault" : "") + (record.cells[0].is_unconfirmed ? " unconfirmed" : "");
  };
  const Maybe no = Verdict::different;
  const Maybe yes = Verdict::isomorphic;
  const datasets::Statement published{Truth::different, TruthSource::published};
  const datasets::Statement relabelling{Truth::isomorphic, TruthSource::construction};
  EXPECT_EQ(judged(no, no, {}, {}), "different solvers");
  EXPECT_EQ(judged(no, {}, {}, {}), "different solvers unconfirmed");
  EXPECT_EQ(judged(no, {}, {}, {.proved = Truth::different}), "different solvers");
  EXPECT_EQ(judged(no, yes, {}, {}), "isomorphic solvers fault");
  EXPECT_EQ(judged(yes, {}, {}, {published}), "isomorphic solvers");
  EXPECT_EQ(judged(no, no, {}, {relabelling}), "isomorphic construction fault");
  EXPECT_EQ(judged({}, {}, no, {}), "unknown ");
  EXPECT_EQ(judged({}, {}, no, {published}), "different published");
  EXPECT_EQ(judged({}, {}, no, {published, Truth::different}), "different proof");
  EXPECT_EQ(judged({}, {}, yes, {}), "isomorphic mapping");
}

TEST(Judge, DoesNotConfirmExactByTheSolverThatItAsked) {
  const auto is_unconfirmed = [](const char* judge_name) {
    PairRecord record{
        .cells = {{.method = "exact", .verdict = Verdict::different, .stage = "nauty"},
                  {.method = judge_name, .verdict = Verdict::different}}};
    judge(record, {});
    return record.cells[0].is_unconfirmed;
  };
  EXPECT_TRUE(is_unconfirmed("nauty"));
  EXPECT_FALSE(is_unconfirmed("bliss"));
}

/// JudgeSchedules into one family's pairs, with the judges' outcomes made up.
class JudgeSchedules : public testing::Test {
 protected:
  JudgeSchedules() {
    all_[0].instances = {{"small", cycles({6})}, {"large", cycles({12})}};
    for (const std::string& name : judge_names())
      methods_.all.push_back({.method = make_method(name), .limits = {5}, .is_column = false});
  }

  /// The turns, if only `able` answers, and only with at least `needed` seconds.
  std::string turns(std::size_t graph, const std::string& able, double needed,
                    const std::string& proof = "") {
    JudgeSchedule schedule({context_, 0, {graph, graph}});
    PairRecord record{.proof = proof};
    std::ostringstream text;
    while (const auto turn = schedule.next_turn(record)) {
      const std::string name =
          turn->judge == schedule.prover() ? "prover" : judge_names()[turn->judge];
      const bool answers = name == able && turn->seconds >= needed;
      if (answers) record.cells.push_back({.method = name, .verdict = Verdict::different});
      schedule.note(*turn, answers ? Status::ok : Status::timeout);
      text << name << ' ' << turn->seconds << ", ";
    }
    return text.str();
  }

  Folder folder_;
  std::vector<datasets::Dataset> all_{1};
  RunMethods methods_{.judge_limits = {.cross_check_seconds = 0.02, .confirm_seconds = 0.1},
                      .prover = {.limits = {5}}};
  Journal journal_{folder_ / "journal"};
  TaskQueue queue_{journal_};
  Summaries summaries_{all_, methods_, queue_};
  Setbacks setbacks_;
  ProofChecks proof_checks_{queue_, {}};
  RunContext context_{all_, methods_, queue_, summaries_, setbacks_, proof_checks_};
};

TEST_F(JudgeSchedules, StopAtOneAnswerAndACheapCrossCheck) {
  EXPECT_EQ(turns(1, "nauty", 0), "nauty 0.05, bliss 0.02, ");
  EXPECT_EQ(turns(1, "nauty", 0), "nauty 0.05, ");
  EXPECT_EQ(turns(0, "nauty", 0), "nauty 0.05, bliss 0.02, ");
}

TEST_F(JudgeSchedules, RaiseTheLimitsInTurnAndRememberWhoSuits) {
  EXPECT_EQ(turns(0, "bliss", 0.5),
            "nauty 0.05, bliss 0.05, traces 0.05, prover 0.05, nauty 0.5, bliss 0.5, ");
  EXPECT_EQ(turns(1, "bliss", 0.5), "bliss 0.5, ");
}

TEST_F(JudgeSchedules, GiveEveryJudgeTheLongLimitOnlyWhereThereIsNoTruth) {
  turns(0, "", 0);
  EXPECT_EQ(turns(1, "", 0), "nauty 5, bliss 5, traces 5, prover 5, ");
  all_[0].statement = {Truth::different, TruthSource::published};
  EXPECT_EQ(turns(1, "", 0), "");
}

TEST_F(JudgeSchedules, WaitOnlyBrieflyForSolversWhereThereIsAProof) {
  EXPECT_EQ(turns(0, "", 0, "p"),
            "nauty 0.05, bliss 0.05, traces 0.05, nauty 0.1, bliss 0.1, traces 0.1, ");
  EXPECT_EQ(turns(1, "", 0, "p"), "");
}

TEST_F(Truths, ComeFromTheProverWhereSolversTimeOut) {
  output(
      "rsvp generate s2 --size 100 --count 1 --out g; "
      "rsvp run g --methods wl1 --solver-timeout 0.01 --out o");
  EXPECT_EQ(json("o/pairs.jsonl")["truth_source"], "proof");
  EXPECT_EQ(output("rsvp verify g/* o/proofs/g/*"), "verified: different\n");
}

TEST_F(Truths, AreNeverAContestantsOwnWord) {
  output(
      "rsvp generate z2 --size 8 --count 1 --out g; "
      "rsvp run g --methods nauty --confirm-timeout 0.000001 --out o");
  const Json results = json("o/pairs.jsonl")["results"];
  EXPECT_EQ(results["bliss"]["verdict"], "different");
  EXPECT_FALSE(results["nauty"].contains("unconfirmed"));
}

TEST_F(Truths, OfAFamilyAreDroppedOnceAPairRefutesThem) {
  // Both pairs are isomorphic, and the solvers can show it only for the first.
  save("g/1-a", cycles({6}));
  save("g/1-b", relabelled(cycles({6}), 1));
  const Graph hard = built("s2", 100)[0].graph;
  save("g/2-a", hard);
  save("g/2-b", relabelled(hard, 1));
  folder_.write("f.json", R"({"sources": "g", "pairing": "twins", "truth": "different"})");
  const std::string run = "rsvp run f.json --methods wl1 --solver-timeout 0.01 --out ";
  const auto second_pair = [&](const std::string& name) {
    return load_run(folder_ / name).pairs.at(1);
  };

  EXPECT_THAT(output(run + "o"), HasSubstr("the statement is not used"));
  EXPECT_EQ(second_pair("o").truth, Truth::isomorphic);

  // The shard with the hard pair cannot know.
  output("for i in 1 2; do " + run + "s$i --shard $i/2; done");
  EXPECT_THAT(output("rsvp merge s1 s2 --out m"), HasSubstr("no truth is known for 1 pair "));
  EXPECT_EQ(second_pair("m").truth, Truth::unknown);
  output(run + "m --resume");
  EXPECT_EQ(second_pair("m").truth, Truth::isomorphic);
}

TEST_F(Truths, OfACollectionCatchASplitBeyondTheRecordedCollisions) {
  // The 1,225 pairs of hexagons come first. The method is unsound only on the paths after them.
  const Graph path(7, std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}});
  for (Word i = 0; i < 50; ++i) save("g/a" + std::to_string(i), relabelled(cycles({6}), i));
  for (Word i = 0; i < 3; ++i) save("g/b" + std::to_string(i), relabelled(path, i));
  folder_.write("f.json", R"({"sources": "g", "pairing": "collection"})");
  folder_.write("m.sh", R"(if grep -q '^p edge 7 ' "$1"; then cat "$1"; else echo same; fi)");
  EXPECT_THAT(error("rsvp run f.json --methods wl1 --external 'x=sh m.sh' --out o"),
              HasSubstr("b0 vs b1: x separated a pair that is isomorphic"));
  EXPECT_THAT(file("o/summary.md"), HasSubstr("x finds 4 buckets, and nauty only 2"));
}

TEST_F(Truths, KeepAProofForEachPairWhateverItsName) {
  const Words stems{
      "é", "è", "a b", "a_b", std::string(120, 'x') + '1', std::string(120, 'x') + '2'};
  for (std::size_t i = 0; i < stems.size(); ++i) {
    const std::vector<Built> twins = built("z2", 64, 1, i);
    save("g/" + stems[i] + "-1", twins[0].graph);
    save("g/" + stems[i] + "-2", twins[1].graph);
  }
  folder_.write("f.json", R"({"sources": "g", "pairing": "twins"})");
  output("rsvp run f.json --methods rsvp-plus --solver-timeout 0.01 --out o");
  EXPECT_EQ(output("ls o/proofs/f | wc -l"), "6\n");
  for (const PairRecord& pair : load_run(folder_ / "o").pairs) {
    EXPECT_EQ(output(R"(rsvp verify "g/$1" "g/$2" "o/$3")", {pair.a, pair.b, pair.proof}),
              "verified: different\n");
  }
}

TEST_F(Truths, OfPlanesComeFromOneSharedProof) {
  const std::vector<Built> planes = built("pp", 16, 4);
  for (const Built& plane : planes) save("g/" + plane.name, plane.graph);
  folder_.write("f.json", R"({"sources": "g", "pairing": "same-size"})");
  output("rsvp run f.json --methods wl1 --solver-timeout 0.000001 --out o");
  std::set<std::string> files;
  const harness::Run run = load_run(folder_ / "o");
  for (const PairRecord& pair : run.pairs) {
    EXPECT_EQ(pair.truth_source, TruthSource::proof);
    EXPECT_EQ(output(R"(rsvp verify "g/$1" "g/$2" "o/$3")", {pair.a, pair.b, pair.proof}),
              "verified: different\n");
    files.insert(pair.proof);
  }
  EXPECT_LT(files.size(), run.pairs.size());
}

TEST_F(Truths, AtQuickScaleRestOnAProofByInvariantsOnlyWhereNoJudgeAnswers) {
  output("rsvp generate sts-sw --size 19 --count 2 --out g");
  const auto record = [&](const std::string& flags) {
    output("rsvp run g --methods rsvp-plus --out o --overwrite " + flags);
    return load_run(folder_ / "o").pairs.at(0);
  };
  const PairRecord confirmed = record("--scale quick --solver-timeout 60");
  EXPECT_EQ(confirmed.truth_source, TruthSource::solvers);
  EXPECT_EQ(confirmed.proof, "");
  EXPECT_NE(record("--scale full --solver-timeout 60").proof, "");

  output("rm -r g");
  for (const Built& plane : built("pp", 16, 4)) save("g/" + plane.name, plane.graph);
  const PairRecord proved = record("--scale quick --solver-timeout 0.000001");
  EXPECT_EQ(proved.truth_source, TruthSource::proof);
  EXPECT_EQ(output(R"(rsvp verify "g/$1" "g/$2" "o/$3")", {proved.a, proved.b, proved.proof}),
            "verified: different\n");
}

TEST(ProofChecks, WorkOnAGraphOnceForAllOfItsPairs) {
  std::vector<datasets::Dataset> all(1);
  for (const Graph& graph : {cycles({12}), cycles({3, 9}), cycles({4, 8}), cycles({12})})
    all[0].instances.push_back({"", graph});
  const RunMethods methods{.all = {{.method = make_method("wl1")}}};
  const Folder folder;
  Journal journal(folder / "journal");
  TaskQueue queue(journal);
  ProofChecks checks(queue, {});
  std::string verdicts;
  for (std::size_t a = 0; a < 4; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      checks.check(0, {a, b}, "rsvp-proof 2\nballs 1\nballs 3\ndiffer\n",
                   [&](const Outcome& outcome) { verdicts += outcome.result.verdict ? '+' : '-'; });
    }
  }
  std::size_t tasks = 0;
  for (; const auto job = queue.take(); ++tasks)
    job->done(0, {.result = pack(answer(unpack<Request>(job->requests.at(0)), all, methods))});
  EXPECT_EQ(verdicts, "+++++-");
  EXPECT_EQ(tasks, 4U * 2 + 1);  // Each rule on each graph, and the pair that is left.
}

/// Separates every pair, with a proof that holds only if colour refinement does.
class Bluffer : public Method {
 public:
  Bluffer() : Method("bluffer", {.kind = MethodKind::pairwise}) {}

  [[nodiscard]] Finding summarise(const LabelledGraph& /*graph*/, std::size_t /*step*/,
                                  const Finding& /*previous*/) const override {
    return {};
  }
  [[nodiscard]] Finding decide(std::size_t /*step*/, Summarised /*a*/,
                               Summarised /*b*/) const override {
    return {.verdict = Verdict::different, .proof = "rsvp-proof 1 colours"};
  }
};

TEST_F(Truths, DoNotExcuseAFalseProof) {
  const harness::Run run = conduct({.options = {.timeout = 60, .judges = {60, 2, 2}},
                                    .families = {datasets::find_family("shrikhande-rook")},
                                    .methods = {std::make_shared<Bluffer>()},
                                    .cache = {folder_ / "cache", "", true},
                                    .out = folder_ / "out"});
  EXPECT_EQ(run.pairs.at(0).truth_source, TruthSource::solvers);
  EXPECT_EQ(run.pairs.at(0).fault.value().text, "bluffer gave a proof that does not hold");
}

TEST_F(Truths, AreVerifiedWithinLimits) {
  save("a", cycles({12000}));
  EXPECT_THAT(shell("echo rsvp-proof 1 junk > p; rsvp verify a a p --memory 30").err,
              HasSubstr("expected exclude"));
  EXPECT_EQ(shell("rsvp verify a a /dev/zero --memory 30").code, 1);
  EXPECT_THAT(error("(echo rsvp-proof 1; yes colours) | rsvp verify a a - --memory 30"),
              HasSubstr("--memory"));
  EXPECT_THAT(error("echo rsvp-proof 1 colours > p; rsvp verify a a p --timeout 0.01"),
              HasSubstr("timeout"));
  EXPECT_THAT(error("(echo rsvp-proof 2; yes split 0 case 0 | head -n 9999) | rsvp verify a a -"),
              HasSubstr("more than 2048 cases within each other"));
  EXPECT_THAT(error("(echo rsvp-proof 2; yes flip) | rsvp verify a a -"), HasSubstr("bytes"));
}

}  // namespace
}  // namespace rsvp::test
