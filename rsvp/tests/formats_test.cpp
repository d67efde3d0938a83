#include <rapidcheck.h>

#include "rsvp/graph/write.hpp"
#include "rsvp/support/text.hpp"
#include "rsvp/tests/archives.hpp"
#include "rsvp/tests/reading.hpp"

namespace rsvp::test {
namespace {

using namespace std::string_literals;

/// The square with a triangle on top is the only graph with these degrees and a triangle.
bool is_house(const Graph& graph) {
  std::vector<Vertex> high;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (graph.degree(v) == 3) high.push_back(v);
    if (graph.degree(v) < 2) return false;
  }
  return graph.order() == 5 && graph.size() == 6 && high.size() == 2 &&
         graph.adjacent(high[0], high[1]);
}

std::string with_line_ends(const std::string& text, const std::string& ending) {
  std::string changed;
  for (const char c : text) changed += c == '\n' ? ending : std::string(1, c);
  return changed;
}

/// For text whose characters are below U+0100.
std::string as_utf16(const std::string& text) {
  std::string wide = "\xff\xfe";
  for (std::size_t i = 0; i < text.size(); ++i) {
    wide += text[i] == '\xc3' ? static_cast<char>(text[++i] + 0x40) : text[i];
    wide += '\0';
  }
  return wide;
}

TEST(Reading, GivesOneGraphHoweverTheFileIsSaved) {
  for (const char* const ending :
       {"dimacs",  "g6",    "s6",      "matrix",     "csv", "edgelist", "mtx",
        "graphml", "lst",   "adjlist", "neighbours", "dre", "gml",      "lad",
        "gr",      "index", "listg",   "gin",        "tgf", "table",    "tuples"}) {
    const std::string text = sample(ending);
    const std::vector<std::string> forms{
        text,
        "\xef\xbb\xbf" + text,
        as_utf16(text),
        with_line_ends(text, "\r\n"),
        with_line_ends(text, "\r"),
        with_line_ends(text, " \n\n"),
        text.substr(0, text.size() - 1),
        packed({{"x", text}}, "raw", "gzip"),
        packed({{"x", text}}, "raw", "bzip2"),
        packed({{"a/b", text}, {"__MACOSX/._b", "?"}}, "zip"),
        packed({{"a/b", text}, {"a/.DS_Store", "?"}}, "pax", "gzip")};
    for (std::size_t i = 0; i < forms.size(); ++i)
      EXPECT_TRUE(is_house(parse(forms[i]))) << ending << ", form " << i;
  }
  for (const char* const ending : {"npy", "array", "graph", "A00"})
    EXPECT_TRUE(is_house(parse(sample(ending)))) << ending;
}

TEST(Reading, AcceptsWhatPeopleType) {
  for (const char* const text :
       {"P EDGE 3 3\nE 1 2\nE 2 3\nE 1 3\n",
        "p edge 3 6\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 1 3\ne 3 1\n", ">>graph6<<\nBw\n",
        "A title\n011\n101\n110\nThe end\n", "Links\nFrom;To\na;b\nb;c\nc;a\n",
        "a b {}\nb c {}\nc a {}\n", "New York\tOslo\nOslo\tRome\nRome\tNew York\n",
        "[0 1 1; 1 0 1; 1 1 0]", "[0 1 1\n 1 0 1\n 1 1 0]\n", ",A,B,C\na,0,1,1\nb,1,0,1\nc,1,1,0\n",
        "0,1,2,3,4,5\n0,0,1,1,2,2\n1,2,0,2,0,1\n",
        "tensor([[0, 0, 1, 1, 2, 2],\n [1, 2, 0, 2, 0, 1]], device='cpu')\n",
        "Weight,Target,Source\n1,a,b\n1,b,c\n1,c,a\n"}) {
    EXPECT_EQ(parse(text), cycles({3})) << text;
  }
}

TEST(Reading, KeepsNamesAndColours) {
  EXPECT_THAT(parse_all(sample("csv"))[0].vertex_names,
              testing::IsSupersetOf({"Zoë's room", "hall, upper"}));
  EXPECT_EQ(parse_all("source,target\nRen\xe9\x65,b\n")[0].vertex_name(0), "Renée");
  EXPECT_EQ(parse_all("source,target\nRenée,b\n")[0].vertex_name(0), "Renée");
  EXPECT_EQ(parse_all("source,target\n\xdf,b\n", {.encoding = "windows-1251"})[0].vertex_name(0),
            "Я");
  EXPECT_EQ(parse_all(sample("dimacs"))[0].vertex_name(0), "1");
  EXPECT_EQ(parse("p edge 2 1\nn 2 9\ne 1 2\n").colour(1), 9U);
  EXPECT_EQ(parse_all("Bw\nBw\n").at(1).name, "input:2");
}

TEST(Reading, WarnsOfIgnoredWeights) {
  for (const std::string& text :
       {sample("csv"), sample("graphml"),
        "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.5\n"s}) {
    std::string warnings;
    parse(text, {.warn = [&](const std::string& message) { warnings += message; }});
    EXPECT_THAT(warnings, HasSubstr("weight")) << text;
  }
}

TEST(Reading, TellsSpellingsFromNames) {
  const auto ring = [](const std::string& other) {
    return "source,target\nZoë's,b\nb,c\nc," + other + '\n';
  };
  EXPECT_EQ(parse(ring("Zoe\u0308's")), cycles({3}));
  for (const char* const other : {"Zoë’s", "Zo\u200bë's", "Ｚoë's"}) {
    EXPECT_THAT(refusal(ring(other)), HasSubstr("typography")) << other;
    EXPECT_EQ(parse(ring(other), {.format = Format::edge_list}).order(), 4U) << other;
  }
  for (const char* const other : {"zoë's", "Zoe's", "ZOË'S"})
    EXPECT_THAT(warnings_of(ring(other)), HasSubstr("two vertices")) << other;
  EXPECT_EQ(warnings_of(ring("Zoë-s")), "");
  EXPECT_THAT(refusal("1 2\n2 3\n3 1.0\n"), HasSubstr("one number"));
}

TEST(Reading, FindsACodePageAfterALongStartInAscii) {
  std::string text = "source,target\n";
  for (int v = 0; v < 20000; ++v) text += 'v' + std::to_string(v) + ",hub\n";
  const NamedGraph read = parse_all(text + "caf\xe9,hub\ncaf\xe8,hub\n")[0];
  EXPECT_EQ(read.graph.order(), 20003U);
  EXPECT_THAT(refusal("source,target\né,hub\n" + text + "caf\xe9,hub\n"), HasSubstr("--encoding"));
}

TEST(Reading, TakesNoLabelFromADoubtfulCodePage) {
  const ReadOptions labelled{.edge_labels = {"kind"}};
  EXPECT_EQ(parse("source,target,kind\n1,2,caf\xe9\n2,3,ni\xf1o\n", labelled),
            parse("source,target,kind\n1,2,café\n2,3,nin\u0303o\n", labelled));
  EXPECT_THAT(refusal("source,target,kind\n1,2,\xcc\xee\xf1\xea\xe2\xe0\n", labelled),
              HasSubstr("--encoding"));
}

TEST(Reading, NamesTheLineAndCauseOfAFault) {
  const std::string zip = packed({{"g", sample("dimacs")}}, "zip");
  const std::string gzip = packed({{"g", sample("dimacs")}}, "raw", "gzip");
  const Members cases{{"p edge 2 1\ne 1 3\n", "input:2: vertex 3 is beyond the 2 declared"},
                      {"p edge 3 2\ne 1 2\n", "may be cut off"},
                      {"p edge 2 2\ne 1 2\ne 1 2\n", "--simplify"},
                      {"p edge 4000000000 0\n", "input:1: 4000000000 vertices"},
                      {"", "holds no graph"},
                      {"Bw\nD?\n", "input:2: the line is too short"},
                      {":\n", "input:1:"},
                      {"010\n001\n000\n", "directed"},
                      {"<!DOCTYPE html><html><body>Moved</body></html>", "web page"},
                      {"left right\na b\nb c\n", "--header"},
                      {"1 2\n2 3\n3\n", "input:3:"},
                      {"<graphml><graph edgedefault='undirected'>\n<node id='a'>", "input:2:"},
                      {"%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2\n", "square"},
                      {zip.substr(0, 60), "input"},
                      {gzip.substr(0, gzip.size() - 6), "input"}};
  for (const auto& [text, expected] : cases)
    EXPECT_THAT(refusal(text), HasSubstr(expected)) << text;
  EXPECT_EQ(parse("010\n001\n100\n", {.simplify = true}), cycles({3}));
  EXPECT_EQ(parse("left right\na b\nb c\n", {.header = true}).order(), 3U);
}

TEST(Reading, NeverTakesPartOfAnArchiveForTheWhole) {
  const Members members{{"a", sample("dimacs")}, {"b", sample("dimacs")}, {"c", sample("dimacs")}};
  for (const std::string& archive :
       {packed(members, "zip"), packed(members, "pax", "gzip"), packed(members, "pax", "bzip2")}) {
    for (std::size_t size = 8; size < archive.size(); ++size) {
      std::size_t graphs = members.size();
      error_of([&] { graphs = parse_all(archive.substr(0, size)).size(); });
      ASSERT_EQ(graphs, members.size()) << size << " of " << archive.size() << " bytes";
    }
  }
}

TEST(Reading, RefusesInputPastALimitAndNamesItsFlag) {
  for (const char* const ending :
       {"dimacs", "g6",      "s6",         "matrix", "csv",   "mtx",    "graphml", "npy",
        "lst",    "adjlist", "neighbours", "dre",    "gml",   "graph",  "lad",     "gr",
        "index",  "listg",   "gin",        "tgf",    "table", "tuples", "array"}) {
    EXPECT_THAT(refusal(sample(ending), {.limits = {.vertices = 4}}), HasSubstr("--limit-vertices"))
        << ending;
    EXPECT_THAT(refusal(sample(ending), {.limits = {.edges = 5}}), HasSubstr("--limit-edges"))
        << ending;
  }
  EXPECT_THAT(refusal(sample("dimacs"), {.limits = {.line_bytes = 8}}), HasSubstr("--limit-line"));
  EXPECT_THAT(refusal(packed({{"g", std::string(1 << 20, '\n')}}, "raw", "gzip"),
                      {.limits = {.unpacked_bytes = 1000}}),
              HasSubstr("--limit-bytes"));
}

TEST(Writing, RefusesToLoseAnything) {
  EXPECT_THAT(error_of([] { write_graph(Graph(1, {}, {1}), Format::graph6); }),
              HasSubstr("colours"));
  EXPECT_THAT(error_of([] { write_graph(cycles({1}), Format::graph6); }), HasSubstr("loops"));
  EXPECT_THAT(error_of([] { write_graph(Graph(1, {}), Format::edge_list); }),
              HasSubstr("isolated"));
  EXPECT_THAT(error_of([] {
                write_graph(cycles({3}), Format::edge_list, {"a", " a", "b"});
              }),
              HasSubstr("outer spaces"));
}

/// Runs a RapidCheck property from a fixed seed.
template <class Property>
bool holds(const Property& property) {
  setenv("RC_PARAMS", "seed=1 max_success=300", 1);
  return rc::check(property);
}

TEST(Writing, RoundTrips) {
  EXPECT_TRUE(holds([](Word seed) {
    const Vertex order = *rc::gen::inRange(0, 70);
    const unsigned percent = *rc::gen::inRange(0, 101);
    const Graph coloured = random_graph(order, percent, seed, 3);
    const Graph looped(order, coloured.edges());
    const Graph plain = random_graph(order, percent, seed);
    RC_ASSERT(parse(write_graph(coloured, Format::dimacs)) == coloured);
    RC_ASSERT(parse(write_graph(looped, Format::sparse6)) == looped);
    RC_ASSERT(parse(write_graph(plain, Format::graph6)) == plain);
  }));
}

TEST(Writing, RoundTripsVertexNames) {
  EXPECT_TRUE(holds([] {
    const auto part = rc::gen::container<std::string>(rc::gen::elementOf("ab ,;|\"'#%/{<=-"s));
    const std::vector<std::string> names{std::string(trim(*part + "x")), "y" + *part + "y",
                                         std::string(trim(*part + "z"))};
    const NamedGraph copy = parse_all(write_graph(cycles({3}), Format::edge_list, names)).at(0);
    RC_ASSERT(copy.graph == cycles({3}));
    RC_ASSERT(copy.vertex_names == names);
  }));
}

}  // namespace
}  // namespace rsvp::test
