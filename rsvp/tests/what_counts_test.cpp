// The rule of graph/what_counts.hpp, on files of each kind.
#include "rsvp/graph/what_counts.hpp"

#include <fmt/format.h>

#include "rsvp/decide.hpp"
#include "rsvp/graph/reduction.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/proof.hpp"
#include "rsvp/tests/archives.hpp"
#include "rsvp/tests/reading.hpp"

namespace rsvp::test {
namespace {

using testing::AllOf;

InputGraph kept(const std::string& text, ReadOptions options = {}) {
  options.open_attributes = OpenAttributes::keep;
  options.allows_absent_labels = true;
  InputGraph read;
  parse_labelled_graphs(text, "input", options, [&](InputGraph&& one) { read = std::move(one); });
  return read;
}

/// `isomorphic`, `different`, or the refusal.
std::string answer(const std::string& a, const std::string& b, const ReadOptions& options = {}) {
  try {
    const Verdict verdict = decide(kept(a, options), kept(b, options)).verdict;
    return verdict == Verdict::isomorphic ? "isomorphic" : "different";
  } catch (const Error& fault) {
    return fault.what();
  }
}

std::string weighted_path(std::string_view key, int first, int second, int third) {
  return fmt::format("source,target,{}\na,b,{}\nb,c,{}\nc,d,{}\n", key, first, second, third);
}

/// A path of three vertices, with these values of one attribute.
std::string gml_path(std::string_view key, std::array<std::string_view, 3> values) {
  std::string text = "graph [\n";
  for (int v = 0; v < 3; ++v) text += fmt::format("node [ id {} {} {} ]\n", v, key, values[v]);
  return text + "edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]";
}

std::string graphml_path(std::string_view key, std::array<std::string_view, 3> values) {
  std::string text = fmt::format("<graphml><key id='k' for='node' attr.name='{}'/><graph>", key);
  for (int v = 0; v < 3; ++v)
    text += fmt::format("<node id='{}'><data key='k'>{}</data></node>", v, values[v]);
  return text + "<edge source='0' target='1'/><edge source='1' target='2'/></graph></graphml>";
}

TEST(WhatCounts, AnOpenAttributeIsAskedAboutOnlyIfItChangesTheAnswer) {
  const std::string path = weighted_path("weight", 5, 5, 9);
  const std::string moved = weighted_path("weight", 5, 9, 5);
  EXPECT_EQ(answer(path, weighted_path("Weight", 9, 5, 5)), "isomorphic");
  EXPECT_EQ(answer(path, "Cs"), "different");
  const auto names_both_ways =
      AllOf(HasSubstr("--edge-label weight"), HasSubstr("--structure-only"));
  EXPECT_THAT(answer(path, moved), names_both_ways);
  EXPECT_THAT(answer(path, "Ch"), names_both_ways);
  EXPECT_THAT(answer(path, weighted_path("cost", 5, 5, 9)), HasSubstr("'cost'"));
  EXPECT_EQ(answer(path, moved, {.edge_labels = {"weight"}}), "different");
  EXPECT_EQ(answer(path, moved, {.structure_only = true}), "isomorphic");
  EXPECT_EQ(answer(weighted_path("weight", 1, 1, 1), "Ch"), "isomorphic");
  EXPECT_EQ(answer(weighted_path("id", 7, 8, 9), "Ch"), "isomorphic");
}

TEST(WhatCounts, AMappingKeepsTheOpenAttributes) {
  const InputGraph a = kept(weighted_path("weight", 5, 5, 9));
  const InputGraph b = kept(weighted_path("weight", 9, 5, 5));
  EXPECT_EQ(decide(a, b).mapping, (Mapping{3, 2, 1, 0}));
  EXPECT_EQ(verify_proof(a, b, mapping_proof({3, 2, 1, 0})), Verdict::isomorphic);
  EXPECT_THAT(error_of([&] {
                verify_proof(a, b, mapping_proof({0, 1, 2, 3}));
              }),
              HasSubstr("'weight'"));
}

TEST(WhatCounts, AReaderThatCannotAskLaterRefuses) {
  const Folder folder;
  const std::string file = folder.write("g.csv", weighted_path("weight", 5, 5, 9));
  EXPECT_THAT(error_of([&] { read_graph(file); }), HasSubstr("--structure-only"));
  EXPECT_EQ(read_graph(file, {.structure_only = true}).graph, parse("Ch"));
  EXPECT_THAT(error_of([&] { read_graph(file, {.edge_labels = {"w"}, .structure_only = true}); }),
              HasSubstr("not both"));
}

TEST(WhatCounts, WeightsMayDifferBetweenTheTwoDirections) {
  const std::string rising = "0 2 0 0\n3 0 1 0\n0 1 0 1\n0 0 1 0\n";
  const std::string falling = "0 3 0 0\n2 0 1 0\n0 1 0 1\n0 0 1 0\n";
  const ReadOptions matrix{.format = Format::matrix};
  EXPECT_EQ(answer(rising, rising, matrix), "isomorphic");
  EXPECT_THAT(answer(rising, falling, matrix), HasSubstr("'weight'"));
}

TEST(WhatCounts, ColoursCountAlikeInEveryFormat) {
  const std::string dimacs = "p edge 3 2\nn 1 4\ne 1 2\ne 2 3\n";
  for (const auto write : {gml_path, graphml_path}) {
    EXPECT_EQ(answer(write("colour", {"0", "0", "4"}), dimacs), "isomorphic");
    EXPECT_EQ(answer(write("colour", {"0", "4", "0"}), dimacs), "different");
    EXPECT_EQ(answer(write("colour", {"-1", "0", "0"}), write("colour", {"0", "-1", "0"})),
              "different");
    EXPECT_EQ(answer(write("color", {"0", "0", "4"}), gml_path("color", {"4", "0", "0"})),
              "isomorphic");
    EXPECT_THAT(answer(write("color", {"0", "0", "4"}), "Bg"), HasSubstr("--vertex-label color"));
    EXPECT_THAT(answer(write("colour", {"x", "y", "y"}), dimacs), HasSubstr("counts in one graph"));
  }
  EXPECT_EQ(answer(dimacs, "Bg", {.structure_only = true}), "isomorphic");
  EXPECT_EQ(answer(dimacs, "Bg", {.edge_labels = {"weight"}}), "different");
  EXPECT_EQ(answer(weighted_path("colour", 1, 1, 2), weighted_path("colour", 1, 2, 1)),
            "different");
}

TEST(WhatCounts, LargeColoursDoNotDependOnTheReading) {
  const std::string text = "p edge 2 1\nn 1 4000000000\ne 1 2\n";
  EXPECT_EQ(parse(text, {.multigraph = true}), parse(text));
}

TEST(WhatCounts, AGraphThatLacksANamedAttributeDiffers) {
  const ReadOptions rooted{.vertex_labels = {"root"}};
  EXPECT_EQ(answer(gml_path("root", {"1", "1", "1"}), "Bg", rooted), "different");
  EXPECT_EQ(
      parse_all(packed({{"a", "Bg"}, {"b", gml_path("root", {"1", "0", "0"})}}, "zip"), rooted)
          .size(),
      2U);
  EXPECT_THAT(refusal(packed({{"a", "Bg"}, {"b", "?"}}, "zip"), rooted), HasSubstr("'root'"));
}

TEST(WhatCounts, DeclaredDirectionsAndParallelEdgesNeedNoFlag) {
  const auto gml = [](std::string_view kind, std::string_view edges) {
    return fmt::format("graph [ {} node [ id 0 ] node [ id 1 ] node [ id 2 ] {} ]", kind, edges);
  };
  const std::string out = "edge [ source 1 target 0 ] edge [ source 1 target 2 ]";
  const std::string in = "edge [ source 0 target 1 ] edge [ source 2 target 1 ]";
  EXPECT_EQ(answer(gml("directed 1", out), gml("directed 1", in)), "different");
  EXPECT_EQ(answer(gml("directed 1", out), "&BD?"), "isomorphic");
  EXPECT_EQ(answer(gml("directed 1", out), "Bg", {.simplify = true}), "isomorphic");
  for (const char* const second : {"edge [ source 1 target 0 ]", "edge [ source 0 target 1 ]"}) {
    EXPECT_EQ(answer(gml("", out + second), "Bg"), "different");
    EXPECT_EQ(answer(gml("", out + second), "Bg", {.simplify = true}), "isomorphic");
  }
}

TEST(WhatCounts, SignsOfDirectionAreRefusedWhereTheFormatCannotDeclareIt) {
  for (const char* const text : {"a b\nb a\nb c\n", "p edge 3 3\ne 1 2\ne 2 1\ne 2 3\n",
                                 "0 0 1 2 3\n1 2 2 3 4\n", "3\n2 1 2\n0\n0\n"}) {
    EXPECT_THAT(refusal(text), AllOf(HasSubstr("--directed"), HasSubstr("--simplify"))) << text;
    EXPECT_NE(parse(text, {.directed = true}), parse(text, {.simplify = true})) << text;
  }
}

TEST(WhatCounts, ATuDataSetsLabelsCountAndOnlyUniformRepeatsAreMerged) {
  const auto set = [](const std::string& entries) {
    return packed({{"T_A.txt", entries},
                   {"T_graph_indicator.txt", "1\n1\n1\n"},
                   {"T_node_labels.txt", "3\n0\n0\n"}},
                  "zip");
  };
  const std::string path = "1,2\n2,1\n2,3\n3,2\n";
  EXPECT_EQ(parse(set(path)).colour(0), 3U);
  EXPECT_EQ(parse(set(path + path)), parse(set(path)));
  EXPECT_THAT(refusal(set(path + "1,2\n2,1\n")), HasSubstr("--multigraph"));
}

TEST(WhatCounts, AGraphIsNotItsReduction) {
  const std::string reduction = write_labelled_graph(kept("&BD?").graph, Format::dimacs);
  EXPECT_THAT(answer("&BD?", reduction), HasSubstr("reduction"));
}

TEST(WhatCounts, TypedTextGivesTheGraphOrNamesTheCause) {
  const ReadOptions weights{.edge_labels = {"weight"}};
  EXPECT_EQ(answer("from;to;weight\na;b;1,5\nb;c;2\n", "from,to,Weight\na,b,1.5\nb,c,2\n", weights),
            "isomorphic");
  EXPECT_THAT(refusal("from\tto\tweight\na\tb\t1,500\n", weights), HasSubstr("thousands"));
  EXPECT_THAT(refusal("0,1\n5,6\n6,7\n"), AllOf(HasSubstr("--header"), HasSubstr("--no-header")));
  const std::string nodes = "graph [ node [ id 0 ] node [ id 1 ]\n";
  EXPECT_EQ(parse(nodes + "Edge\u00a0[\u00a0source\u00a00 target 1 ] ]"), parse("A_"));
  for (const char* const key : {"egde", "edge\u2003"})
    EXPECT_THAT(refusal(nodes + key + " [ source 0 target 1 ] ]"), HasSubstr("input:2"));
  EXPECT_THAT(refusal("0 1  1 2  2 3\n0 1  0 2  0 3\n"), HasSubstr("a graph on each line"));
  EXPECT_THAT(refusal("+CACG\n"), HasSubstr("old digraph6"));
  const Folder folder;
  EXPECT_THAT(error_of([&] { read_graph(folder.write("m.txt", "CO\n")); }), HasSubstr("SMILES"));
  EXPECT_EQ(read_graph(folder.write("m.g6", "CO\n")).graph.order(), 4U);
}

TEST(WhatCounts, DigraphsAndMultigraphsSurviveTheirLineFormats) {
  for (Word seed = 0; seed < 200; ++seed) {
    Random random(seed);
    GraphLists lists{.order = static_cast<Vertex>(1 + random.below(70)),
                     .is_directed = seed % 2 == 0};
    for (std::size_t edge = random.below(40); edge > 0; --edge) {
      const Edge ends(random.below(lists.order), random.below(lists.order));
      if (!lists.is_directed || std::ranges::count(lists.edges, ends) == 0)
        lists.edges.push_back(ends);
    }
    const Format format = lists.is_directed ? Format::digraph6 : Format::sparse6;
    const LabelledGraph graph(std::move(lists));
    EXPECT_EQ(parse(write_labelled_graph(graph, format)), graph.coloured()) << seed;
    const Mapping mapping = random_permutation(graph.order(), seed);
    EXPECT_TRUE(lifted(graph, permuted(graph, mapping), mapping)) << seed;
  }
}

}  // namespace
}  // namespace rsvp::test
