#pragma once

#include <vector>

#include "rsvp/io/labels.hpp"

namespace rsvp::input {

/// What it means when a file lists (u, v) but not (v, u). Where that may be an arc, `--directed`
/// makes it one.
enum class Direction {
  undirected,  ///< An edge.
  unstated,    ///< An edge, but refused without a flag if others are listed in both directions.
  by_rows,     ///< Perhaps an arc, as in a matrix or an edge_index. It is refused without a flag.
  directed,    ///< An arc, as the format declares.
};

/// What it means when a file lists an edge twice.
enum class Repeats {
  refused,     ///< The format cannot say, so a flag must.
  merged,      ///< One edge.
  parallel,    ///< Two edges.
  multigraph,  ///< The same, and the graph is declared to be of that kind even if it has none.
};

/// A graph as its file states it. Readers fill one in, and `finish` applies the rules that all
/// formats share: limits, declared counts, multigraphs, directions and labels.
class Draft {
 public:
  explicit Draft(Position& position)
      : vertex_labels(Item::vertex, position),
        edge_labels(Item::edge, position),
        position_(position) {}

  /// Fails if these counts are past the limits. In a trial, only if no graph could hold them.
  void expect(std::uint64_t vertices, std::uint64_t edges = 0) const;
  void set_order(std::uint64_t vertices);
  [[nodiscard]] Vertex order() const { return order_; }

  /// A count to check. A file that lists both directions may count an edge once or twice.
  void declare_edges(std::uint64_t count);

  void reserve(std::size_t edges) { edges_.reserve(edges); }

  /// Returns the edge's index in `edge_labels`.
  std::size_t add(Vertex u, Vertex v);
  /// Adds an entry of a matrix that is not 0. It is a weight, which `spell` gives as text, or under
  /// `--multigraph` a number of edges.
  void add_entry(Vertex u, Vertex v, double value, const auto& spell) {
    const std::size_t edge = add(u, v);
    if (value == 1 && !edge_labels.is_named()) return;
    if (position_.options().multigraph && !edge_labels.is_named()) return repeat_last_edge(value);
    if (LabelValues* const weights = edge_labels.offer_only("weight")) {
      weights->set_default("1");
      weights->set(edge, spell());
    }
  }
  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }

  /// Makes v vertex mapping[v], in the edges and the names.
  void renumber(const Mapping& mapping);
  /// The same in the second end of each edge alone.
  void renumber_targets(const Mapping& mapping);

  /// Leaves the draft empty.
  InputGraph finish();

  Direction direction = Direction::undirected;
  /// A declared digraph stays one even if each arc has its reverse. Otherwise it is then a graph.
  bool stays_directed = false;
  Repeats repeats = Repeats::refused;
  std::vector<Colour> colours;
  std::vector<std::string> vertex_names;
  Vertex first_vertex = 0;
  std::string graph_class;
  std::string_view whole_line;  ///< If one line states the whole graph.
  Labels vertex_labels;
  Labels edge_labels;

 private:
  /// Indices of the first edges that make a graph more than simple and undirected.
  struct Irregularities {
    std::optional<std::size_t> repeated;
    std::optional<std::size_t> one_way;
    bool has_both_ways = false;
  };

  void repeat_last_edge(double times);
  [[nodiscard]] std::size_t line_of(std::size_t index) const;
  [[nodiscard]] Irregularities find_irregularities(const Graph& graph) const;
  [[noreturn]] void fail_at_edge(const InputGraph& named, std::size_t index,
                                 std::string_view problem) const;
  void settle_colours();
  void settle_kind(const InputGraph& named, bool has_edge_attributes);
  void check_directions(const InputGraph& named, std::size_t one_way, bool has_both_ways);
  void check_count(const Graph& graph) const;
  /// Each takes lists without edges, whose edge attributes have a value for each row.
  void label(InputGraph& named, GraphLists rows);
  [[nodiscard]] LabelledGraph finest_graph(const InputGraph& named, GraphLists rows) const;

  Position& position_;
  Vertex order_ = 0;
  bool is_directed_ = false;  ///< This and the next are known only in `finish`.
  bool is_multigraph_ = false;
  std::vector<Edge> edges_;
  std::optional<std::uint64_t> declared_edges_;
  std::size_t declared_line_ = 0;
  /// (edge index, line), wherever an edge is not on the line after the one before it.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> jumps_;
  std::size_t last_line_ = 0;
  bool shared_lines_ = false;  ///< Some line holds several edges.
};

}  // namespace rsvp::input
