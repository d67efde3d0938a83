#pragma once

#include "rsvp/engine/stages.hpp"

namespace rsvp::engine {

/// A graph with its arcs and labelled edges as plain edges again.
///
/// The reduction makes each of those a path of degree 2, so a dense graph has far more vertices on
/// paths than of its own. Here, all the paths that leave one vertex by one colour leave it by one
/// *port*, and each path is an edge between two ports. Refinement learns the same from both graphs,
/// and a search has as few choices as if it saw the labels.
class Ports {
 public:
  /// Nothing unless that halves the number of vertices. The side's graph must outlive the result.
  static std::optional<Ports> of(Side side, Budget& budget);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const Colouring& colours() const { return colours_; }

  /// The vertex of the whole graph that this one is, or is a port of.
  [[nodiscard]] Vertex owner(Vertex v) const { return owners_[v]; }

  /// Takes an isomorphism to the target's graph to the whole graphs. A vertex that is not listed
  /// keeps its number, and then the target must be this.
  [[nodiscard]] Moves lifted(const Moves& moves, const Ports& target) const;

  /// As Unfolding::whole_order.
  [[nodiscard]] std::vector<Vertex> whole_order(std::span<const Vertex> order) const;

 private:
  struct Exit {
    Vertex far_port;
    Vertex first;  ///< Of the path's inner vertices.
  };

  explicit Ports(const Graph& whole) : whole_(&whole) {}

  [[nodiscard]] bool is_port(Vertex v) const { return !exits_[v].empty(); }
  /// Appends the inner vertices of a path, in order.
  void append_path(Vertex port, Vertex far_port, std::vector<Vertex>& path) const;

  const Graph* whole_;
  Graph graph_;
  Colouring colours_;
  std::vector<Vertex> owners_;
  std::vector<std::vector<Exit>> exits_;  ///< Of each port, by their far ports.
};

}  // namespace rsvp::engine
