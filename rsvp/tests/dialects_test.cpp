// Random graphs in every dialect. Each must come back the same or be refused.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "datasets/tests/support.hpp"
#include "rsvp/support/text.hpp"
#include "rsvp/tests/reading.hpp"

namespace rsvp::test {
namespace {

struct Specimen {
  Graph graph;
  std::vector<std::string> names;

  /// A pattern for each edge. It may use {u} and {v} for names, {U} and {V} for numbers from 1,
  /// {k} for the edge's number and {w} for a weight.
  [[nodiscard]] std::string edges(const std::string& pattern) const {
    std::string text;
    std::size_t k = 0;
    for (const auto& [u, v] : graph.edges()) {
      text += fmt::format(fmt::runtime(pattern), fmt::arg("u", names[u]), fmt::arg("v", names[v]),
                          fmt::arg("U", u + 1), fmt::arg("V", v + 1), fmt::arg("k", k++),
                          fmt::arg("w", 1 + mix(u, v) % 3));
    }
    return text;
  }

  /// A pattern for each vertex: {name}, {V}, {degree}, its neighbours as {names}, {from0} or
  /// {from1}, those after it as {later}, and its matrix {row} with `joint` between entries.
  [[nodiscard]] std::string rows(const std::string& pattern, const std::string& joint = " ") const {
    std::string text;
    for (Vertex v = 0; v < graph.order(); ++v) {
      std::map<std::string, std::vector<std::string>> lists;
      for (Vertex w = 0; w < graph.order(); ++w) {
        lists["row"].emplace_back(graph.adjacent(v, w) ? "1" : "0");
        if (!graph.adjacent(v, w)) continue;
        lists["names"].push_back(names[w]);
        lists["from0"].push_back(std::to_string(w));
        lists["from1"].push_back(std::to_string(w + 1));
        if (w > v) lists["later"].push_back(names[w]);
      }
      const auto list = [&](const char* key) {
        return fmt::format("{}", fmt::join(lists[key], joint));
      };
      text += fmt::format(fmt::runtime(pattern), fmt::arg("name", names[v]), fmt::arg("V", v + 1),
                          fmt::arg("degree", graph.degree(v)), fmt::arg("names", list("names")),
                          fmt::arg("from0", list("from0")), fmt::arg("from1", list("from1")),
                          fmt::arg("later", list("later")), fmt::arg("row", list("row")));
    }
    return text;
  }

  /// A pattern with {n}, {m} and the names as {columns}.
  [[nodiscard]] std::string head(const std::string& pattern) const {
    return fmt::format(fmt::runtime(pattern), fmt::arg("n", graph.order()),
                       fmt::arg("m", graph.size()),
                       fmt::arg("columns", fmt::format("{}", fmt::join(names, ","))));
  }
};

struct Dialect {
  const char* head = "";
  const char* row = "";
  const char* joint = " ";
  const char* middle = "";
  const char* edge = "";
  const char* tail = "";
  /// Smaller graphs give files that are plain edge lists to the letter.
  std::size_t least_edges = 0;
  bool holds_isolated = true;

  [[nodiscard]] std::string write(const Specimen& one) const {
    return one.head(head) + one.rows(row, joint) + middle + one.edges(edge) + tail;
  }
};

std::vector<Dialect> dialects() {
  std::vector<Dialect> all{
      {.head = "p edge {n} {m}\n", .edge = "e {U} {V}\n"},
      {.head = "p {n} {m}\n", .edge = "e {U} {V}\n"},
      {.head = "c PACE\np tw {n} {m}\n", .edge = "{U} {V}\n"},
      {.head = "%%MatrixMarket matrix coordinate real symmetric\n{n} {n} {m}\n",
       .edge = "{V} {U} {w}.0D+00\n"},
      {.head = "{n} {n} {m}\n", .edge = "{V} {U} {w}\n", .least_edges = 1},
      {.head = "{n} {m}\n", .edge = "{U} {V}\n", .least_edges = 1},
      {.head = "{n} {m}\n", .edge = "{U} {V} {w}\n", .least_edges = 1},
      {.head = "{n}\n", .edge = "{U} {V}\n", .least_edges = 1},
      {.head = "# Nodes: {n} Edges: {m}\n", .edge = "{u}\t{v}\n"},
      {.head = "Graph 1, order {n}.\n{n} {m}\n", .edge = "{U} {V}  "},
      {.row = "{row}\n"},
      {.row = "{row}\n", .joint = ""},
      {.head = "{n}\n", .row = "{row}\n", .joint = ""},
      {.head = "{n}\n", .row = "{row}\n"},
      {.head = "[", .row = "[{row}], ", .joint = ", ", .tail = "]"},
      {.head = ",{columns}\n", .row = "{name},{row}\n", .joint = ","},
      {.head = "vertex,{columns},\n", .row = "{name},{row},\n", .joint = ","},
      {.head = "{columns}\n", .row = "{row}\n", .joint = ",", .least_edges = 1},
      {.row = "{name},{row}\n", .joint = ",", .least_edges = 1},
      {.row = "{V}: {from1}\n"},
      {.row = "{name} : {names};\n"},
      {.row = "{V}: [{from1}]\n", .joint = ", "},
      {.row = "{name} {names}\n", .least_edges = 1},
      {.row = "{name} {later}\n", .least_edges = 1},
      {.row = "{from0}\n", .least_edges = 3, .holds_isolated = false},
      {.row = "{V} {degree} {from1}\n", .least_edges = 3},
      {.head = "{n} {m}\n", .row = "{from1}\n"},
      {.head = "{n}\n", .row = "{degree} {from0}\n"},
      {.head = "1\n{n} 0\n", .row = "0 {degree} {from0}\n"},
      {.head = "$=1 n={n} g\n", .row = "{V}: {from1}\n", .tail = ".\n"},
      {.row = "{V} room {name}\n", .middle = "#\n", .edge = "{U} {V}\n"},
      {.head = "graph [",
       .row = " node [ id {V} label \"{name}\" ]",
       .edge = " edge [ source {U} target {V} ]",
       .tail = " ]"},
      {.head = "<graphml><graph>",
       .row = "<node id='{name}'/>",
       .edge = "<edge source='{u}' target='{v}'/>",
       .tail = "</graph></graphml>"},
      {.head = "graph G {{\n", .row = "{V};\n", .edge = "{U} -- {V};\n", .tail = "}\n"},
      {.head = "*Vertices {n}\n*Edges\n", .edge = "{U} {V}\n"},
      {.head = "t # 0\n", .row = "v {V} 0\n", .edge = "e {U} {V} 0\n"}};
  const std::pair<const char*, const char*> tables[] = {
      {"", "{u} {v}\n"},
      {"", "{u},{v}\n"},
      {"", "{u} {v};\n"},
      {"", "{u} {v} {w}\n"},
      {"", "{u}\t{v}\t0.{w}\n"},
      {"", "{u} {v} {w} 170000{k}\n"},
      {"", "{u} {v} {{'weight': {w}}}\n"},
      {"", "({U}, {V})\n"},
      {"", "({U}, 0) ({V}, 0) {{}}\n"},
      {"", "{u}\tpp\t{v}\n"},
      {"", "{u} -> {v}\n"},
      {"source,target\n", "{u},{v}\n"},
      {"Weight;To;From\n", "{w};{u};{v}\n"},
      {"id,u,v\n", "{k},{u},{v}\n"},
      {",0,1\n", "{k},{u},{v}\n"},
      {"\"\",\"V1\",\"V2\"\n", "\"{k}\",\"{u}\",\"{v}\"\n"},
      {"left,right\n", "{U},{V}\n"},
      {"edge,head,tail\n", "{k},{U},{V}\n"}};
  for (const auto& [head, edge] : tables)
    all.push_back({.head = head, .edge = edge, .least_edges = 1, .holds_isolated = false});
  return all;
}

Specimen random_specimen(Word seed) {
  Random random(seed);
  const Vertex order = 1 + random.below(random.below(2) == 0 ? 5 : 12);
  Specimen one{.graph = random_graph(order, 10 + random.below(80), seed)};
  if (order >= 3 && seed % 5 == 0) one.graph = relabelled(cycles({order}), seed);
  if (order >= 2 && seed % 5 == 1) one.graph = built("rnd-3-reg", 2 * order, 1, seed)[0].graph;
  one.names = {"source", "target", "node1", "node2", "from", "to",    "p",   "e",
               "c",      "n",      "g",     "t",     "v",    "graph", "id",  "weight",
               "Zoë",    "#tag",   "%x",    "7",     "Ca",   "u",     "a.b", "NodeA"};
  random.shuffle(one.names);
  one.names.resize(one.graph.order());
  // Alone on a line, such a name is a comment to the letter.
  for (Vertex v = 0; v < one.graph.order(); ++v) {
    if (one.graph.degree(v) == 0 && is_comment(one.names[v])) one.names[v].insert(0, "no");
  }
  const std::size_t style = random.below(4);
  for (Vertex v = 0; v < one.graph.order() && style != 0; ++v)
    one.names[v] = (style == 3 ? "node" : "") + std::to_string(v + style % 2);
  return one;
}

bool has_isolated_vertex(const Graph& graph) {
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (graph.degree(v) == 0) return true;
  }
  return false;
}

TEST(Dialects, GiveTheSameGraphOrARefusal) {
  constexpr Word specimens = 200;
  std::size_t files = 0;
  std::size_t refused = 0;
  for (Word seed = 0; seed < specimens; ++seed) {
    const Specimen one = random_specimen(seed);
    for (const Dialect& dialect : dialects()) {
      if (one.graph.size() < dialect.least_edges ||
          (!dialect.holds_isolated && has_isolated_vertex(one.graph)))
        continue;
      const std::string text = dialect.write(one);
      ++files;
      try {
        const std::vector<NamedGraph> graphs = parse_all(text);
        EXPECT_TRUE(graphs.size() == 1 && canonical(graphs[0].graph) == canonical(one.graph))
            << "read as " << format_name(graphs[0].provenance.format) << ": "
            << testing::PrintToString(text);
      } catch (const Error&) {
        ++refused;
      }
    }
  }
  EXPECT_LT(4 * refused, files);
}

TEST(Dialects, OfPlainEdgeListsNeedNoFlag) {
  for (Word seed = 0; seed < 100; ++seed) {
    Specimen one{.graph = relabelled(seed % 4 == 0
                                         ? cycles({12})
                                         : built("rnd-3-reg", 8 + 2 * (seed % 9), 1, seed)[0].graph,
                                     seed)};
    for (Vertex v = 0; v < one.graph.order(); ++v)
      one.names.push_back((seed % 3 == 0 ? "v" : "") + std::to_string(v + seed % 2));
    for (const char* const edge : {"{u} {v}\n", "{v},{u}\n", "{u} {v} {w}\n",
                                   "{u} {v} 1\n{v} {u} 1\n", "{u} {v} 0.{w} 1{k}\n"}) {
      EXPECT_EQ(canonical(parse(one.edges(edge))), canonical(one.graph)) << one.edges(edge);
    }
  }
}

}  // namespace
}  // namespace rsvp::test
