// External programs that change, are suspended, are killed or use much memory.
#include "harness/results/folder.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

class Programs : public Program {
 protected:
  /// The one cell of the method x in the run `o`.
  Json cell() const { return json("o/pairs.jsonl")["results"]["x"]; }

  /// Writes m.sh, which acts only on the Shrikhande and rook graphs, and only after the 6 calls of
  /// the check of invariance.
  void act_in_the_run(const std::string& action) const {
    folder_.write("m.sh", "echo >> calls\nif [ $(wc -l < calls) -gt 6 ]; then " + action +
                              "; fi\necho same\n");
  }

  const std::string run_ =
      "rsvp run shrikhande-rook --offline --methods wl1 --threads 1 --out o --external 'x=sh m.sh'";
};

TEST_F(Programs, AreNotMixedWithTheirLaterSelves) {
  const std::string run =
      "rsvp run paulus --offline --max-vertices 25 --methods wl1 --threads 1 --out o "
      "--external 'x=sh m.sh --weights=w'";
  folder_.write("m.sh", R"sh(echo >> calls
    if [ $(wc -l < calls) = 14 ]; then kill -INT $(cut -d' ' -f4 /proc/$PPID/stat); sleep 60; fi
    cat unnamed)sh");
  output("echo 1 > w; echo one > unnamed; cp m.sh first.sh");
  EXPECT_EQ(shell(run).code, 130);
  EXPECT_THAT(error("echo 'echo two' > m.sh; " + run + " --resume"),
              HasSubstr("the file m.sh of the method x has changed"));
  EXPECT_THAT(error("cp first.sh m.sh; echo 2 > w; " + run + " --resume"),
              HasSubstr("the file w "));
  EXPECT_THAT(error("echo 1 > w; echo two > unnamed; " + run + " --resume"),
              HasSubstr("another digest"));
  output("echo one > unnamed; " + run + " --resume");
  EXPECT_EQ(json("o/summary.json")["families"][0]["methods"]["x"]["separated"], 0);
}

TEST_F(Programs, MayWriteToAFileThatTheyName) {
  const std::string run =
      R"(rsvp run disconnected --offline --out o --resume --external "x=sh -c 'date +%N >> log; echo same'")";
  output("touch log; " + run + "; " + run);
  EXPECT_EQ(cell()["status"], "ok");
}

TEST_F(Programs, FailTheRunIfTheyChangeDuringIt) {
  act_in_the_run("echo 'echo other' > new.sh; mv new.sh m.sh");
  EXPECT_THAT(error(run_), HasSubstr("the method x changed while it was measured"));
  EXPECT_THAT(error("rsvp report o"), HasSubstr("changed while"));
}

TEST_F(Programs, MustAgreeBetweenStarts) {
  EXPECT_THAT(error(R"(rsvp run disconnected --offline --threads 2 --out o \
                --external-stream 'x=sh -c "while read -r path; do echo $$; done"')"),
              HasSubstr("two starts"));
}

TEST_F(Programs, AreCheckedAfterTheRunIfTheyCouldNotBeBefore) {
  folder_.write("m.sh", R"(grep -q '^p edge 13 ' "$1" && exit 1; cat "$1")");
  EXPECT_THAT(error(run_), HasSubstr("This run has failed: x is not an invariant"));
  folder_.write("m.sh", R"(grep -q '^p edge 13 ' "$1" && exit 1; echo same)");
  output(run_ + " --overwrite");
  EXPECT_EQ(cell()["verdict"], "indistinguishable");
}

TEST_F(Programs, FailTheRunUntilTheyCanBeChecked) {
  // It answers only the run's own two calls, which follow the first call of the check.
  folder_.write("m.sh",
                "echo >> calls; [ -e spare ] || [ $(($(wc -l < calls) / 2)) = 1 ] && echo same");
  EXPECT_THAT(error(run_), HasSubstr("This run has failed: x could not be checked"));
  output("touch spare; " + run_ + " --resume");
  EXPECT_FALSE(json("o/run.json").contains("faults"));
}

TEST_F(Programs, LoseNoTimeWhileSuspended) {
  // Once, it stops itself and its worker. The second time, the whole run stops too.
  act_in_the_run(
      R"sh(all="$$ $PPID"; [ -e once ] && all="$all $(cut -d' ' -f4 /proc/$PPID/stat)"; touch once
    echo $all > next; mv next stopped; kill -STOP $(echo $all | tr ' ' '\n' | tac); sleep 0.1)sh");
  output(run_ + R"sh( --timeout 2 & run=$!
    for _ in 1 2; do
      until [ -s stopped ]; do sleep 0.05; kill -0 $run || exit 1; done
      all=$(cat stopped); rm stopped; sleep 2.5; kill -CONT $all
    done; wait $run)sh");
  EXPECT_EQ(cell()["status"], "ok");
}

TEST_F(Programs, ThatWereKilledFromOutsideRunAgainOnResume) {
  for (const std::string victim : {"$$", "$PPID"}) {
    act_in_the_run("[ -e spare ] || kill -KILL " + victim);
    EXPECT_THAT(output("rm -rf o calls spare; " + run_), HasSubstr("killed from outside"));
    EXPECT_EQ(cell()["status"], "crashed");
    EXPECT_THAT(output("touch spare; " + run_ + " --resume"), testing::Not(HasSubstr("killed")));
    EXPECT_EQ(cell()["verdict"], "indistinguishable");
  }
}

TEST_F(Programs, GetLongerLimitsOnRetry) {
  act_in_the_run("[ -e spare ] || sleep 60");
  EXPECT_THAT(error(run_ + " --retry"), HasSubstr("holds no run"));
  output(run_ + " --timeout 1");
  const Json before = json("o/pairs.jsonl")["results"];
  output("touch spare; " + run_ + " --timeout 1 --resume");
  EXPECT_EQ(cell()["status"], "timeout");
  output(run_ + " --timeout 1 --retry");
  EXPECT_EQ(cell()["status"], "ok");
  EXPECT_EQ(json("o/pairs.jsonl")["results"]["wl1"], before["wl1"]);
  output(run_ + " --timeout 50 --retry");
  const Json retries = json("o/run.json")["retries"];
  EXPECT_EQ(retries[0]["timeout"], 4);
  EXPECT_EQ(retries[1]["timeout"], 50);
}

TEST_F(Programs, MayReserveMoreMemoryThanTheyMayUse) {
  act_in_the_run("python3 -c 'import mmap; mmap.mmap(-1, 1 << 36, mmap.MAP_PRIVATE, 0)' || exit");
  output(run_);
  EXPECT_EQ(cell()["status"], "ok");
}

TEST_F(Programs, ShareOneMemoryLimitWithTheirChildren) {
  act_in_the_run(R"(for _ in 1 2 3; do
    setsid python3 -c 'import time; kept = b"x" * 60_000_000; time.sleep(30)' & done; wait)");
  output(run_ + " --memory 150");
  EXPECT_EQ(cell()["status"], "oom");
  EXPECT_THAT(cell()["reason"].get<std::string>(), HasSubstr("--memory"));
}

}  // namespace
}  // namespace rsvp::test
