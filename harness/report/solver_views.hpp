#pragma once

#include "harness/report/grid.hpp"
#include "harness/report/plot.hpp"
#include "harness/results/solving.hpp"

/// The tables and plots of a paper on solvers.
namespace rsvp::harness {

/// The totals, and for several families the solved pairs and PAR-2 of each.
std::vector<Grid> solver_views(const Run& run, const Solving& solving);

/// A row for each family and column, and for their totals.
Grid solver_sheet(const Solving& solving);

/// A plot with its data.
struct Figure {
  std::string name;  ///< For its files.
  Plot plot;
  Grid sheet;
};

Figure cactus_figure(const Solving& solving);
/// One for every two columns.
std::vector<Figure> scatter_figures(const Solving& solving);
/// Time against order, for each family.
std::vector<Figure> order_figures(const Solving& solving);

}  // namespace rsvp::harness
