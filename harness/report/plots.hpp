#pragma once

#include "harness/report/plot.hpp"
#include "harness/results/records.hpp"

/// SVG plots of the columns: the judges' limits would cut their curves short.
namespace rsvp::harness {

/// The same in every plot of a run, and for the usual methods in every run. A user's stands out.
Style style_of(const Run& run, const std::string& method);

/// How many non-isomorphic pairs each method separates within each time. With none of those, how
/// many pairs it finishes.
std::string cactus_plot(const Run& run);

/// Empty unless the run has a wl1-rK on a data set.
std::string rounds_plot(const Run& run);

}  // namespace rsvp::harness
