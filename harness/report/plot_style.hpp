#pragma once

#include <cstddef>
#include <string_view>

namespace rsvp::harness {

/// How a series is drawn. It has its own colour, dashes and marker, so none rests on colour alone.
struct Style {
  struct Marker {
    std::string_view path;  ///< In SVG, from its centre.
    std::string_view pgf;   ///< The options of pgfplots that draw the same.
  };

  std::size_t number = 0;
  bool stands_out = false;  ///< It is then red, thick and filled, as no other is.

  /// Six hexadecimal digits. Each shows on white and on black.
  [[nodiscard]] std::string_view colour() const;
  /// The lengths of its dashes and gaps in turn, between spaces. Empty for a solid line.
  [[nodiscard]] std::string_view dashes() const;
  [[nodiscard]] Marker marker() const;
};

}  // namespace rsvp::harness
