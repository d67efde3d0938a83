#pragma once

#include "rsvp/engine/simplify/core.hpp"

namespace rsvp::engine {

/// Takes what is known of a core back to its whole graph. The core must outlive this.
class Unfolding {
 public:
  Unfolding(const Core& core, Budget& budget);

  /// All vertices, given an order of the core's. If an isomorphism takes one core's order to
  /// another's, then an isomorphism of the whole graphs does so for the results.
  [[nodiscard]] std::vector<Vertex> whole_order(std::span<const Vertex> of_core) const;

  /// An automorphism of the whole graph that extends one of the core. The time is nearly linear in
  /// the vertices that it moves.
  Moves lifted(Moves of_core);

  /// Vertices that automorphisms permute in every way, while those that stayed longer stand still.
  struct Siblings {
    std::vector<Vertex> vertices;
    Vertex rounds;  ///< What the rounds before this one folded into them moves with them.
  };

  /// Their permutations generate the automorphisms that fix the core. Their number is the product
  /// of the factorials of these sets' sizes.
  [[nodiscard]] std::vector<Siblings> siblings() const;

  /// Extends a permutation of siblings to the whole graph.
  Moves lifted(Moves moves, Vertex rounds);

 private:
  /// By their colours, and then their far ends.
  [[nodiscard]] std::span<const Fold> folds_at(Vertex anchor, Vertex round) const;
  [[nodiscard]] std::size_t slot_of(Vertex anchor) const;

  const Core& core_;
  Budget& budget_;
  std::vector<Fold> folds_;          ///< By their addresses.
  std::vector<std::size_t> starts_;  ///< Of each anchor's folds, with `no_vertex` last.
  Mapping images_;                   ///< The identity between calls of `lifted`, or else empty.
};

/// Extends an isomorphism between two cores to their graphs.
Mapping unfolded(const Mapping& between_cores, const Core& a, const Core& b, Budget& budget);

/// Throws the Error that says so.
[[noreturn]] void report_collision();

}  // namespace rsvp::engine
