#pragma once

#include <functional>
#include <memory>

#include "rsvp/graph/graph.hpp"

/// The proof checker, of which docs/internals/proofs.md is the specification. It shares nothing
/// with the engine but the graph type.
namespace rsvp::checker {

using Hash = std::uint64_t;
using Keys = std::vector<Hash>;  ///< One for each vertex.
using Rows = std::vector<Keys>;  ///< One key for each pair of vertices.

/// Soundness asks nothing of this function: a collision can only hide a difference.
constexpr Hash hash(Hash first, Hash second) {
  Hash x = (first + 0x243f6a8885a308d3) * 0xff51afd7ed558ccd;
  x = (x ^ x >> 32) + second;
  for (int round = 0; round < 3; ++round) x = (x ^ x >> 29) * 0xc4ceb9fe1a85ec53;
  return x ^ x >> 32;
}

/// A graph whose vertices are in classes. The classes lie side by side in one list, and a vertex's
/// colour is the place where its class starts.
///
/// All of the checker rests on one property. If an isomorphism between two of these keeps the
/// colours, and both get the same treatment, then one still does and their histories are equal.
class Coloured {
 public:
  /// The classes are those of the keys, refined. The graph's own colours and loops are ignored.
  Coloured(Graph graph, const Keys& keys, Hash past = 0);

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] Vertex order() const { return graph_->order(); }
  [[nodiscard]] Vertex colour(Vertex v) const { return colours_[v]; }
  [[nodiscard]] Keys colours() const { return {colours_.begin(), colours_.end()}; }
  [[nodiscard]] Vertex place(Vertex v) const { return places_[v]; }
  [[nodiscard]] std::span<const Vertex> members(Vertex colour) const {
    return std::span(list_).subspan(colour, sizes_[colour]);
  }

  /// Splits the classes by the colours of their neighbours, until none splits.
  void refine();
  /// Splits them by each vertex's multiset of (key in its row, colour of that column), likewise.
  void refine_by_rows(const std::function<Keys(Vertex)>& row_of);
  void divide(const Keys& keys);

  /// Puts a vertex in a class of its own, and divides by its row if there are `rows`.
  void choose(Vertex v);
  /// One round of the refinement that follows a choice. False if there is nothing left to do.
  bool next_round();

  [[nodiscard]] std::size_t cuts() const { return cuts_.size(); }
  /// Joins classes again until so many cuts are left.
  void undo(std::size_t cuts);

  Hash history;  ///< Of every key that has been given to a vertex, with that vertex's colour.
  std::shared_ptr<const Rows> rows;

 private:
  struct Keyed {
    Vertex colour;
    Vertex vertex;
    Hash key;
  };

  void split(std::vector<Keyed>& keyed);
  void split_class(std::span<const Keyed> keyed);

  std::shared_ptr<const Graph> graph_;
  std::vector<Vertex> list_, places_, colours_, sizes_;
  std::vector<Edge> cuts_;     ///< Each new class, after the one that it was cut from.
  std::vector<Vertex> fresh_;  ///< The classes whose neighbours are still to be counted.
  std::vector<Vertex> slots_;  ///< Within a round, one more than where a vertex's key is.
};

inline bool differ(const Coloured& a, const Coloured& b) {
  return a.history != b.history || a.order() != b.order();
}

}  // namespace rsvp::checker
