// A stale or doubtful figure is refused, or marked wherever it stands.
#include "datasets/catalog.hpp"
#include "harness/tests/support.hpp"
#include "rsvp/tests/archives.hpp"

namespace rsvp::test {
namespace {

class Doubts : public Program {
 protected:
  void expect_in_every_table(const std::string& words) const {
    for (const char* const name : {"scores.tex", "scores.md", "scores.csv", "scores.json",
                                   "summary.tex", "placement.tex", "pairs.csv", "report.html"})
      EXPECT_THAT(file(std::string("o/") + name), HasSubstr(words)) << name;
  }
};

TEST_F(Doubts, AboutAFileThatAScriptUsesStopAResume) {
  folder_.write("bin/solver.sh", ". \"$(dirname \"$0\")/lib.sh\"\necho $ANSWER\n");
  folder_.write("bin/lib.sh", "ANSWER=different\nfalse && python3 -m helper weights.txt\n");
  folder_.write("helper.py", "from package.inner import x\n");
  output("mkdir package; touch package/inner.py weights.txt unrelated.py");
  const std::string run =
      "rsvp run shrikhande-rook --external-pair 'x=sh bin/solver.sh' --out o --resume";
  output(run + "; echo 1 > unrelated.py; " + run);
  for (const std::string name : {"bin/lib.sh", "helper.py", "package/inner.py", "weights.txt"}) {
    const std::string before = file(name);
    folder_.write(name, before + '\n');
    EXPECT_THAT(error(run), HasSubstr(fs::path(name).filename().string() + " of the method x"));
    folder_.write(name, before);
  }
  EXPECT_THAT(output("echo >> helper.py; " + run + " --assume-unchanged"), HasSubstr("assumed"));
  expect_in_every_table("x was only assumed to be unchanged");
  EXPECT_TRUE(follows("run", folder_ / "o/run.json"));
}

TEST_F(Doubts, AboutAnEmbeddingGoBeyondItsLargestValue) {
  const std::string run = R"(rsvp run shrikhande-rook --vectors x --out o --resume )"
                          R"(--external "x=sh -c 'echo 100 \$SMALL' ignored" --assume-unchanged)";
  output("SMALL=1 " + run + "; SMALL=1 " + run);
  EXPECT_THAT(error("SMALL=2 " + run), HasSubstr("the method x has changed"));
}

TEST_F(Doubts, AboutPrecisionLeaveAPairUndecidedInEveryForm) {
  // The number of edges is lost in the last digit that it prints.
  folder_.write("x.sh", "echo 1000.0$(grep -c ^e $1)\n");
  folder_.write("g/1.g6", "Bw\n");
  folder_.write("g/2.g6", "Bo\n");
  const std::string run = "rsvp run g --external 'x=sh x.sh' --vectors x --out o --overwrite";
  for (const char* const pairing : {"collection", "consecutive"}) {
    EXPECT_THAT(output(run + " --pairing " + pairing), HasSubstr("(1 undecided)"));
    expect_in_every_table("x leaves 1 pair undecided");
    EXPECT_THAT(file("o/scores.tex"), HasSubstr("(1 undecided)"));
    const Json counts = json("o/scores.json")["families"][0]["methods"]["x"];
    EXPECT_EQ(counts, Json({{"separated", 0}, {"missed", 0}, {"unfinished", 0}, {"undecided", 1}}));
    EXPECT_THAT(shell("rsvp witness o wl1 x --out w").err, HasSubstr("there is no witness"));
    EXPECT_TRUE(follows("pair", folder_ / "o/pairs.jsonl"));
  }
}

TEST_F(Doubts, OtherGraphsUnderAPublishedNameAreNotCalledPublished) {
  const std::string k4 = "0111\n1011\n1101\n1110\n";
  const std::string two_graphs = k4 + '\n' + k4;
  for (const char* const name : {"m/spence/25-12-5-6", "m/spence/26-10-3-4"})
    folder_.write(name, two_graphs);
  for (const char* const source : {"--mirror m", "--offline", "--offline --cache m"}) {
    EXPECT_THAT(output(std::string("rsvp run paulus --methods wl1 --max-vertices 25 ") + source),
                HasSubstr("Paulus (constructed)"));
  }
  EXPECT_THAT(shell("rsvp fetch paulus --mirror m").err, HasSubstr("has 4 vertices"));
  folder_.write("m/exp/EXP.txt", "1\n2 0\n0 1 1\n0 1 0\n");
  EXPECT_THAT(error("rsvp run exp --mirror m"), HasSubstr("SHA-256"));
}

TEST(Catalog, StatesTheOrdersOrTheChecksumOfEachSource) {
  for (const datasets::Family& family : datasets::catalog()) {
    for (const datasets::Source& source : family.sources)
      EXPECT_TRUE(!source.orders.empty() || !source.sha256.empty()) << source.file;
  }
}

TEST_F(Doubts, AMissingLibraryIsNoFaultOfTheDownload) {
  folder_.write("m/pallini/k.zip", packed({{"k/k-3", "Bw\n"}}, "zip"));
  const Exit exit = shell(
      "mkdir lib; touch lib/libarchive.so.13; LD_LIBRARY_PATH=lib rsvp run complete --mirror m");
  EXPECT_EQ(exit.code, exit.err.find("shared libraries") == std::string::npos ? 2 : 127);
  EXPECT_THAT(exit.err, HasSubstr("libarchive"));
  EXPECT_THAT(exit.err, testing::Not(HasSubstr("constructions")));
}

TEST_F(Doubts, AnOversizedProofIsNotCalledACrash) {
  std::string proof = "rsvp-proof 2";
  for (int rule = 0; rule < 300; ++rule) proof += " flip";
  folder_.write("proof", proof + " differ");
  const std::string message = error("echo Bw > g.g6; rsvp verify g.g6 g.g6 proof");
  EXPECT_THAT(message, HasSubstr("so it is not checked"));
  EXPECT_THAT(message, testing::Not(HasSubstr("crashed")));
}

TEST_F(Doubts, ALevelAtWhichNothingIsMeasuredIsAnError) {
  EXPECT_THAT(error("echo 'p edge 9000 0' > g; rsvp run g --level pair --memory 50"),
              HasSubstr("no graph was measured"));
  EXPECT_THAT(error("rsvp run csl --level pair --methods fwl2 --cap fwl2=3"),
              HasSubstr("nothing was measured"));
}

}  // namespace
}  // namespace rsvp::test
