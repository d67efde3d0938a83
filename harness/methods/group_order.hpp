#pragma once

#include <string>
#include <string_view>

namespace rsvp::harness {

/// The order of a group as solvers print it: every digit, or rounded as in 1.2e56. It may be far
/// beyond the range of a double.
class GroupOrder {
 public:
  /// Throws Error if the text is no such number.
  explicit GroupOrder(std::string_view text);

  [[nodiscard]] bool is_exact() const { return is_exact_; }

  /// Whether one number could have been rounded to both.
  [[nodiscard]] bool agrees_with(const GroupOrder& other) const;

  /// For a sentence, so a long one is rounded.
  [[nodiscard]] std::string brief() const;

 private:
  /// From 1 to 10, or 0.
  [[nodiscard]] double mantissa() const;
  /// Half a unit of its last digit, on the scale of the mantissa.
  [[nodiscard]] double rounding() const;

  std::string digits_;  ///< From the first that is not 0.
  long magnitude_ = 0;  ///< The power of ten of that first digit.
  bool is_exact_ = true;
};

}  // namespace rsvp::harness
