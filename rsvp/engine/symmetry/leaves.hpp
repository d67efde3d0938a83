#pragma once

#include "rsvp/engine/search/partition.hpp"
#include "rsvp/engine/symmetry/analysis.hpp"

namespace rsvp::engine {

/// The first of the largest cells.
Vertex largest_cell(const Partition& partition);

/// The canonical order and the group of an equitable partition that needs no further choice: one
/// that is discrete, falls apart, or has small cells.
std::optional<Analysis> analyse_leaf(const Partition& partition, Wanted wanted, Budget& budget);

/// Each vertex's cell.
Colouring cell_colours(const Partition& partition);

}  // namespace rsvp::engine
