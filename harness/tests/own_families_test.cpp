// Families from a generator, from chosen sizes and from a list of pairs.
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using testing::AllOf;
using testing::Not;

class Generators : public Program {
 protected:
  Generators() {
    folder_.write("cycle.sh", "for v in `seq $1`; do echo $v $((v % $1 + 1)); done\n");
  }

  std::string run_ = "rsvp run --generator 'ring=sh cycle.sh {size}' --sizes 20,5,10 --out o";
};

TEST_F(Generators, GiveAFamilyWithAPlotOfEveryMethod) {
  const std::string printed = output(run_);
  EXPECT_THAT(printed, HasSubstr("isomorphic, not separated (3)"));
  EXPECT_EQ(json("o/run.json")["options"]["sizes"], Json::array({5, 10, 20}));
  EXPECT_EQ(json("o/run.json")["files"][0]["source"], "sh cycle.sh {size}");
  EXPECT_TRUE(follows("run", folder_ / "o/run.json"));
  const std::string plot = file("o/solver-plots/order-ring.tex");
  EXPECT_THAT(plot, AllOf(HasSubstr("{1-WL}"), HasSubstr("{3-WL}"), HasSubstr("{RSVP}")));
  EXPECT_EQ(output("grep -c '^(20,' o/solver-plots/order-ring.tex"), "3\n");
  EXPECT_EQ(output("cat o/generated/ring/5-*"), output("sh cycle.sh 5"));
}

TEST_F(Generators, GraphsOfOneSizeArePairedAndTheSeedIsFilledIn) {
  output(R"(rsvp run --generator "r=$1 -r4 -S{seed} {size} 3" --sizes 20,30 --seed 7 --out o)",
         {datasets::nauty_program("genrang")});
  EXPECT_EQ(json("o/summary.json")["families"][0]["pairs"], 6);
  EXPECT_EQ(output("cat o/generated/r/20-*"),
            output("$1 -r4 -S7 20 3", {datasets::nauty_program("genrang")}));
  output("rsvp run --resume --out o");
}

TEST_F(Generators, OneWhoseGraphsChangeIsNamed) {
  output(run_);
  const std::string records = file("o/pairs.jsonl");
  output("echo 'echo 1 3' >> cycle.sh");
  EXPECT_THAT(error("rsvp run --resume --out o"),
              HasSubstr("the generator ring has printed other graphs at size 5"));
  output("rsvp run --resume --assume-unchanged --out o");
  EXPECT_EQ(file("o/pairs.jsonl"), records);
}

TEST_F(Generators, OneThatFailsIsNamedAndLeavesNoRun) {
  for (const auto& [command, cause] :
       {std::pair("false {size}", "exited with code 1"), std::pair("true {size}", "no graph"),
        std::pair("no-such-program {size}", "cannot start"), std::pair("sleep {size}", "0.5"),
        std::pair("yes {size}", "more than"),
        std::pair("echo p edge {size} 9", "cannot be read")}) {
    EXPECT_THAT(error(fmt::format("rsvp run --generator 'mine={}' --sizes 50 --timeout 0.5 "
                                  "--limit-bytes 100000 --out o",
                                  command)),
                AllOf(HasSubstr("the generator mine"), HasSubstr(cause)));
    EXPECT_FALSE(fs::exists(folder_ / "o/run.json"));
  }
  EXPECT_THAT(error("rsvp run --generator 'g=echo {size}'"), HasSubstr("needs --sizes"));
  EXPECT_THAT(error("rsvp run --generator 'g=echo 1 2' --sizes 3"), HasSubstr("no {size}"));
}

TEST_F(Generators, NeitherAFamilyFileNorACopiedRunStartsOne) {
  folder_.write("f.json", R"({"generator": "x=touch ran"})");
  EXPECT_THAT(error("rsvp run f.json"), HasSubstr("unknown key 'generator'"));
  output(run_ + " && cp -r o copy && echo 'touch ran' >> cycle.sh");
  EXPECT_THAT(error("rsvp run --resume --out copy"), HasSubstr("give --generator 'ring=COMMAND'"));
  EXPECT_FALSE(fs::exists(folder_ / "ran"));
}

TEST_F(Generators, SecretsStayOutAndOverwritingSparesForeignFiles) {
  output("rsvp run --generator 'ring=env KEY=hunter22 sh cycle.sh {size}' --sizes 5 --out o");
  EXPECT_EQ(shell("grep -r hunter22 o").code, 1);
  folder_.write("o/generated/ring/notes", "mine");
  output("rsvp run csl --offline --overwrite --out o");
  EXPECT_EQ(output("ls o/generated/ring"), "notes\n");
}

TEST_F(Generators, SizesChooseAConstructionsGraphs) {
  output("rsvp run grid --sizes 7,9 --task symmetries --offline --out o");
  EXPECT_THAT(file("o/graphs.csv"),
              AllOf(HasSubstr(",49,"), HasSubstr(",81,"), Not(HasSubstr(",25,"))));
  EXPECT_THAT(error("rsvp run brec --sizes 7 --offline"), HasSubstr("no construction"));
}

class PairLists : public Program {
 protected:
  PairLists() {
    save("f/hexagon.dimacs", cycles({6}));
    save("f/copy.dimacs", relabelled(cycles({6}), 1));
    save("f/triangles.dimacs", cycles({3, 3}));
    save("f/square.dimacs", cycles({4}));
    folder_.write("f/mine.json", R"({"sources": ["."], "pairs": "pairs.csv"})");
  }

  Exit run_on(const std::string& table, const std::string& flags = "") const {
    folder_.write("f/pairs.csv", table);
    return shell("rsvp run f/mine.json --overwrite --out o " + flags);
  }
};

TEST_F(PairLists, GiveExactlyTheirPairsHoweverTheyAreSaved) {
  for (const char* const table :
       {"a,b,truth\nhexagon.dimacs,copy.dimacs,isomorphic\nsquare.dimacs,triangles.dimacs,\n",
        "\xEF\xBB\xBFNote;B;A;Truth\r\n\"x;y\";copy;hexagon;Isomorphic\r\n;f/"
        "triangles.dimacs;square\r\n;;;\r\n",
        "a\tb\n\n hexagon \t./copy.dimacs\nsquare\ttriangles"}) {
    ASSERT_EQ(run_on(table).code, 0) << table;
    EXPECT_EQ(output("grep ,wl1, o/pairs.csv | cut -d, -f2,3,7"),
              "square.dimacs,triangles.dimacs,different\nhexagon.dimacs,copy.dimacs,isomorphic\n");
    EXPECT_TRUE(follows("pair", folder_ / "o/pairs.jsonl"));
  }
}

TEST_F(PairLists, NameTheRowAtFault) {
  for (const auto& [table, cause] :
       {std::pair("a,b\nhexagon,copy\nhexagon,pentagon\n", "row 3: there is no graph 'pentagon'"),
        std::pair("a,b,truth\nhexagon,copy,1\n", "row 2: the truth must be"),
        std::pair("a,b\nhexagon,copy\ncopy,hexagon\n", "row 3: this pair is in row 2 too"),
        std::pair("a,b\nhexagon\n", "row 2: there is no graph ''"),
        std::pair("hexagon,copy\n", "row 1: the first row must name"),
        std::pair("a,b\n", "lists no pair")}) {
    const Exit exit = run_on(table);
    EXPECT_EQ(exit.code, 2) << table;
    EXPECT_THAT(exit.err, HasSubstr(cause));
  }
}

TEST_F(PairLists, ARefutedTruthIsNamedAndNotUsed) {
  const Exit exit = run_on("a,b,truth\nhexagon,triangles,isomorphic\nhexagon,copy,different\n");
  EXPECT_EQ(exit.code, 0) << exit.err;
  EXPECT_THAT(exit.out, AllOf(HasSubstr("row 2 of its list"), HasSubstr("row 3 of its list")));
  EXPECT_EQ(output("grep ,wl1, o/pairs.csv | cut -d, -f3,7"),
            "copy.dimacs,isomorphic\ntriangles.dimacs,different\n");
}

TEST_F(PairLists, LimitsAndShardsKeepToTheList) {
  const std::string table = "a,b\nhexagon,copy\ntriangles,copy\nsquare,hexagon\n";
  EXPECT_EQ(run_on(table, "--min-vertices 5").code, 0);
  EXPECT_EQ(json("o/summary.json")["families"][0]["pairs"], 2);
  output(
      "for i in 1 2; do rsvp run f/mine.json --shard $i/2 --out s$i; done; rsvp merge s? --out m");
  EXPECT_EQ(json("m/summary.json")["families"][0]["pairs"], 3);
}

}  // namespace
}  // namespace rsvp::test
