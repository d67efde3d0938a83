#pragma once

#include "rsvp/engine/search/partition.hpp"
#include "rsvp/engine/symmetry/analysis.hpp"

namespace rsvp::engine {

/// The canonical order and the group of an equitable partition, without any search. Nothing if its
/// cells are too large for that, which does not depend on the numbering.
std::optional<Analysis> analyse_small_cells(const Partition& partition, Budget& budget);

}  // namespace rsvp::engine
