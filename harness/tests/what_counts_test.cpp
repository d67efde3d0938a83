// Each command under the rule of rsvp/graph/what_counts.hpp.
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using testing::AllOf;

class Weights : public Program {
 protected:
  /// Three paths. The weights of `moved` are not those of the other two.
  void SetUp() override {
    folder_.write("same/a.csv", "source,target,weight\na,b,5\nb,c,5\nc,d,9\n");
    folder_.write("same/b.csv", "source,target,weight\np,q,9\nq,r,5\nr,s,5\n");
    folder_.write("moved.csv", "source,target,weight\na,b,5\nb,c,9\nc,d,5\n");
    output("cp -r same mixed; cp moved.csv mixed");
  }
};

TEST_F(Weights, AreRefusedWhereTheyChangeTheAnswer) {
  output("rsvp compare same/a.csv moved.csv --structure-only --proof proof");
  for (const std::string command :
       {"compare same/a.csv moved.csv", "compare same/a.csv moved.csv --method bliss",
        "verify same/a.csv moved.csv proof", "classes mixed", "classes mixed --method nauty",
        "classes mixed --unique unique", "symmetries same/a.csv", "canonical moved.csv",
        "hash moved.csv --method nauty", "convert moved.csv --to graph6", "run mixed",
        "run same --level vertex"}) {
    EXPECT_THAT(error("rsvp " + command),
                AllOf(HasSubstr("--edge-label weight"), HasSubstr("--structure-only")))
        << command;
    EXPECT_FALSE(fs::exists(folder_ / "unique"));
    output("rsvp " + command + " --structure-only; rm -rf unique");
  }
}

TEST_F(Weights, AreNotAskedAboutElsewhere) {
  for (const std::string command :
       {"compare same/* --proof proof", "verify same/* proof", "symmetries moved.csv", "run same",
        "run mixed --pairing relabel", "run moved.csv --level vertex"}) {
    const Exit exit = shell("rsvp " + command);
    EXPECT_EQ(exit.code, 0) << command << exit.err;
    EXPECT_THAT(exit.err, testing::Not(HasSubstr("weight"))) << command;
  }
  EXPECT_EQ(output("echo Cs | rsvp classes same - | cut -f1"), "0\n0\n1\n");
  EXPECT_EQ(output("rsvp classes mixed --edge-label weight | cut -f1"), "0\n0\n1\n");
  const Exit hashed = shell("rsvp hash mixed | cut -f1 | uniq | wc -l");
  EXPECT_EQ(hashed.out, "1\n");
  EXPECT_THAT(hashed.err, HasSubstr("'weight' is ignored"));
}

TEST_F(Weights, GoAlongIntoGraphml) {
  output("rsvp convert same/a.csv a.graphml; rsvp compare a.graphml same/b.csv");
  EXPECT_EQ(shell("rsvp compare a.graphml moved.csv --edge-label weight").code, 1);
}

TEST_F(Weights, MayBeLackedByOneGraphButNotByAll) {
  folder_.write("plain.g6", "Ch\n");
  EXPECT_EQ(shell("rsvp compare plain.g6 moved.csv --edge-label weight").code, 1);
  for (const std::string command : {"compare", "classes", "hash"}) {
    const Exit exit = shell("rsvp " + command + " plain.g6 moved.csv --edge-label wieght");
    EXPECT_EQ(exit.code, 2);
    EXPECT_EQ(exit.out, "");
    EXPECT_THAT(exit.err, HasSubstr("no edge has the attribute 'wieght'"));
  }
}

using Defaults = Program;

TEST_F(Defaults, CompareDecides) {
  const std::string pair = RSVP_SOURCE_DIR "/docs/examples/rsvp-misses.g6";
  output(R"(sed -n 1p "$1" > a.g6; sed -n 2p "$1" > b.g6)", {pair});
  EXPECT_EQ(shell("rsvp compare a.g6 b.g6 --method rsvp").code, 0);
  EXPECT_EQ(shell("rsvp compare a.g6 b.g6").code, 1);
}

TEST_F(Defaults, DigraphsAreClassifiedAndWrittenAsDigraph6) {
  folder_.write("in.d6", "&BD?\n&BW?\n&BOO\n");
  EXPECT_EQ(output("rsvp classes in.d6 --unique u.d6 | cut -f1; cat u.d6"),
            "0\n0\n1\n&BD?\n&BOO\n");
  EXPECT_EQ(output("rsvp canonical in.d6 | uniq | cut -c1"), "&\n&\n");
  EXPECT_EQ(output("rsvp convert in.d6 --to digraph6"), file("in.d6"));
  EXPECT_EQ(output("echo '&AW' | rsvp canonical - --directed"), "A_\n");
  output("echo '&BD?' | rsvp convert - reduction.dimacs");
  EXPECT_EQ(output("rsvp classes reduction.dimacs u.d6 | cut -f1"), "0\n1\n2\n");
}

TEST_F(Defaults, NoInvariantTellsTheLabel0FromNone) {
  folder_.write("zeros.gin", "1\n3 0\n0 1 1\n0 2 0 2\n0 1 1\n");
  folder_.write("plain.g6", "Bg\n");
  for (const Json& method : Json::parse(output("rsvp methods --json")))
    output("rsvp compare zeros.gin plain.g6 --method " + method["name"].get<std::string>());
}

TEST_F(Defaults, NoFileGetsAnotherFormatsEnding) {
  folder_.write("in.d6", "&BD?\n");
  folder_.write("in.g6", "Bg\n");
  for (const std::string command :
       {"convert in.g6 out.dimacs --to graph6", "convert in.g6 out.g6.gz --to graph6",
        "convert in.g6 out.dot --to edgelist", "canonical in.g6 out.json", "canonical in.d6 out.g6",
        "classes in.d6 --unique out.g6", "classes in.g6 --unique out.gml",
        "classes in.g6 --unique out.s6 --to graph6", "compare in.g6 in.g6 --proof out.g6"}) {
    error("rsvp " + command);
    EXPECT_EQ(output("ls"), "in.d6\nin.g6\n") << command;
  }
  EXPECT_EQ(output("rsvp classes in.g6 --unique out.d6 > /dev/null; cut -c1 out.d6"), "&\n");
}

}  // namespace
}  // namespace rsvp::test
