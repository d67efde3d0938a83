// Which reading of a file is taken, and what is said when none or several fit.
#include <fmt/format.h>

#include "rsvp/tests/reading.hpp"

namespace rsvp::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

TEST(Choice, NamesBothReadingsUnlessTheEndingDecides) {
  const std::string text = "0 2 3\n2 0 4\n3 4 0\n";
  EXPECT_THAT(refusal(text),
              testing::AllOf(HasSubstr("--format matrix"), HasSubstr("--format edgelist")));
  EXPECT_EQ(parse(text, {.format = Format::matrix}), cycles({3}));
  const Folder folder;
  EXPECT_EQ(read_graph(folder.write("g.matrix", text), {.structure_only = true}).graph,
            cycles({3}));
  EXPECT_EQ(read_graph(folder.write("g.graph", "4 4\n2 4\n1 3\n2 4\n1 3\n")).graph, cycles({4}));
}

TEST(Choice, WeighsTheWholeFile) {
  // As weighted edges, these rows fit until the last.
  constexpr Vertex order = 20'000;
  std::string text;
  for (Vertex v = 0; v + 2 < order; ++v) text += fmt::format("{} {} {}\n", v, v + 1, v + 2);
  EXPECT_EQ(parse(text).size(), order - 2);
  const NamedGraph lists =
      parse_all(text + fmt::format("{0} {1}\n{1}\n", order - 2, order - 1)).at(0);
  EXPECT_EQ(lists.provenance.format, Format::adjacency_list);
  EXPECT_EQ(lists.graph.size(), 2 * order - 3);
}

TEST(Choice, DoesNotTakeALongTgfFileForEdges) {
  std::string text;
  for (Vertex v = 0; v < 2000; ++v) text += fmt::format("{} {}\n", v, 2 * v + 5);
  text += "#\n0 1\n";
  EXPECT_THAT(refusal(text), HasSubstr("--format tgf"));
  EXPECT_EQ(parse(text, {.format = Format::tgf}).size(), 1U);
}

TEST(Choice, RefusesOtherFormatsByName) {
  const Cases cases{{"digraph G { a -> b }\n", "DOT"},
                    {"strict graph\n{\n1 -- 2\n}\n", "DOT"},
                    {"*Vertices 2\n*Edges\n1 2\n", "Pajek"},
                    {"t # 0\nv 0 1\nv 1 1\ne 0 1 1\n", "gSpan"},
                    {"# a\nb 0.5\nc 2\n# b\nc 1\n", "LGL"},
                    {"a pp b\nb pp c\n", "SIF"},
                    {"{\"nodes\": []}", "JSON"},
                    {"CCO ethanol\n", "SMILES"},
                    {"c1ccccc1\nCC(=O)[O-]\n", "SMILES"},
                    {"id,smiles\n1,CC\n2,CO\n", "SMILES"},
                    {"\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n", "molfile"},
                    {"c a formula\np cnf 2 1\n1 -2 0\n", "CNF"},
                    {"Bw,3\nC~,4\n", "graph6"}};
  for (const auto& [text, name] : cases) EXPECT_THAT(refusal(text), HasSubstr(name)) << text;
}

TEST(Choice, RefusesAnOgbFolderByName) {
  const Folder folder;
  folder.write("set/raw/edge.csv", "0,1\n0,1\n");
  folder.write("set/raw/num-node-list.csv", "2\n2\n");
  EXPECT_THAT(error_of([&] { read_graph(folder / "set"); }), HasSubstr("OGB"));
}

TEST(Choice, MakesAnEdgeListEarnItsReading) {
  const Cases cases{{"edge(0, 1).\nedge(1, 2).\n", "another syntax"},
                    {"g.add_edge(a, b)\ng.add_edge(b, c)\n", "another syntax"},
                    {"u=1 v=2\nu=2 v=3\n", "another syntax"},
                    {"0,1;\n1,2;\n", "another syntax"},
                    {"edge 0 1\nedge 1 2\nedge 2 0\n", "--columns 2,3"},
                    {"0 -- 1\n1 -- 2\n", "--columns 1,3"},
                    {"width 80\nheight 24\n", "a key and its value"},
                    {"Access denied\n", "a key and its value"},
                    {"0-1 1-2\n", "a key and its value"},
                    {"3 3\n10 20\n20 30\n10 30\n", "--header"},
                    {"4 5\nw x\nx y\ny z\n", "5 should follow"},
                    {"from,to,length\n,,km\na,b,2\nb,c,3\n", "units"},
                    {"from,to,length\nid,id,km\na,b,2\nb,c,3\n", "units"}};
  for (const auto& [text, cause] : cases) EXPECT_THAT(refusal(text), HasSubstr(cause)) << text;
  for (const char* const text :
       {"a b\nb c\n", "0 1\n2 3\n", "ann 1\nbob 1\n", "from,to\nann,1\nbob,2\n", "C N\nN O\n"})
    EXPECT_EQ(parse(text).size(), 2U) << text;
  EXPECT_EQ(parse("width 80\nheight 24\n", {.format = Format::edge_list}).size(), 2U);
}

TEST(Choice, ReadsCountsAboveTheEdges) {
  for (const char* const text : {"4 2\nw x\nx y\n", "4\n2\n0 1\n1 2\n"}) {
    EXPECT_EQ(parse(text).order(), 4U) << text;
    EXPECT_EQ(parse(text).size(), 2U) << text;
  }
}

TEST(Choice, FollowsTheSpecifications) {
  const std::string geometric = "p edge 3 1\nd 2 L2\nv 0 0\nv 0 1\nv 5 5\nx MAXLENGTH 2\ne 1 2\n";
  EXPECT_EQ(parse(geometric), parse("p edge 3 1\ne 1 2\n"));
  EXPECT_THAT(warnings_of(geometric), HasSubstr("'position' is ignored"));
  EXPECT_THAT(refusal("p edge 2 1\nv 1 7\ne 1 2\n"), HasSubstr("'d DIMENSIONS METRIC'"));
  EXPECT_EQ(parse("3 3 010 0\n9 2 3\n9 1 3\n9 1 2\n", {.format = Format::metis}), cycles({3}));
  EXPECT_EQ(parse("y=0 n=3 g 0:1 2;1:2."), cycles({3}));
  EXPECT_THAT(refusal("0 0 1 2 3\n1 2 2 3 4\n"), HasSubstr("--directed"));
}

TEST(Choice, ReadsMivia) {
  const std::string cycle("\3\0\1\0\1\0\1\0\2\0\1\0\0\0", 14);
  EXPECT_EQ(parse(cycle), parse("0 1\n1 2\n2 0\n", {.directed = true}));
  EXPECT_EQ(parse(cycle, {.simplify = true}), cycles({3}));
  const Folder folder;
  EXPECT_THAT(error_of([&] { read_graph(folder.write("g.B07", cycle.substr(0, 10))); }),
              HasSubstr("MIVIA graph is cut off"));
}

TEST(Choice, ChecksWhatAFileDeclares) {
  const Cases cases{{"# Nodes: 2 Edges: 2\n0 1\n1 2\n", "2 vertices are declared"},
                    {"# Nodes: 3 Edges: 3\n0 1\n1 2\n", "3 edges are declared"},
                    {"% sym\n% 3 3 3\n1 2\n2 3\n", "3 edges are declared"},
                    {"Source,Target,Type\na,b,Directed\n", "--directed"},
                    {"011\n101\n110\nTOTAL NUMBER OF GRAPHS = 2\n", "2 graphs are declared"},
                    {",a,b,c\na,0,1,1\nb,1,0,1\nd,1,1,0\n", "different names"},
                    {"1: 2 3 4\n2: 1 3 4\n3: 1 2 4\n", "vertex '4' has no row"},
                    {"1 2 3 4\n2 1 3 4\n3 1 2 4\n", "vertex '4' has no row"},
                    {"0 1 1 1\n1 0 1 1\n1 1 0 1\n", "ends after 3 rows"},
                    {"2\n3 0\n0 2 1 2\n0 2 0 2\n0 2 0 1\n", "2 graphs are declared"},
                    {"n=3 g 1 2; 2", "cut off"},
                    {"0\n1\n0\n", "fits no format"},
                    {"n=3 g 1 2; 2. _", "'_' is not read"}};
  for (const auto& [text, cause] : cases) EXPECT_THAT(refusal(text), HasSubstr(cause)) << text;
  EXPECT_EQ(parse("# Nodes: 4 Edges: 2\n0 1\n1 2\n").order(), 4U);
  EXPECT_EQ(parse("5 2\n0 1\n1 2\n", {.header = true}).order(), 5U);
  EXPECT_EQ(parse(",c,b,a\na,0,1,0\nb,1,0,1\nc,0,1,0\n").degree(1), 2U);
  EXPECT_EQ(parse("n=3 f=[2|0,1] g 1;2.").colour(0), 1U);
}

TEST(Choice, DropsNoRowThatCouldBeAnEdge) {
  EXPECT_EQ(parse("node1 node2\nnode2 node3\n").size(), 2U);
  EXPECT_EQ(parse("source a\nsource target\na target\n").size(), 3U);
  EXPECT_EQ(parse("source,target\n#ai,ml\nml,cv\n").size(), 2U);
  EXPECT_EQ(parse("0 1\n#1 2\n0 2\n").size(), 2U);
  EXPECT_THAT(refusal("a b\n#a c\nb c\n"), HasSubstr("--no-comments"));
  EXPECT_EQ(parse("a b\n#a c\nb c\n", {.comments = false}).size(), 3U);
  EXPECT_EQ(parse("a b\n#a c\nb c\n", {.comments = true}).size(), 2U);
  EXPECT_THAT(refusal("0,5,6\n1,6,7\n2,7,5\n"), HasSubstr("--columns 2,3"));
  EXPECT_EQ(parse("0,5,6\n1,6,7\n2,7,5\n", {.columns = {"2", "3"}}), cycles({3}));
}

TEST(Choice, TellsWeightsFromIndicesAndMissingEdges) {
  EXPECT_EQ(parse("1 0 57\n2 1 768\n3 2 517\n4 3 270\n").size(), 4U);
  EXPECT_EQ(parse("a b 0\nb a 0\nb c 1\nc b 1\n").size(), 2U);
  EXPECT_THAT(refusal("a b 1\na c 0\nb c 1\n"), HasSubstr("matrix in long form"));
}

TEST(Choice, ReadsIncrementalSparse6) {
  const std::vector<NamedGraph> graphs = parse_all(":Bd\n;o\n;o\n");
  ASSERT_EQ(graphs.size(), 3U);
  EXPECT_EQ(graphs[1].graph, cycles({3}));
  EXPECT_EQ(graphs[2].graph, graphs[0].graph);
}

// The sanitizers see it if a reader goes back to a comment's line after the end.
TEST(Choice, EndsCleanlyAfterAComment) {
  EXPECT_EQ(parse("n=3 g 1 2;2. A      !\n    ", {.format = Format::dreadnaut}), cycles({3}));
  EXPECT_THAT(refusal("A      !\n    ", {.format = Format::dreadnaut}), HasSubstr("no graph"));
  EXPECT_THAT(refusal("graph [ node [ id 0 ] # a comment\n    "), HasSubstr("cut off"));
}

TEST(Choice, BoundsNesting) {
  std::string gml = "graph [ ";
  for (int depth = 0; depth < 100; ++depth) gml += "a [ ";
  EXPECT_THAT(refusal(gml), HasSubstr("nested too deeply"));
  EXPECT_THAT(refusal(std::string(100, '[') + "0, 1"), HasSubstr("nested too deeply"));
}

}  // namespace
}  // namespace rsvp::test
