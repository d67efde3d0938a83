#pragma once

#include "harness/report/plot_style.hpp"

#include <cmath>
#include <optional>
#include <string>
#include <vector>

/// Plots, and their forms. Each form escapes all text.
namespace rsvp::harness {

using Point = std::pair<double, double>;

/// In characters. A longer name might not fit a plot.
inline constexpr std::size_t longest_label = 32;

struct Series {
  std::string label;
  Style style;
  std::vector<Point> points;
  std::vector<std::pair<Point, Point>> bars;  ///< Thin lines, such as a point's range.
  std::vector<double> timeouts;               ///< Their places across.
};

struct Axis {
  std::string label;
  bool is_logarithmic = true;
  bool is_time = false;
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  void cover(double value);
  /// From 0 to 1.
  [[nodiscard]] double place(double value) const;
  [[nodiscard]] std::vector<double> ticks() const;
  [[nodiscard]] std::string text(double value) const;
};

struct Plot {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series;
  double width = 0;
  double height = 0;
  bool is_scatter = false;  ///< Its points are not joined, and it has a diagonal and equal axes.
  double limit = 0;  ///< Of the time-outs. Their crosses stand above it, in a row for each series.

  /// Widens the axes to every point. False if there is none.
  bool fit_axes();
  /// Where one series has its crosses, once the axes fit.
  [[nodiscard]] std::vector<Point> crosses_of(const Series& one) const;
};

/// Times are recorded in microseconds, and 0 has no place on a logarithmic axis.
double plotted(double seconds);

/// The k-th of some sorted times against k, with their number in the label.
Series cactus_series(const std::string& label, Style style, const std::vector<double>& times);

/// Each is empty if the plot has no point.
std::string as_svg(Plot plot);
/// A tikzpicture, with any warnings above it. It needs the package pgfplots.
std::string as_latex(Plot plot, const std::vector<std::string>& warnings);

struct TimeSeries {
  std::string label;
  Style style;
  std::vector<std::optional<double>> seconds;  ///< For each row. Nothing where it did not finish.
};

/// A mark for each series in each named row, on a logarithmic axis of time.
std::string dot_plot(const std::string& title, const std::vector<std::string>& rows,
                     const std::vector<TimeSeries>& all);

/// With its styles and its own width, for a page that has neither.
std::string sized_svg(const std::string& plot);

/// A plot as a file of its own, with its styles, and any warnings above it.
std::string standalone_svg(const std::string& plot, const std::vector<std::string>& warnings);

}  // namespace rsvp::harness
