#pragma once

#include "harness/report/grid.hpp"
#include "harness/results/solving.hpp"

/// The tables of a paper on solvers.
namespace rsvp::harness {

/// The totals, and for several families what each column solved of each, and its PAR-2 there.
std::vector<Grid> solver_views(const Run& run, const Solving& solving);

/// A row for each family and column, and for their totals.
Grid solver_sheet(const Solving& solving);

}  // namespace rsvp::harness
