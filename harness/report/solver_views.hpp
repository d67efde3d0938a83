#pragma once

#include "harness/report/grid.hpp"
#include "harness/results/solving.hpp"

/// The tables of a paper on solvers.
namespace rsvp::harness {

Grid solver_totals_view(const Run& run, const Solving& solving);
/// What each column solved of each family.
Grid solved_view(const Run& run, const Solving& solving);
Grid par2_view(const Run& run, const Solving& solving);
/// The totals, and for several families the other two.
std::vector<Grid> solver_views(const Run& run, const Solving& solving);

/// A row for each family and column, and for their totals.
Grid solver_sheet(const Solving& solving);

}  // namespace rsvp::harness
