#pragma once

#include "rsvp/engine/summary.hpp"

namespace rsvp::engine {

inline constexpr Vertex no_vertex = ~Vertex{0};

/// A vertex that simplification took out, by its number in the whole graph. Once its anchors have
/// images, it may go to any vertex of the other graph that has the same address.
struct Fold {
  struct Address {
    Vertex anchor = no_vertex;  ///< The twin that stays, or the neighbour that it hangs from.
    Vertex round = 0;
    Word colour = 0;
    Vertex far_end = no_vertex;  ///< Of the path that it starts.
    bool is_twin = false;

    friend auto operator<=>(const Address&, const Address&) = default;
  };

  Address address;
  Vertex vertex = 0;
};

/// What is left of a graph. Two graphs with one digest are isomorphic exactly when their cores are.
struct Core {
  Graph graph;                    ///< Without colours or loops.
  std::vector<Vertex> originals;  ///< Each vertex's number in the whole graph.
  std::vector<Fold> folds;        ///< A vertex's anchors are in the core, or are folded later.
  Vertex whole_order = 0;
  Vertex rounds = 0;  ///< Each applied one rule.
};

/// Applies the rules of rules.hpp until none changes the graph. Nothing if none does at first.
std::optional<Summary> simplified_summary(const Graph& graph, const Summary& refined,
                                          Budget& budget);

}  // namespace rsvp::engine
