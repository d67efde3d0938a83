#include <fmt/format.h>

#include "datasets/tests/support.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/rsvp.hpp"
#include "rsvp/tests/reading.hpp"

namespace rsvp::test {
namespace {

/// Three vertices, and for each ordered pair 0 or its arc's label.
struct LabelledDigraph {
  std::array<std::size_t, 3> kinds{};
  std::array<std::array<std::size_t, 3>, 3> arcs{};

  explicit LabelledDigraph(Word seed) {
    Random random(seed);
    for (std::size_t& kind : kinds) kind = random.below(6) / 5;
    for (int count = 0; count < 2; ++count)
      arcs[random.below(3)][random.below(3)] = 1 + random.below(4) / 3;
  }

  [[nodiscard]] std::string gml() const {
    std::string text = "graph [ directed 1";
    for (std::size_t u = 0; u < 3; ++u) {
      text += fmt::format(" node [ id {} kind \"k{}\" ]", u, kinds[u]);
      for (std::size_t v = 0; v < 3; ++v) {
        if (arcs[u][v] != 0)
          text += fmt::format(" edge [ source {} target {} bond {} ]", u, v, arcs[u][v]);
      }
    }
    return text + " ]";
  }

  [[nodiscard]] bool is_isomorphic_to(const LabelledDigraph& other) const {
    std::array<std::size_t, 3> image{0, 1, 2};
    do {
      bool fits = true;
      for (std::size_t u = 0; u < 3; ++u) {
        fits &= kinds[u] == other.kinds[image[u]];
        for (std::size_t v = 0; v < 3; ++v) fits &= arcs[u][v] == other.arcs[image[u]][image[v]];
      }
      if (fits) return true;
    } while (std::ranges::next_permutation(image).found);
    return false;
  }
};

TEST(Labels, ReduceToGraphsThatAreIsomorphicExactlyWhenTheFilesAre) {
  std::vector<std::pair<LabelledDigraph, Digest>> all;
  std::size_t isomorphic = 0;
  for (Word seed = 0; seed < 120; ++seed) {
    const LabelledDigraph one(seed);
    const Digest form = canonical(
        parse(one.gml(), {.directed = true, .vertex_labels = {"kind"}, .edge_labels = {"bond"}}));
    for (const auto& [other, other_form] : all) {
      ASSERT_EQ(form == other_form, one.is_isomorphic_to(other)) << one.gml() << '\n'
                                                                 << other.gml();
      isomorphic += form == other_form ? 1 : 0;
    }
    all.emplace_back(one, form);
  }
  EXPECT_GT(isomorphic, 50U);
}

TEST(Labels, GetTheSameColoursInEveryFormatAndRelease) {
  for (const char* const text :
       {"from,to,weight\na,b,2.0\nb,c,-1.5\n", "from,to,weight\na,b,２\nb,c,－１．５\n",
        "1 2 {'weight': 2}\n2 3 {'weight': -15e-1}\n", "0 2 0\n2 0 -1.5\n0 -1.50 0\n",
        "p edge 3 2\ne 1 2 2\ne 2 3 -1.5\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2.0D0\n3 2 -1.5\n"}) {
    const Format format = text[0] == '0' ? Format::matrix : Format::automatic;
    EXPECT_EQ(digest(parse(text, {.format = format, .edge_labels = {"weight"}})).hex(),
              "d99eac3220105a072e8e8e459e152454")
        << text;
  }
}

TEST(Labels, MustExistAndAgree) {
  EXPECT_THAT(refusal(sample("csv"), {.edge_labels = {"bond"}}),
              HasSubstr("no edge has the attribute 'bond'; the graph has 'weight'"));
  EXPECT_THAT(refusal("Bw", {.vertex_labels = {"label"}}), HasSubstr("there are none"));
  EXPECT_THAT(refusal("a b 1\nb a 2\n", {.edge_labels = {"label"}}), HasSubstr("two labels"));
}

TEST(Labels, OfSeveralKeysCountTogetherInAnyOrder) {
  const std::string a = "from,to,p,q\na,b,1,2\nb,c,2,1\n";
  const std::string b = "from,to,p,q\na,b,1,1\nb,c,2,2\n";
  const auto form = [](const std::string& text, const std::vector<std::string>& keys) {
    return canonical(parse(text, {.edge_labels = keys}));
  };
  EXPECT_EQ(form(a, {"p"}), form(b, {"p"}));
  EXPECT_EQ(form(a, {"q"}), form(b, {"q"}));
  EXPECT_NE(form(a, {"p", "q"}), form(b, {"p", "q"}));
  EXPECT_EQ(form(a, {"p", "q"}), form(a, {"q", "p", "q"}));
  EXPECT_THAT(refusal(a, {.edge_labels = {"p", "r"}}), HasSubstr("no edge has the attribute 'r'"));
}

TEST(Multigraphs, AreTheSameInEveryFormat) {
  const ReadOptions options{.multigraph = true};
  const Digest expected = canonical(parse("a b\na b\nb c\nc d\n", options));
  EXPECT_NE(expected, canonical(parse("a b\nb c\nb c\nc d\n", options)));
  for (const char* const text :
       {"a b\nb a\nb c\nc d\n", "a b\nb a\na b\nb a\nb c\nc b\nc d\nd c\n",
        "0 2 0 0\n2 0 1 0\n0 1 0 1\n0 0 1 0\n", "p edge 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 4\n",
        "4 4\n2 2\n1 1 3\n2 4\n3\n", "0 1 0 1 1 2 2 3\n1 0 1 0 2 1 3 2\n",
        "a: b b\nb: a a c\nc: b d\nd: c\n"})
    EXPECT_EQ(canonical(parse(text, options)), expected) << text;
  EXPECT_EQ(parse("a b\nb a\nb c\nc b\n", options), parse("a b\nb c\n"));
  const std::string two_ways =
      "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] edge [ source 1 target 0 ] ]";
  EXPECT_EQ(parse_labelled(two_ways, options).size(), 2U);
  EXPECT_THAT(refusal("a b\na b\nb c\n"), HasSubstr("--multigraph"));
  EXPECT_THAT(refusal("0 2 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
                      {.format = Format::matrix, .multigraph = true}),
              HasSubstr("--directed"));
  EXPECT_THAT(refusal("0 .5 0 0\n.5 0 1 0\n0 1 0 1\n0 0 1 0\n", options),
              HasSubstr("no number of edges"));
}

TEST(Labels, SurviveGraphmlAndRelabelling) {
  const ReadOptions options{
      .directed = true, .vertex_labels = {"kind"}, .edge_labels = {"bond"}, .multigraph = true};
  for (Word seed = 0; seed < 40; ++seed) {
    const LabelledGraph graph = parse_labelled(LabelledDigraph(seed).gml(), options);
    const LabelledGraph copy =
        parse_labelled(write_labelled_graph(graph, Format::graphml), options);
    EXPECT_TRUE(copy == graph) << seed;
    EXPECT_EQ(canonical(relabelled(graph, seed).coloured()), canonical(graph.coloured()));
    EXPECT_THAT(error_of([&] { write_labelled_graph(graph, Format::sparse6); }),
                HasSubstr("only graphml"));
  }
}

TEST(Labels, OfGmlHaveTheirEntitiesDecoded) {
  const auto atom = [](const std::string& text) {
    return "graph [ node [ id 0 atom \"" + text + "\" ] ]";
  };
  for (const char* const text : {"&Aring;&yuml;", "&#197;&#xff;"})
    EXPECT_EQ(parse(atom(text), {.vertex_labels = {"atom"}}),
              parse(atom("Åÿ"), {.vertex_labels = {"atom"}}));
  EXPECT_THAT(warnings_of(atom("&alpha;")), HasSubstr("no entity of GML"));
}

TEST(Labels, LeaveAnUndirectedGraphAsItIs) {
  EXPECT_EQ(parse("Bw", {.directed = true}), cycles({3}));
  EXPECT_EQ(parse("011\n101\n110\n", {.directed = true}), cycles({3}));
}

TEST(Labels, OfTheWholeGraphColourNoVertex) {
  const std::string key = "<graphml><key id='c' attr.name='colour' for='";
  const std::string rest = "'><default>3</default></key><graph><node id='a'/></graph></graphml>";
  EXPECT_EQ(parse(key + "graph" + rest).colour(0), 0U);
  EXPECT_EQ(parse(key + "node" + rest).colour(0), 3U);
}

}  // namespace
}  // namespace rsvp::test
