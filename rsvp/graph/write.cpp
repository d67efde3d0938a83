#include "rsvp/graph/write.hpp"

#include <algorithm>
#include <bit>
#include <iterator>

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/graph/write_graphml.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp {
namespace {

/// Packs bits six to a character.
class SixBits {
 public:
  SixBits(std::string prefix, std::uint64_t order) : text_(std::move(prefix)) {
    const int marks = order < 63 ? 0 : order < 258048 ? 1 : 2;
    text_.append(marks, '~');
    put(order, marks == 0 ? 6 : 18 * marks);
  }

  void put(std::uint64_t value, int bits) {
    while (bits-- > 0) {
      if (room_ == 0) {
        text_ += '?';
        room_ = 6;
      }
      text_.back() = static_cast<char>(text_.back() + (((value >> bits) & 1) << --room_));
    }
  }

  [[nodiscard]] int room() const { return room_; }
  std::string line() { return std::move(text_) + '\n'; }

 private:
  std::string text_;
  int room_ = 0;
};

std::string graph6(const Graph& graph) {
  if (graph.has_loops()) throw Error("graph6 cannot hold loops; use sparse6 or dimacs");
  SixBits bits("", graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    auto next = graph.neighbours(v).begin();
    for (Vertex u = 0; u < v; ++u) {
      const bool is_edge = next != graph.neighbours(v).end() && *next == u;
      bits.put(is_edge ? 1 : 0, 1);
      if (is_edge) ++next;
    }
  }
  return bits.line();
}

std::string digraph6(Vertex order, std::vector<Edge> arcs) {
  std::ranges::sort(arcs);
  SixBits bits("&", order);
  auto next = arcs.begin();
  for (Vertex u = 0; u < order; ++u) {
    for (Vertex v = 0; v < order; ++v) {
      const bool is_arc = next != arcs.end() && *next == Edge(u, v);
      bits.put(is_arc ? 1 : 0, 1);
      if (is_arc) ++next;
    }
  }
  return bits.line();
}

std::vector<Edge> arcs_of(const Graph& graph) {
  std::vector<Edge> arcs;
  for (const auto& [u, v] : graph.edges()) {
    arcs.emplace_back(u, v);
    if (u != v) arcs.emplace_back(v, u);
  }
  return arcs;
}

/// Each edge starts at its lower end, and may be repeated.
std::string sparse6(Vertex order, std::vector<Edge> edges) {
  std::ranges::sort(edges, {}, [](Edge edge) { return Edge(edge.second, edge.first); });
  const int width = order == 0 ? 0 : static_cast<int>(std::bit_width(order - 1));
  SixBits bits(":", order);
  Vertex current = 0;
  for (const auto& [u, v] : edges) {
    bits.put(v > current ? 1 : 0, 1);
    if (v > current + 1) bits.put(std::uint64_t{v} << 1, width + 1);
    bits.put(u, width);
    current = v;
  }
  // Padding with ones alone would read as a loop at the last vertex in this case.
  if (bits.room() > width && current + 2 == order && std::has_single_bit(order)) bits.put(0, 1);
  bits.put(63, bits.room());
  return bits.line();
}

std::string dimacs(const Graph& graph) {
  std::string text = fmt::format("p edge {} {}\n", graph.order(), graph.size());
  const auto out = std::back_inserter(text);
  for (Vertex v = 0; graph.has_colours() && v < graph.order(); ++v) {
    fmt::format_to(out, "n {} {}\n", v + 1, graph.colour(v));
  }
  for (const auto& [u, v] : graph.edges()) fmt::format_to(out, "e {} {}\n", u + 1, v + 1);
  return text;
}

std::string csv_field(const std::string& name) {
  if (name.empty() || trim(name) != name || name.find_first_of("\r\n") != std::string::npos) {
    throw Error("an edge list cannot hold the vertex name " + quote(name) +
                ", which is empty or has a line break or outer spaces");
  }
  if (name.find_first_of(",;|\t \"#%/{<([:") == std::string::npos) return name;
  std::string field = "\"";
  for (const char c : name) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

std::string edge_list(const Graph& graph, const std::vector<std::string>& names) {
  bool has_isolated = graph.order() == 0;
  for (Vertex v = 0; v < graph.order(); ++v)
    has_isolated |= graph.degree(v) == 0 && !graph.has_loop(v);
  if (has_isolated)
    throw Error("an edge list cannot hold isolated vertices; use sparse6 or dimacs");
  if (!names.empty() && names.size() != graph.order()) throw Error("each vertex needs one name");
  const auto name = [&](Vertex v) {
    return names.empty() ? std::to_string(v) : csv_field(names[v]);
  };
  std::string text = "source,target\n";
  for (const auto& [u, v] : graph.edges()) text += name(u) + ',' + name(v) + '\n';
  return text;
}

}  // namespace

std::string write_graph(const Graph& graph, Format format,
                        const std::vector<std::string>& vertex_names) {
  if (format == Format::dimacs) return dimacs(graph);
  if (format == Format::graphml) return write_graphml(graph, vertex_names);
  if (graph.has_colours())
    throw Error("only dimacs and graphml hold vertex colours; " + switch_on("drop-colours") +
                " discards them");
  if (format == Format::graph6) return graph6(graph);
  if (format == Format::sparse6) return sparse6(graph.order(), graph.edges());
  if (format == Format::digraph6) return digraph6(graph.order(), arcs_of(graph));
  if (format == Format::edge_list) return edge_list(graph, vertex_names);
  throw Error("graphs are written as dimacs, graph6, sparse6, digraph6, edgelist or graphml");
}

std::string write_labelled_graph(const LabelledGraph& graph, Format format,
                                 const std::vector<std::string>& vertex_names) {
  if (format == Format::graphml) return write_graphml(graph, vertex_names);
  if (format == Format::dimacs || graph.coloured() == graph.skeleton())
    return write_graph(graph.coloured(), format, vertex_names);
  const GraphLists& lists = *graph.lists();
  const Format simplest = simplest_format(graph);
  if (simplest == Format::graphml) {
    throw Error(
        "only graphml and dimacs hold this graph's labels, directions and parallel edges; " +
        switch_on("structure-only") + " discards labels");
  }
  if (format != simplest) {
    throw Error(fmt::format("{} cannot hold {}; use {} or graphml, or give {}", format_name(format),
                            lists.is_directed ? "directions" : "parallel edges",
                            format_name(simplest), switch_on("simplify")));
  }
  return lists.is_directed ? digraph6(lists.order, lists.edges) : sparse6(lists.order, lists.edges);
}

Format simplest_format(const LabelledGraph& graph) {
  constexpr Vertex largest_dense_order = 1000;
  const Graph& skeleton = graph.skeleton();
  if (graph.coloured() == skeleton) {
    if (skeleton.has_colours()) return Format::dimacs;
    const bool is_dense = graph.order() <= largest_dense_order && !skeleton.has_loops();
    return is_dense ? Format::graph6 : Format::sparse6;
  }
  const GraphLists& lists = *graph.lists();
  if (!lists.vertex_attributes.empty() || !lists.edge_attributes.empty() || skeleton.has_colours())
    return Format::graphml;
  if (!lists.is_directed) return Format::sparse6;
  const bool has_parallel_arcs = std::ranges::adjacent_find(lists.edges) != lists.edges.end();
  return has_parallel_arcs ? Format::graphml : Format::digraph6;
}

}  // namespace rsvp
