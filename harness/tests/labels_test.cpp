// Labelled graphs in the commands and in runs.
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

class LabelledRuns : public Program {
 protected:
  /// Two triangles and a hexagon, with the label 0 on every edge.
  void SetUp() override {
    folder_.write("pair/a.csv", "from,to,bond\n0,1,0\n1,2,0\n2,0,0\n3,4,0\n4,5,0\n5,3,0\n");
    folder_.write("pair/b.csv", "from,to,bond\n0,1,0\n1,2,0\n2,3,0\n3,4,0\n4,5,0\n5,0,0\n");
  }

  [[nodiscard]] std::string verdict_of_s3() const {
    return json("out/pairs.jsonl")["results"]["s3"]["verdict"];
  }
};

TEST_F(LabelledRuns, KeepTrianglesThatTheirDimacsFilesHide) {
  const std::string compare = "rsvp compare pair/a.csv pair/b.csv --edge-label bond --method s3";
  EXPECT_EQ(shell(compare).code, 1);
  output("for g in a b; do rsvp convert pair/$g.csv $g.dimacs --edge-label bond; done");
  EXPECT_EQ(shell("rsvp compare a.dimacs b.dimacs --method s3").code, 0);
  // The release before labelled tests printed these.
  const std::string hash = "rsvp hash pair/a.csv --edge-label bond --method ";
  EXPECT_EQ(output("rsvp hash a.dimacs --method s3").substr(0, 32),
            "0c07fb80996ca69058b1c29b6ae2f344");
  EXPECT_EQ(output(hash + "wl1").substr(0, 32), "20e2b601ab2af6285443338a22c93e27");
}

TEST_F(LabelledRuns, NoteEveryKeyThatCounts) {
  folder_.write("two/a.csv", "from,to,bond,ring\n0,1,0,1\n1,2,0,0\n");
  folder_.write("two/b.csv", "from,to,bond,ring\n0,1,0,0\n1,2,0,0\n");
  const std::string report =
      output("rsvp run two --edge-label bond --edge-label ring --multigraph --out out -v");
  for (const char* const note : {"'bond' counts", "'ring' counts", "Parallel edges count"})
    EXPECT_THAT(report, HasSubstr(note));
}

TEST_F(LabelledRuns, SaveWitnessesThatShowTheDifference) {
  output("rsvp run pair --edge-label bond --methods wl1,s3 --out out");
  EXPECT_TRUE(follows("witness", folder_ / "out/witnesses.jsonl"));
  EXPECT_TRUE(follows("run", folder_ / "out/run.json"));
  output("rsvp witness out s3 wl1 --out saved");
  EXPECT_EQ(shell("rsvp compare saved/*.graphml --edge-label bond --method s3").code, 1);
  EXPECT_EQ(shell("rsvp compare saved/*.graphml --edge-label bond --method wl1").code, 0);
}

TEST_F(LabelledRuns, ThatSawOnlyReductionsAreFlaggedAndNotResumed) {
  const std::string run = "rsvp run pair --edge-label bond --methods s3 --out out";
  output(run + "; " + run + " --resume");
  Json with_flag = json("out/run.json");
  with_flag["options"]["as_coloured"] = true;
  Json before_flag = with_flag;
  before_flag["options"].erase("as_coloured");
  for (const Json& context : {with_flag, before_flag}) {
    folder_.write("out/run.json", context.dump());
    EXPECT_THAT(output("rsvp report out"), HasSubstr("reductions"));
    EXPECT_THAT(error(run + " --resume"), HasSubstr("reductions"));
  }
}

TEST_F(LabelledRuns, TakeSeveralKeysAndParallelEdgesFromAFamilyFile) {
  folder_.write("multi/a.csv", "from,to,p,q\na,b,1,1\na,b,2,2\n");
  folder_.write("multi/b.csv", "from,to,p,q\na,b,1,2\na,b,2,1\n");
  folder_.write("f.json", R"({"sources": "multi", "multigraph": true, "edge_label": ["p", "q"]})");
  output("rsvp run f.json --methods s3 --out out");
  EXPECT_EQ(verdict_of_s3(), "different");
  EXPECT_EQ(shell("rsvp compare multi/* --multigraph --edge-label p --method exact").code, 0);
}

}  // namespace
}  // namespace rsvp::test
