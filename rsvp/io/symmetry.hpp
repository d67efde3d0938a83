#pragma once

#include <unordered_map>

#include "rsvp/mix.hpp"

namespace rsvp::input {

/// Follows rows of neighbours, numbered in the order in which they come, to see whether each edge
/// is listed at both of its ends. This is evidence for a format. Draft does the exact check.
class Symmetry {
 public:
  /// The current row lists this one, with a value that the other end must repeat.
  void add(std::size_t other, Word value = 0) {
    if (other > row_) promised_[other] += mix(row_, value);
    if (other < row_) {
      kept_ += mix(other, value);
      ++returns_;
    }
  }

  void end_row() {
    const auto promise = promised_.extract(row_++);
    holds_ &= (promise ? promise.mapped() : 0) == kept_;
    kept_ = 0;
  }

  /// Whether the rows so far agree with each other.
  [[nodiscard]] bool holds() const { return holds_; }
  /// How often a row has listed an earlier one.
  [[nodiscard]] std::size_t returns() const { return returns_; }
  /// Whether they agree in more than chance explains.
  [[nodiscard]] bool is_telling() const { return holds_ && returns_ >= 3; }

 private:
  std::unordered_map<std::size_t, Word> promised_;
  std::size_t row_ = 0;
  std::size_t returns_ = 0;
  Word kept_ = 0;
  bool holds_ = true;
};

}  // namespace rsvp::input
