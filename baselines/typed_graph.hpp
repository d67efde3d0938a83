#pragma once

#include "baselines/colours.hpp"
#include "rsvp/graph/labelled.hpp"
#include "rsvp/graph/refinement.hpp"

namespace rsvp::baselines {

/// A labelled graph as WL and the ladder read it: each vertex and each joined pair has a type,
/// which is a word that compares between graphs. The graph must outlive this.
class TypedGraph {
 public:
  /// A vertex hears one from each edge, and from each arc in either direction.
  struct Message {
    Vertex sender;
    Word type;  ///< The label and the direction.
  };

  explicit TypedGraph(const LabelledGraph& graph);

  [[nodiscard]] const LabelledGraph& labelled() const { return graph_; }
  [[nodiscard]] bool has_edge_labels() const { return !messages_.empty(); }

  /// The vertices, and which of them are joined. Without edge labels it is the coloured graph,
  /// which may have two isolated vertices more: stored digests depend on those.
  [[nodiscard]] const Graph& shape() const { return shape_; }
  [[nodiscard]] Vertex order() const { return shape_.order(); }

  /// It covers the vertex's label and its loops.
  [[nodiscard]] Word type(Vertex v) const {
    return has_edge_labels() ? types_[v] : shape_.label(v);
  }

  /// In the order of their senders. Only a graph with edge labels has these.
  [[nodiscard]] std::span<const Message> messages(Vertex v) const;

  /// It covers the edges between two distinct vertices in both directions, and is 0 if there are
  /// none. O(log degree).
  [[nodiscard]] Word type(Vertex u, Vertex v) const;

  /// Mixes each joined pair's type into its entry of an n-by-n matrix, if edges have labels.
  void mix_types_into(std::span<Word> pairs) const;

  /// Colour refinement in which a message carries its type. The result speaks of the vertices of
  /// `shape` alone. Their colours go to `kept`, unless that is null.
  [[nodiscard]] StableColouring refine(std::span<const Word> initial,
                                       Colours* kept = nullptr) const;

 private:
  const LabelledGraph& graph_;
  const Graph& shape_;
  std::vector<Word> types_;
  std::vector<std::vector<Message>> messages_;
};

}  // namespace rsvp::baselines
