#include "rsvp/graph/write.hpp"

#include <algorithm>
#include <bit>
#include <iterator>

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/io/write_graphml.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/counting.hpp"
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

/// The line of a matrix with so many entries, all 0, and the place of its first one.
std::pair<std::string, std::size_t> blank_matrix(std::string prefix, Vertex order,
                                                 std::uint64_t entries, std::size_t most_bytes) {
  const std::uint64_t bytes = (entries + 5) / 6;
  if (bytes > most_bytes) {
    throw Error(
        fmt::format("its matrix would be a line of {} bytes, and the limit is {}; use sparse6, "
                    "dimacs or graphml",
                    bytes, most_bytes));
  }
  std::string line = SixBits(std::move(prefix), order).line();
  const std::size_t start = line.size() - 1;
  line.insert(start, bytes, '?');
  return {std::move(line), start};
}

void set_entry(char* matrix, std::uint64_t place) {
  matrix[place / 6] = static_cast<char>(matrix[place / 6] + (32 >> (place % 6)));
}

std::string graph6(const Graph& graph, std::size_t most_bytes) {
  if (graph.has_loops()) throw Error("graph6 cannot hold loops; use sparse6 or dimacs");
  auto [line, start] =
      blank_matrix("", graph.order(), support::pairs_among(graph.order()), most_bytes);
  for (Vertex v = 0; v < graph.order(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      if (u < v) set_entry(&line[start], support::pairs_among(v) + u);
    }
  }
  return std::move(line);
}

/// No arc may be repeated.
std::string digraph6(std::uint64_t order, const std::vector<Edge>& arcs, std::size_t most_bytes) {
  auto [line, start] = blank_matrix("&", order, order * order, most_bytes);
  for (const auto& [u, v] : arcs) set_entry(&line[start], u * order + v);
  return std::move(line);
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

/// For a graph with labels, directions or parallel edges. GraphML if no format of one line holds
/// it.
Format line_format_for(const LabelledGraph& graph) {
  const GraphLists& lists = *graph.lists();
  if (!lists.vertex_attributes.empty() || !lists.edge_attributes.empty() ||
      graph.skeleton().has_colours())
    return Format::graphml;
  if (!lists.is_directed) return Format::sparse6;
  const bool has_parallel_arcs = std::ranges::adjacent_find(lists.edges) != lists.edges.end();
  return has_parallel_arcs ? Format::graphml : Format::digraph6;
}

}  // namespace

std::string write_graph(const Graph& graph, Format format,
                        const std::vector<std::string>& vertex_names,
                        std::size_t most_matrix_bytes) {
  if (format == Format::dimacs) return dimacs(graph);
  if (format == Format::graphml) return write_graphml(graph, vertex_names);
  if (graph.has_colours())
    throw Error("only dimacs and graphml hold vertex colours; " + switch_on("drop-colours") +
                " discards them");
  if (format == Format::graph6) return graph6(graph, most_matrix_bytes);
  if (format == Format::sparse6) return sparse6(graph.order(), graph.edges());
  if (format == Format::digraph6) return digraph6(graph.order(), arcs_of(graph), most_matrix_bytes);
  if (format == Format::edge_list) return edge_list(graph, vertex_names);
  throw Error("graphs are written as dimacs, graph6, sparse6, digraph6, edgelist or graphml");
}

std::string write_labelled_graph(const LabelledGraph& graph, Format format,
                                 const std::vector<std::string>& vertex_names,
                                 std::size_t most_matrix_bytes) {
  if (format == Format::graphml) return write_graphml(graph, vertex_names);
  if (format == Format::dimacs || graph.coloured() == graph.skeleton())
    return write_graph(graph.coloured(), format, vertex_names, most_matrix_bytes);
  const GraphLists& lists = *graph.lists();
  const Format simplest = line_format_for(graph);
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
  if (lists.is_directed) return digraph6(lists.order, lists.edges, most_matrix_bytes);
  return sparse6(lists.order, lists.edges);
}

Format simplest_format(const LabelledGraph& graph) {
  constexpr Vertex largest_dense_order = 1000;
  const Graph& skeleton = graph.skeleton();
  if (graph.coloured() == skeleton) {
    if (skeleton.has_colours()) return Format::dimacs;
    const bool is_dense = graph.order() <= largest_dense_order && !skeleton.has_loops();
    return is_dense ? Format::graph6 : Format::sparse6;
  }
  const Format format = line_format_for(graph);
  const bool is_too_large = format == Format::digraph6 && graph.order() > largest_dense_order;
  return is_too_large ? Format::graphml : format;
}

}  // namespace rsvp
