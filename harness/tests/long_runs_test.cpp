#include "harness/results/folder.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

class LongRuns : public Program {
 protected:
  LongRuns() {
    // A method that logs its calls. At the call whose number is in `stop`, it leaves its process
    // id in `stopped` and hangs.
    folder_.write("method.sh", R"sh(echo >> calls
      if [ "$(wc -l < calls)" = "$(cat stop 2> /dev/null)" ]; then echo $$ > stopped; exec sleep 600; fi
      head -n 1 "$1")sh");
  }

  /// Stops the run with a signal while its method hangs. Prints the run's exit status, once that
  /// method has ended too.
  std::string interrupted(const std::string& signal) const {
    return output("echo 40 > stop; " + run_ + R"sh( --threads 1 --out cut > /dev/null & run=$!
      until [ -s stopped ]; do sleep 0.05; kill -0 $run || exit 1; done
      kill -)sh" + signal +
                  R"sh( $run; wait $run; echo $?
      for _ in $(seq 200); do grep -qs 'State:.[^Z]' /proc/"$(cat stopped)"/status || exit 0; sleep 0.05; done; exit 1)sh");
  }

  /// Everything in a run but its times.
  Json outcome(const std::string& name) const {
    harness::Run run = harness::load_run(folder_ / name);
    for (harness::PairRecord& pair : run.pairs) {
      for (harness::Cell& cell : pair.cells) cell.seconds = cell.peak_bytes = 0;
    }
    for (harness::CollectionRecord& collection : run.collections) {
      for (harness::ClassCount& count : collection.counts) count.seconds = 0;
    }
    Json all{run.pairs, run.collections, run.description.is_complete};
    if (run.is_reproduction())
      all.push_back(file(name + "/table1.json") + file(name + "/table2.json"));
    return all;
  }

  const std::string run_ =
      "rsvp reproduce --offline --max-vertices 22 --solver-timeout 60 --methods wl1,rsvp "
      "--external 'x=sh method.sh'";
};

TEST_F(LongRuns, ResumeAfterAKillRepeatsNoFinishedWork) {
  output(run_ + " --out plain");
  const std::size_t all_calls = file("calls").size();
  fs::remove(folder_ / "calls");
  EXPECT_EQ(interrupted("KILL"), "137\n");
  output(R"(printf '{"family": "ch' >> cut/pairs.jsonl; printf 'graph:1:2 ["o' >> cut/journal)");
  EXPECT_THAT(error(run_ + " --out cut"), HasSubstr("--resume"));
  EXPECT_THAT(error(run_ + " --out cut --resume --seed 2"), HasSubstr("seed is 1 in one and 2"));
  EXPECT_THAT(error(run_ + " --out cut --resume --timeout 9"), HasSubstr("timeout"));
  output(run_ + " --out cut --resume");
  EXPECT_EQ(outcome("cut"), outcome("plain"));
  // Only the call that was killed, and the 18 of the check of invariance, are made twice.
  EXPECT_EQ(file("calls").size(), all_calls + 1 + 18);
}

TEST_F(LongRuns, ResumeNeedsNothingButTheFolder) {
  output(run_ + " --out plain; rm calls");
  interrupted("KILL");
  output("rm stop; rsvp run --resume --out cut");
  EXPECT_EQ(outcome("cut"), outcome("plain"));
  EXPECT_THAT(error("rsvp run --resume --out none"), HasSubstr("no command to continue"));
}

TEST_F(LongRuns, ResumeAddsColumnsAndMeasuresNothingTwice) {
  const std::string run = "rsvp run paulus csl --offline --solver-timeout 60 ";
  output(run + "--methods wl1 --external 'x=sh method.sh' --out grown");
  const harness::Run before = harness::load_run(folder_ / "grown");
  output(
      "rm calls; rsvp run --resume --out grown --methods ablation,nauty --external 'y=head -n 1'");
  // Only the trial graphs, which show that the program is unchanged.
  EXPECT_EQ(file("calls").size(), 9U);
  const harness::Run after = harness::load_run(folder_ / "grown");
  for (std::size_t i = 0; i < before.pairs.size(); ++i) {
    for (const char* const method : {"wl1", "x", "nauty", "bliss"})
      ASSERT_EQ(after.pairs[i].cell(method)->seconds, before.pairs[i].cell(method)->seconds);
  }
  output(run +
         "--methods wl1,ablation,nauty --external 'x=sh method.sh' --external 'y=head -n 1' --out "
         "whole");
  EXPECT_EQ(file("grown/scores.csv"), file("whole/scores.csv"));
  EXPECT_EQ(file("grown/placement.csv"), file("whole/placement.csv"));
  EXPECT_THAT(error("rsvp run --resume --out grown --external 'x=wc -c'"),
              HasSubstr("cannot resume"));
}

TEST_F(LongRuns, ResumeAddsColumnsToCollectionsAndLevels) {
  const auto expect_as_whole = [&](const std::string& run, const std::string& table) {
    output(run +
           " --overwrite --methods wl1 --out grown; rsvp run --resume --methods rsvp --out grown");
    output(run + " --overwrite --methods wl1,rsvp --out whole");
    EXPECT_EQ(file("grown/" + table), file("whole/" + table));
  };
  expect_as_whole("rsvp run all-graphs --max-vertices 6", "placement.csv");
  output(
      "rsvp run all-graphs --max-vertices 5 --methods wl1 --external 'x=sh method.sh' --out own");
  const double seconds = harness::load_run(folder_ / "own").collections.back().count("x")->seconds;
  output("rsvp run --resume --methods rsvp --out own");
  EXPECT_EQ(harness::load_run(folder_ / "own").collections.back().count("x")->seconds, seconds);
  expect_as_whole("rsvp run paulus --offline --level vertex", "levels.csv");
}

TEST_F(LongRuns, AKeptCommandHasNoSecretAndRunsOnlyInItsOwnFolder) {
  const std::string secret = " --external 'x=env KEY=hunter2hunter2 sh method.sh'";
  output("rsvp run disconnected --out o" + secret);
  EXPECT_EQ(shell("grep -r hunter2 o").code, 1);
  EXPECT_THAT(error("rsvp run --resume --out o"), HasSubstr("may hold a secret"));
  output("rsvp run --resume --out o" + secret);

  output("rsvp run disconnected --out own --external 'x=sh method.sh'; cp -r own copy; rm calls");
  EXPECT_THAT(error("rsvp run --resume --out copy"), HasSubstr("this folder is a copy"));
  EXPECT_FALSE(fs::exists(folder_ / "calls"));
}

TEST_F(LongRuns, NoKeptWordOfACopyBecomesAProgram) {
  output("rsvp run disconnected --out own");
  for (const std::string kept :
       {R"("names": ["disconnected"], "flags": {"external": [], "mirror": ["touch ran"]})",
        R"("names": ["disconnected", "--external=x=touch ran"], "flags": {"mirror": []})"}) {
    output(R"(rm -rf copy; cp -r own copy; echo "$1" > copy/.rsvp/command.json)",
           {R"({"schema": 1, "command": "run", "owner": "other", )" + kept + "}"});
    shell("rsvp run --resume --out copy");
    EXPECT_FALSE(fs::exists(folder_ / "ran")) << kept;
  }
}

TEST_F(LongRuns, QuickScaleBoundsTheSearchForATruthUnlessALimitIsGiven) {
  const auto search_limit = [&](const std::string& flags) {
    output("rsvp run disconnected --overwrite --out o " + flags);
    return json("o/run.json")["options"].value("search_timeout", 0.0);
  };
  EXPECT_EQ(search_limit("--scale quick"), 2);
  EXPECT_EQ(search_limit("--scale quick --timeout 60"), 0);
  EXPECT_EQ(search_limit("--scale full"), 0);
}

TEST_F(LongRuns, KillsAtRandomMomentsLeaveTheTablesAsTheyWouldBe) {
  // A moment is a size of the journal, so that kills land within the work on any machine. Size 0
  // is a kill during the start, and one that is never reached is a kill during the end.
  const std::string kill_at = R"sh(
    size=$1; signal=$2; shift 2
    "$@" --resume --out cut > /dev/null & run=$!
    while kill -0 $run && [ "$(stat -c %s cut/journal || echo 0)" -lt $size ] &&
      ! grep -qs '"complete"' cut/run.json; do :; done
    kill -$signal $run; wait $run; true)sh";
  const Words tables{"rsvp", "reproduce", "--offline",          "--max-vertices",
                     "24",   "--methods", "wl1,rsvp,rsvp-plus", "--solver-timeout",
                     "60"};
  const Words classes{
      "rsvp", "run",       "all-graphs", "disconnected",     "--offline", "--max-vertices",
      "7",    "--methods", "wl1,rsvp",   "--solver-timeout", "60"};
  Random random(13);
  for (const Words& command : {tables, classes}) {
    output(R"(rm -rf plain; "$@" --out plain)", command);
    for (int round = 0; round < 2; ++round) {
      fs::remove_all(folder_ / "cut");
      for (std::size_t kill = 0, size = 0; kill < 5; ++kill, size += random.below(250'000)) {
        Words arguments{std::to_string(size), random.below(3) == 0 ? "TERM" : "KILL"};
        arguments.insert(arguments.end(), command.begin(), command.end());
        output(kill_at, arguments);
      }
      output(R"("$@" --resume --out cut)", command);
      EXPECT_EQ(outcome("cut"), outcome("plain")) << command[1] << ", round " << round;
    }
  }
}

TEST_F(LongRuns, AnotherBuildKeepsTheFinishedPairsAndNoDigest) {
  output(run_ + " --out plain");
  const std::size_t all_calls = file("calls").size();
  const std::string as_older = R"(sed -i 's/"nauty": "/&older /' cut/run.json; rsvp)";
  const std::string as_copy = R"sh(cp "$(command -v rsvp)" copy; ./copy)sh";
  for (const std::string& other_build : {as_older, as_copy}) {
    output("rm -rf cut calls stopped");
    interrupted("KILL");
    const harness::Run before = harness::load_run(folder_ / "cut");
    ASSERT_FALSE(before.pairs.empty());
    output(other_build + run_.substr(run_.find(' ')) + " --out cut --resume");
    EXPECT_EQ(outcome("cut"), outcome("plain"));
    EXPECT_THAT(file("cut/pairs.jsonl"), HasSubstr(json_text(before.pairs[0])));
    // The partner of the graph that was killed had its digest in the journal.
    EXPECT_GT(file("calls").size(), all_calls + 1 + 18);
    EXPECT_EQ(json("cut/run.json").contains("earlier_builds"), other_build == as_older);
  }
}

TEST_F(LongRuns, CtrlCLeavesNoChildAndNoBrokenFile) {
  EXPECT_EQ(interrupted("INT"), "130\n");
  EXPECT_EQ(json("cut/run.json")["status"], "unfinished");
  EXPECT_THAT(file("cut/pairs.jsonl"), testing::EndsWith("}\n"));
  EXPECT_THAT(output("rsvp report cut"), HasSubstr("This run is unfinished"));
}

TEST_F(LongRuns, ResumeAfterAFullDiskOrATornFile) {
  const std::string run =
      "rsvp run all-graphs paley --offline --max-vertices 7 --methods wl1,rsvp-plus "
      "--solver-timeout 60 --out ";
  output(run + "plain");
  EXPECT_THAT(error("ulimit -f 200; " + run + "full"), HasSubstr("--resume"));
  output(run + "full --resume");
  EXPECT_EQ(outcome("full"), outcome("plain"));
  output("truncate -s -700 full/pairs.jsonl; " + run + "full --resume");
  EXPECT_EQ(outcome("full"), outcome("plain"));
}

TEST_F(LongRuns, ThreeShardsMergeToThePlainRun) {
  output(run_ + " --out plain; for i in 1 2 3; do " + run_ +
         " --shard $i/3 --out s$i; done; rsvp merge s3 s1 s2 --out merged");
  EXPECT_EQ(outcome("merged"), outcome("plain"));
  EXPECT_THAT(error("rsvp merge s1 s3 --out m"), HasSubstr("shard 2/3 is missing"));
  EXPECT_THAT(error("rsvp merge s1 s2 s2 s3 --out m"), HasSubstr("both shard 2"));
  EXPECT_THAT(error("rsvp merge s1 s2 s3 --out s1 --overwrite"), HasSubstr("being read"));
  EXPECT_THAT(error(run_ + " --shard 2/3 --seed 5 --out other; rsvp merge s1 other s3 --out m"),
              HasSubstr("other does not match s1: seed"));
  EXPECT_THAT(error("sed -i 1d s2/pairs.jsonl; rsvp merge s1 s2 s3 --out m"),
              HasSubstr("damaged shard"));
}

TEST_F(LongRuns, NeverOverwriteOrMix) {
  const std::string run = "rsvp run disconnected --offline";
  output(run + "; " + run + " --seed 2");
  EXPECT_EQ(json("results/latest.1/run.json")["seed"], 1);
  EXPECT_EQ(json("results/latest/run.json")["seed"], 2);
  EXPECT_THAT(error("flock results/latest " + run), HasSubstr("another run"));
  folder_.write("mine/summary.md", "my notes");
  EXPECT_THAT(error(run + " --out mine"), HasSubstr("summary.md"));
  EXPECT_EQ(file("mine/summary.md"), "my notes");
}

TEST_F(LongRuns, ShareACache) {
  output(
      "rsvp generate chh --size 1,2 --out chh && mkdir -p mirror/pallini && tar czf "
      "mirror/pallini/chh.zip chh");
  output("for i in 1 2 3; do rsvp run chh --mirror mirror --out o$i & done; wait");
  for (const char* const name : {"o1", "o2", "o3"})
    EXPECT_EQ(harness::load_run(folder_ / name).pairs.at(1).origin, "published");
}

TEST_F(LongRuns, DiffExits1OnlyForAChangedVerdict) {
  output("rsvp run disconnected --offline --out a; cp -r a b");
  EXPECT_THAT(output(R"(sed -i 's/"seconds":[^,]*/"seconds":90/' b/pairs.jsonl; rsvp diff a b -v)"),
              HasSubstr("-> 90 s"));
  EXPECT_THAT(output(R"(sed -i 's/"ok"/"timeout"/' b/pairs.jsonl; rsvp diff a b -v)"),
              HasSubstr("wl1: ok -> timeout"));
  const Exit changed = shell(
      R"(sed -i 's/"verdict":"different"/"verdict":"indistinguishable"/' b/pairs.jsonl; rsvp diff a b)");
  EXPECT_EQ(changed.code, 1);
  EXPECT_THAT(changed.out, HasSubstr("fwl2: different -> indistinguishable"));
}

}  // namespace
}  // namespace rsvp::test
