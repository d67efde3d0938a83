#pragma once

#include <vector>

#include "rsvp/graph/input/labels.hpp"

namespace rsvp::input {

/// What it means when a file lists (u, v) but not (v, u). Where that may be an arc, `--directed`
/// makes it one.
enum class Direction {
  undirected,  ///< An edge.
  directed,    ///< An arc, which is refused without a flag.
  unstated,    ///< An edge, with a warning if others are listed in both directions.
  by_rows,     ///< An edge, with a warning, if none is listed in both directions. Else an arc.
};

/// A graph as its file states it. Readers fill one in, and `finish` applies the rules that all
/// formats share: limits, declared counts, multigraphs, directions and labels.
class Draft {
 public:
  explicit Draft(Position& position)
      : vertex_labels("vertex", position.options().vertex_keys()),
        edge_labels("edge", position.options().edge_keys()),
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
    if (value == 1 && !edge_labels.counts()) return;
    if (position_.options().multigraph && !edge_labels.counts()) return repeat_last_edge(value);
    if (LabelValues* const weights = edge_labels.offer_only("weight")) weights->set(edge, spell());
  }
  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }

  /// Makes v vertex mapping[v], in the edges and the names.
  void renumber(const Mapping& mapping);
  /// The same in the second end of each edge alone.
  void renumber_targets(const Mapping& mapping);

  /// Leaves the draft empty.
  InputGraph finish();

  Direction direction = Direction::undirected;
  bool merges_repeats = false;    ///< The format defines an edge that is listed twice as one.
  bool lists_edges_once = false;  ///< The format never lists one edge in both directions.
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

  [[nodiscard]] bool has_arcs() const {
    return position_.options().directed && direction != Direction::undirected;
  }
  void repeat_last_edge(double times);
  [[nodiscard]] std::size_t line_of(std::size_t index) const;
  [[nodiscard]] Irregularities find_irregularities(const Graph& graph) const;
  [[noreturn]] void fail_at_edge(const InputGraph& named, std::size_t index,
                                 std::string_view problem) const;
  void check_simple(const InputGraph& named);
  void check_directions(const InputGraph& named, std::size_t one_way, bool has_both_ways);
  void check_count(const Graph& graph) const;
  /// Each returns the indices of the rows that stand for the graph's edges.
  std::vector<std::size_t> distinct_rows(InputGraph& named, GraphLists& rows) const;
  std::vector<std::size_t> parallel_rows(InputGraph& named, const GraphLists& rows);
  void label(InputGraph& named, GraphLists rows);

  Position& position_;
  Vertex order_ = 0;
  std::vector<Edge> edges_;
  std::optional<std::uint64_t> declared_edges_;
  std::size_t declared_line_ = 0;
  /// (edge index, line), wherever an edge is not on the line after the one before it.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> jumps_;
  std::size_t last_line_ = 0;
  bool shared_lines_ = false;  ///< Some line holds several edges.
};

}  // namespace rsvp::input
