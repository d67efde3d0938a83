#pragma once

#include <map>

#include "rsvp/graph/read.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::datasets {

/// Fürer's form: a vertex for each even set of the edges at a base vertex. Two are joined if they
/// agree on the edge between their base vertices, or if they disagree on the twisted one.
Graph compact_cfi(const Graph& base, bool is_twisted);

/// Graphs that are hard to tell apart for their order: Cayley graphs, covers and CFI twins of small
/// graphs, the catalog's constructions, and Godsil-McKay switchings. Each is named after its kind,
/// and some are isomorphic.
class HardGraphs {
 public:
  static constexpr Vertex largest_order = 400;

  explicit HardGraphs(Word seed);

  std::vector<InputGraph> of_order(Vertex order);

 private:
  void add_catalog();
  [[nodiscard]] std::vector<Graph> covers(Vertex order, Random& random) const;

  Word seed_;
  std::vector<Graph> bases_;  ///< The small connected graphs without leaves.
  std::map<Vertex, std::vector<InputGraph>> built_;
  bool has_catalog_ = false;
};

}  // namespace rsvp::datasets
