#pragma once

#include "rsvp/engine/search/partition.hpp"
#include "rsvp/engine/symmetry/analysis.hpp"

namespace rsvp::engine {

/// A search's width is the most nodes that a level would have if no automorphism were known.
/// Divided by the group's order, it says how hard the graph is for the search, whatever its
/// numbering.
struct Width {
  mpz_class reached;
  std::optional<mpz_class> most;

  [[nodiscard]] bool is_exceeded() const { return most && reached > *most; }
};

/// Searches a partition at its root, or gives nothing once the width is exceeded. `automorphisms`
/// has any that are known. It and the width are brought up to date even if the budget runs out.
std::optional<Analysis> search_levels(Partition& partition, Generators& automorphisms, Width& width,
                                      Wanted wanted, Budget& budget);

}  // namespace rsvp::engine
