#pragma once

#include "harness/report/grid.hpp"
#include "harness/report/plot.hpp"
#include "harness/results/solving.hpp"

/// The plots of a paper on solvers.
namespace rsvp::harness {

/// A plot with its data.
struct Figure {
  std::string name;  ///< For its files.
  Plot plot;
  Grid sheet;
};

Figure cactus_figure(const Run& run, const Solving& solving);
/// One for every two columns.
std::vector<Figure> scatter_figures(const Solving& solving);
/// Time against order, for each family. They suit any run that has pairs.
std::vector<Figure> order_figures(const Run& run, const Solving& solving);

}  // namespace rsvp::harness
