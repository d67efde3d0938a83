#include <gmock/gmock.h>

#include "datasets/tests/disguises.hpp"
#include "harness/methods/level.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using harness::Level;
using testing::HasSubstr;

harness::Resolution resolution_by(const std::string& method, const LabelledGraph& graph,
                                  Level level) {
  const auto colours = harness::make_method(method)->colours_of(graph, level == Level::pair);
  return harness::resolve(item_colours(level, colours, graph.order()), item_orbits(level, graph));
}

TEST(Colours, OfEveryMethodAreEqualWithinOrbits) {
  const Graph shape = subdivided(with_hub(cycles({3, 3, 4})), 1);
  const Attribute bonds{"bond", {"single"}, std::vector<std::uint32_t>(shape.size())};
  const LabelledGraph labelled(
      GraphLists{.order = shape.order(), .edges = shape.edges(), .edge_attributes = {bonds}});
  for (const std::string& method : harness::names_of_methods(&harness::Traits::has_colours)) {
    for (const Level level : {Level::vertex, Level::pair}) {
      const harness::Resolution plain = resolution_by(method, relabelled(shape, 1), level);
      EXPECT_THAT(plain.split, testing::IsEmpty()) << method;
      EXPECT_GT(plain.classes, 2U) << method;
      const harness::Resolution with_labels = resolution_by(method, labelled, level);
      EXPECT_THAT(with_labels.split, testing::IsEmpty()) << method;
      EXPECT_TRUE(!harness::traits_of(method).reads_labels || with_labels.classes == plain.classes)
          << method;
    }
  }
}

TEST(Colours, OfPairsShowWhatIsKnownOfStronglyRegularGraphs) {
  std::vector<std::size_t> by_fwl3;
  for (const Built& one : built("shrikhande-rook", 16)) {
    EXPECT_EQ(resolution_by("wl1", one.graph, Level::pair).classes, 1U);
    EXPECT_EQ(resolution_by("fwl2", one.graph, Level::pair).classes, 2U);
    by_fwl3.push_back(resolution_by("fwl3", one.graph, Level::pair).classes);
  }
  EXPECT_THAT(by_fwl3, testing::UnorderedElementsAre(2, 3));
}

class Levels : public Program {};

TEST_F(Levels, CountTheOrbitsAndClassesOfConnectedGraphs) {
  const std::map<Words, std::vector<int>> expected{{{"6", "vertex"}, {112, 407, 407, 0}},
                                                   {{"6", "pair"}, {112, 879, 815, 45}},
                                                   {{"7", "vertex"}, {853, 4306, 4305, 1}},
                                                   {{"7", "pair"}, {853, 11260, 10829, 283}}};
  for (const auto& [words, counts] : expected) {
    output(geng_ + " -qc $1 > all.g6; rsvp run all.g6 --level $2 --out out --overwrite", words);
    const Json levels = json("out/levels.json");
    const Json& wl1 = levels["methods"]["wl1"];
    EXPECT_EQ(levels["level"], words[1]);
    EXPECT_EQ(
        Json::array({levels["graphs"], levels["orbits"], wl1["classes"], wl1["unresolved_graphs"]}),
        Json(counts));
    EXPECT_EQ(levels["methods"]["fwl2"]["classes"], levels["orbits"]);
    EXPECT_TRUE(follows("levels", folder_ / "out/levels.json"));
  }
  EXPECT_THAT(file("out/report.html"), HasSubstr(R"(<circle class="differs")"));
  output("rsvp report out --out again; diff -r -x command.json out again");
  EXPECT_THAT(error("rsvp run all.g6 --out out"), HasSubstr("already holds"));
}

TEST_F(Levels, CountOnlyWhatFinishedAndRefuseWhatHasNoMeaning) {
  output("mkdir graphs");
  save("graphs/small.dimacs", cycles({3, 4}));
  save("graphs/large.dimacs", cycles({30}));
  save("graphs/hard.dimacs", built("z2", 3000)[0].graph);
  const std::string text =
      output("rsvp run graphs --level vertex --cap fwl2=10 --solver-timeout 0.3 --out out");
  EXPECT_THAT(text, HasSubstr("This leaves out 1 graph"));
  const Json methods = json("out/levels.json")["methods"];
  EXPECT_EQ(methods["wl1"]["witness"]["confused"], Json::parse("[[0], [3]]"));
  EXPECT_EQ(methods["fwl2"]["unfinished"], 1);
  EXPECT_EQ(methods["fwl2"]["orbits"], 2);
  EXPECT_THAT(error("rsvp run graphs --level edge"), HasSubstr("unknown level"));
  EXPECT_THAT(error("rsvp run graphs --level pair --methods nauty"),
              HasSubstr("no value for a vertex"));
  EXPECT_THAT(error("rsvp run graphs --level pair --max-pairs 2"), HasSubstr("does not go with"));
}

TEST_F(Levels, ResumeShardAndMergeAsAnyRunDoes) {
  const auto sums = [&](const std::string& run) {
    EXPECT_TRUE(follows("graph", folder_ / (run + "/graphs.jsonl")));
    EXPECT_TRUE(follows("levels", folder_ / (run + "/levels.json")));
    Json levels = json(run + "/levels.json");
    levels.erase("run");
    return levels;
  };
  const std::string run = "rsvp run paulus all-graphs --offline --level pair --methods wl1,rsvp ";
  output(run + "--out whole; for i in 1 2 3; do " + run + "--shard $i/3 --out part-$i; done");
  EXPECT_THAT(file("part-1/levels.tex"), HasSubstr("This is shard 1/3"));
  EXPECT_THAT(error("rsvp merge part-[12] --out merged"), HasSubstr("shard 3/3 is missing"));
  output("rsvp merge part-? --out merged");
  EXPECT_EQ(sums("merged"), sums("whole"));
  EXPECT_THAT(error("sed -i 9,99d merged/graphs.jsonl; rsvp report merged"),
              HasSubstr("missing 91"));
  output(run + "--out merged --resume");
  EXPECT_EQ(sums("merged"), sums("whole"));
}

}  // namespace
}  // namespace rsvp::test
