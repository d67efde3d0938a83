// `classes`, `canonical` and `symmetries`.
#include <gmock/gmock.h>

#include "datasets/tests/lookalikes.hpp"
#include "harness/classes/classifier.hpp"
#include "harness/classes/name_list.hpp"
#include "harness/tests/support.hpp"

namespace rsvp::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

TEST(NameList, GivesBackEachName) {
  const Words names{"a:1", "a:2", "a:1", "a:3", "b", "b", "a:1:1", "a:1:2", "a:1:03", ""};
  harness::NameList list;
  for (const std::string& name : names) list.add(name);
  for (std::size_t i = 0; i < names.size(); ++i) EXPECT_EQ(list[i], names[i]);
}

TEST(Batches, LoseOnlyTheGraphAtFault) {
  std::vector<Word> seen;
  const auto work = [](std::size_t i) { return i == 500 ? throw Error("no") : Word{i + 1}; };
  harness::run_job({.tasks = 1000,
                    .allowance = {.processes = 2},
                    .order_at = [](std::size_t /*any*/) { return 8; }},
                   work,
                   [&](std::size_t /*i*/, const auto& outcome) { seen.push_back(outcome.result); });
  ASSERT_EQ(seen.size(), 1000U);
  for (Word i = 0; i < 1000; ++i) ASSERT_EQ(seen[i], i == 500 ? 0 : i + 1);
}

TEST(Classifier, AgreesWithBlissOnLargeLookalikes) {
  std::vector<Graph> graphs;
  for (Word seed = 0; seed < 40; ++seed)
    std::ranges::copy(random_disguised_pair(seed), std::back_inserter(graphs));
  for (const Word seed : {1, 2}) {
    for (const auto& [name, size] : {std::pair("cfi", 10), {"rnd-3-reg", 70}, {"latin-sw", 9}}) {
      for (const Built& one : built(name, size, 3)) graphs.push_back(relabelled(one.graph, seed));
    }
  }
  Random(1).shuffle(graphs);
  harness::Classifier classifier("exact", {.processes = 2});
  harness::DigestGroups by_bliss;
  std::vector<std::uint32_t> expected;
  for (const Graph& graph : graphs) {
    classifier.add({.graph = graph});
    expected.push_back(by_bliss.add(canonical(graph)).number);
  }
  EXPECT_EQ(classifier.finish().class_of, expected);
}

class Classes : public Program {};

TEST_F(Classes, AreNumberedAndSharedAndKeptAsWritten) {
  // Two numberings of a path, a triangle in sparse6, and the same in graph6.
  folder_.write("a.g6", "Bo\nBW\n:BcN\n");
  folder_.write("b.g6", "B?\nBw\n");
  const Exit exit = shell("rsvp classes a.g6 b.g6 --unique first");
  EXPECT_EQ(exit.out, "0\ta.g6:1\n0\ta.g6:2\n1\ta.g6:3\n2\tb.g6:1\n1\tb.g6:2\n");
  EXPECT_EQ(exit.err,
            "rsvp: the files share 1 class: 1\nrsvp: 5 graphs, 3 classes, 2 duplicates\n");
  EXPECT_EQ(file("first"), "Bo\n:BcN\nB?\n");
  EXPECT_EQ(output("rsvp classes a.g6 --unique - --to graph6"), "Bo\nBw\n");
  const Json found = Json::parse(output("rsvp classes a.g6 b.g6 --json"));
  EXPECT_EQ(found["class_of"], Json::parse("[0, 0, 1, 2, 1]"));
  EXPECT_EQ(found["shared"], Json::parse("[1]"));
  EXPECT_EQ(found["graphs"], 5);
  EXPECT_EQ(found["classes"], 3);
}

TEST_F(Classes, RespectLabelsAndCopyWholeFiles) {
  const std::string first = "from,to\nx,y\nx,z\n";
  output("mkdir in");
  folder_.write("in/1.csv", first);
  folder_.write("in/2.csv", "from,to\ny,x\nz,x\n");
  folder_.write("in/3.csv", "from,to\nb,a\nb,c\n");
  EXPECT_EQ(output("rsvp classes in | cut -f1"), "0\n0\n0\n");
  EXPECT_EQ(output("rsvp classes in --directed --unique out | cut -f1; ls out"),
            "0\n1\n0\n1.csv\n2.csv\n");
  EXPECT_EQ(file("out/1.csv"), first);
  EXPECT_THAT(error("rsvp classes in --unique out"), HasSubstr("is not empty"));
  EXPECT_THAT(error("rsvp classes in --directed --unique out.g6"),
              HasSubstr("cannot hold directions"));
}

TEST_F(Classes, OfAnInvariantAreNotCalledDuplicates) {
  const Exit exit = shell(geng_ + " -q 6 | rsvp classes - --method wl1");
  EXPECT_THAT(exit.err, HasSubstr("156 graphs, 152 classes, 4 that wl1 cannot tell"));
  EXPECT_THAT(error("echo Bo | rsvp classes - --method rsvp-plus"), HasSubstr("use exact"));
}

TEST_F(Classes, LeaveOutOnlyTheGraphPastALimit) {
  const Graph hard = built("z2", 3000)[0].graph;
  folder_.write("mixed.s6",
                "Bo\n" + write_graph({hard.order(), hard.edges()}, Format::sparse6) + "BW\n");
  const Exit classes = shell("rsvp classes mixed.s6 --method bliss --timeout 0.3 --unique kept.s6");
  EXPECT_EQ(classes.code, 2);
  EXPECT_EQ(classes.out, "0\tmixed.s6:1\n-\tmixed.s6:2\n0\tmixed.s6:3\n");
  EXPECT_THAT(classes.err, HasSubstr("mixed.s6:2: bliss did not finish (timeout)"));
  EXPECT_THAT(classes.err, EndsWith("3 graphs, 1 class, 1 duplicate, and 1 in no class\n"));
  EXPECT_EQ(output("wc -l < kept.s6"), "2\n");
  for (const char* const command : {"canonical", "symmetries --json"}) {
    const Exit exit = shell("rsvp $1 mixed.s6 --timeout 0.3", {command});
    EXPECT_EQ(exit.code, 2);
    EXPECT_EQ(std::ranges::count(exit.out, '\n'), 2);
    EXPECT_THAT(exit.err, HasSubstr("mixed.s6:2: exact did not finish"));
  }
}

TEST_F(Classes, CanonicalFormsAreTheSameBytesWithLabels) {
  folder_.write("a.csv", "from,to,bond\nx,y,one\ny,z,two\nz,w,one\nw,w,two\n");
  folder_.write("b.csv", "from,to,bond\np,p,two\nq,p,one\ns,r,one\nr,q,two\n");
  const std::string flags = " --directed --edge-label bond";
  const Exit exit = shell("rsvp canonical a.csv" + flags);
  EXPECT_EQ(exit.out, output("rsvp canonical b.csv" + flags));
  EXPECT_THAT(exit.err, HasSubstr("the canonical version is 1"));
  EXPECT_THAT(output("rsvp canonical a.csv c.graphml" + flags +
                     "; rsvp compare -m exact a.csv c.graphml" + flags),
              testing::StartsWith("isomorphic"));
  EXPECT_EQ(output("printf 'Bo\\nBW\\nBg\\n' | rsvp canonical - | uniq | wc -l"), "1\n");
}

TEST_F(Classes, KeysCarryTheirVersionAndCountLabels) {
  folder_.write("a.csv", "from,to,bond\nx,y,one\ny,z,two\nz,w,two\n");
  folder_.write("b.csv", "from,to,bond\np,q,two\nq,r,two\nr,s,one\n");
  folder_.write("c.csv", "from,to,bond\np,q,two\nq,r,one\nr,s,two\n");
  const auto key = [&](const std::string& words) {
    return output("rsvp hash --method exact " + words + " | cut -f 1");
  };
  EXPECT_THAT(key("a.csv --edge-label bond"), testing::MatchesRegex("v1-[0-9a-f]{32}\n"));
  EXPECT_EQ(key("a.csv --edge-label bond"), key("b.csv --edge-label bond"));
  EXPECT_NE(key("a.csv --edge-label bond"), key("c.csv --edge-label bond"));
  EXPECT_EQ(key("a.csv --structure-only"), key("c.csv --structure-only"));
  EXPECT_THAT(error("rsvp hash --method exact a.csv"), HasSubstr("bond"));
}

TEST_F(Classes, SymmetriesAreOfTheGraphsOwnVertices) {
  folder_.write("cycle.csv", "from,to\na,b\nb,c\nc,a\n");
  const Json group = Json::parse(output("rsvp symmetries cycle.csv --json --directed"));
  EXPECT_EQ(group["group_order"], "3");
  EXPECT_EQ(group["orbits"], Json::parse("[[0, 1, 2]]"));
  EXPECT_THAT(group["generators"].dump(), testing::AnyOf("[[[0,1,2]]]", "[[[0,2,1]]]"));
  EXPECT_EQ(group["solver_version"], "1");
  EXPECT_THAT(output("echo 'IheA@GUAo' | rsvp symmetries -"), HasSubstr("group order:  120\n"));
  EXPECT_EQ(output("echo EUxo | rsvp symmetries - | sort | uniq --repeated"), "");
}

}  // namespace
}  // namespace rsvp::test
