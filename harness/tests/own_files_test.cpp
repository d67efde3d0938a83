// No command changes a file that it did not write, or leaves one that only looks whole.
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <future>

#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

class OwnFiles : public Program {
 protected:
  OwnFiles() {
    output("rsvp generate z2 --size 4 --count 1 --out g; echo 'echo isomorphic' > wrong.sh");
  }

  [[nodiscard]] Words files_in(const std::string& name) const {
    Words names;
    for (const auto& entry : fs::recursive_directory_iterator(folder_ / name)) {
      if (!entry.is_directory()) names.push_back(entry.path().lexically_relative(folder_ / name));
    }
    std::ranges::sort(names);
    return names;
  }

  void plant(const Words& names, const std::string& folder) const {
    for (const std::string& name : names) folder_.write(fs::path(folder) / name, "my own " + name);
  }

  void expect_planted(const Words& names, const std::string& folder) const {
    for (const std::string& name : names)
      EXPECT_EQ(file(fs::path(folder) / name), "my own " + name);
  }

  const std::string run_ = "rsvp run g --methods wl1,wl1-r1,rsvp-plus --threads 1 ";
};

TEST_F(OwnFiles, SurviveThoughTheyLookLikeRecordsOfAnotherKindOfRun) {
  const std::string mine = R"({"family": "mine"})";
  output(run_ + "--out pairs; rsvp run g --level vertex --methods wl1 --out level");
  folder_.write("pairs/graphs.jsonl", mine);
  folder_.write("level/pairs.jsonl", mine);
  output(run_ + "--out pairs --overwrite");
  output("rsvp run g --level vertex --methods wl1 --out level --overwrite");
  EXPECT_EQ(file("pairs/graphs.jsonl"), mine);
  EXPECT_EQ(file("level/pairs.jsonl"), mine);
}

TEST_F(OwnFiles, UnderEveryNameSurviveEveryCommand) {
  const Words commands{
      run_ + "csl --external-pair 'x=sh wrong.sh' --max-pairs 2",
      "rsvp run csl --methods wl1-r1,wl1",
      "rsvp reproduce --offline --max-vertices 16 --methods wl1,rsvp",
      "rsvp run csl --level vertex --methods wl1",
      "rsvp counterexample wl1 --census --max-vertices 6",
      "rsvp report model-0",
      "rsvp report model-3",
      "rsvp merge shard-1 shard-2",
      "rsvp merge census-1 census-2",
      "rsvp run --generator 'h=cat wrong.g6' --task symmetries --external 'x=sh -c \"echo 1\"'"};
  folder_.write("wrong.g6", "EhEG\n");
  output("for i in 1 2; do " + run_ + "--shard $i/2 --out shard-$i; " + commands[4] +
         " --shard $i/2 --out census-$i; done");
  std::set<std::string> all_names{"journal",          "answers.journal",
                                  "pairs.jsonl.gz",   ".rsvp/answers.journal",
                                  "proofs/lemma.tex", "census/notes.txt"};
  for (std::size_t i = 0; i < commands.size(); ++i) {
    const std::string model = "model-" + std::to_string(i);
    ASSERT_LT(shell(commands[i] + " --out " + model).code, 2) << commands[i];
    std::ranges::copy(files_in(model), std::inserter(all_names, all_names.end()));
  }
  ASSERT_GT(all_names.size(), 70U);

  Random random(1);
  std::size_t successes = 0;
  for (std::size_t round = 0; round < 6 * commands.size(); ++round) {
    const std::string earlier = "model-" + std::to_string(random.below(commands.size()));
    output(round % 3 == 0 ? "rm -rf o; mkdir o" : "rm -rf o; cp -r " + earlier + " o");
    // A run's own parts of a census go by their names, so that damaged ones are made again.
    const bool holds_census = fs::exists(folder_ / "o/census/plan.json");
    const std::size_t one_in = std::array{1, 4, 60}.at(random.below(3));
    Words names;
    for (const std::string& name : all_names) {
      if (random.below(one_in) == 0 && !(holds_census && name.starts_with("census/all")))
        names.push_back(name);
    }
    plant(names, "o");
    const std::string interrupt =
        std::array{"", "", "timeout -s KILL 0.05 ", "timeout -s INT 0.1 "}.at(random.below(4));
    const std::string flag = round / commands.size() % 2 == 0 ? " --overwrite" : " --resume";
    const std::string command = commands[round % commands.size()] + " --out o" + flag;
    SCOPED_TRACE(testing::Message() << interrupt << command << " over " << earlier);
    successes += shell(interrupt + command).code < 2 ? 1 : 0;
    shell(command + "; rsvp report o; rsvp report o --overwrite");
    expect_planted(names, "o");
  }
  EXPECT_GT(successes, 0U);
}

TEST_F(OwnFiles, ACensusRefusesToReplaceAFileWithTheNameOfAPart) {
  plant({"census/all-3.result"}, "o");
  EXPECT_THAT(error("rsvp counterexample wl1 --out o --overwrite"), HasSubstr("all-3.result"));
  expect_planted({"census/all-3.result"}, "o");
}

TEST_F(OwnFiles, AFolderWithoutARunIsNeverCleared) {
  const Words names{"proofs/lemma.tex", "journal/draft.tex", "table1.tex"};
  plant(names, "o");
  for (const char* const flag : {"", "--overwrite", "--resume"}) {
    const std::string message = error(run_ + "--out o " + flag);
    EXPECT_THAT(message, HasSubstr("already holds journal"));
    EXPECT_THAT(message, testing::Not(HasSubstr("--overwrite")));
  }
  output("mv o/journal o/drafts; " + run_ + "--out o; " + run_ + "--out o --overwrite");
  expect_planted({"proofs/lemma.tex", "table1.tex"}, "o");
}

TEST_F(OwnFiles, AnEditedTableStaysAndIsNamed) {
  output(run_ + "--out o; cp o/summary.md before.md; rm o/summary.md");
  plant({"claims.md", "summary.tex"}, "o");
  const Exit exit = shell("rsvp report o");
  EXPECT_EQ(exit.code, 0);
  EXPECT_THAT(exit.err, HasSubstr("not updated: summary.tex"));
  EXPECT_EQ(file("o/summary.md"), file("before.md"));
  EXPECT_THAT(error(run_ + "--out o --resume"), HasSubstr("summary.tex"));
  expect_planted({"summary.tex"}, "o");
  output("rm o/summary.tex; " + run_ + "--out o --resume");
  expect_planted({"claims.md"}, "o");
}

TEST_F(OwnFiles, ARunOfAnotherKindReplacesAllOfTheLast) {
  const std::string census = "rsvp counterexample wl1 --max-vertices 6 ";
  output(run_ + "--out o; " + census + "--out o --overwrite; " + census + "--out fresh");
  EXPECT_EQ(files_in("o"), files_in("fresh"));
}

TEST_F(OwnFiles, AnOutputThatLacksGraphsReplacesNothing) {
  output("rsvp generate z2 --size 3000 --count 1 --format sparse6 --out hard");
  output("(echo :Bc; cat hard/*-1.s6) > one.s6; cp one.s6 before");
  EXPECT_THAT(error("rsvp canonical one.s6 one.s6 --overwrite --timeout 0.2"),
              HasSubstr("one.partial-1.s6"));
  EXPECT_EQ(file("one.s6"), file("before"));
  EXPECT_EQ(output("wc -l < one.partial-1.s6"), "1\n");
  shell("timeout -s KILL 0.5 rsvp canonical one.s6 forms/ --threads 1");
  EXPECT_FALSE(fs::exists(folder_ / "forms"));
}

TEST_F(OwnFiles, AreWrittenThoughNobodyReadsTheOutput) {
  output(geng_ + " -q 8 > all.g6; rsvp classes all.g6 --unique u.g6 2>&1 | head -1");
  EXPECT_EQ(file("u.g6"), file("all.g6"));
  output("rsvp canonical all.g6 c.g6 --json 2>&1 | head -1; rsvp generate csl --out csl | true");
  EXPECT_EQ(output("wc -l < c.g6; ls csl | wc -l"), "12346\n10\n");
}

TEST_F(OwnFiles, KeepTheirLinksAndPermissions) {
  output("echo Bw > k3.g6; echo Bo > real.g6; chmod 600 real.g6; ln -s real.g6 link.g6");
  EXPECT_EQ(output("rsvp convert k3.g6 link.g6 --overwrite; readlink link.g6; stat -c %a real.g6"),
            "real.g6\n600\n");
  EXPECT_EQ(file("real.g6"), "Bw\n");
  EXPECT_THAT(error("cp k3.g6 a; rsvp compare a k3.g6 --proof a --overwrite"),
              HasSubstr("is being read"));
}

TEST_F(OwnFiles, PastTheStatedSizeAreRefused) {
  output("echo 'p edge 1000000 0' > big.dimacs");
  for (const char* const command :
       {"convert big.dimacs out.g6", "convert big.dimacs out.d6", "canonical big.dimacs out.g6",
        "classes big.dimacs --unique out.g6", "signature big.dimacs --json",
        "canonical big.dimacs out.graphml --limit-bytes 100000"})
    EXPECT_THAT(error(std::string("rsvp ") + command), HasSubstr("limit")) << command;
  EXPECT_EQ(output("ls | grep -c ^out; true"), "0\n");
}

/// Makes flock fail in this thread and its children, as it does on some network file systems.
bool forbid_locks() {
  std::array<sock_filter, 4> filter{{BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0),
                                     BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_flock, 0, 1),
                                     BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOLCK),
                                     BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)}};
  const sock_fprog program{.len = filter.size(), .filter = filter.data()};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
}

TEST_F(OwnFiles, AreGuardedWhereThereAreNoLocks) {
  std::async(std::launch::async, [&] {
    if (!forbid_locks()) GTEST_SKIP() << "this system cannot filter calls";
    {
      const harness::FolderLock held(folder_ / "o");
      EXPECT_THAT(error(run_ + "--out o"), HasSubstr("another run seems to be writing"));
    }
    const Exit exit =
        shell(R"(true & wait; printf "rsvp on $(uname -n), process $!" > o/.rsvp-lock; )" + run_ +
              "--out o");
    EXPECT_EQ(exit.code, 0);
    EXPECT_THAT(exit.err, HasSubstr("this file system has no locks"));
    EXPECT_FALSE(fs::exists(folder_ / "o/.rsvp-lock"));
  }).get();
}

}  // namespace
}  // namespace rsvp::test
