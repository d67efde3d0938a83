#include "harness/methods/group_order.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

constexpr std::size_t digits_of_a_double = 15;

bool are_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace

GroupOrder::GroupOrder(std::string_view text) {
  constexpr std::size_t longest_exponent = 12;
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  const std::size_t point = std::min(text.find('.'), mark);
  const std::string_view whole = text.substr(0, point);
  const std::string_view fraction = point == mark ? "" : text.substr(point + 1, mark - point - 1);
  std::string_view exponent = mark == text.size() ? "0" : text.substr(mark + 1);
  if (exponent.starts_with('+')) exponent.remove_prefix(1);
  const bool has_exponent = !exponent.empty() && exponent.size() <= longest_exponent;
  if (whole.empty() || !has_exponent || !are_digits(whole) || !are_digits(fraction) ||
      !are_digits(exponent)) {
    throw Error(
        fmt::format("it printed {}, and not a group's order such as 120 or 1.2e56", quote(text)));
  }
  is_exact_ = point == text.size();
  digits_ = fmt::format("{}{}", whole, fraction);
  const std::size_t zeros = std::min(digits_.find_first_not_of('0'), digits_.size() - 1);
  digits_.erase(0, zeros);
  magnitude_ = std::stol(std::string(exponent)) + std::ssize(whole) - 1 - static_cast<long>(zeros);
}

double GroupOrder::mantissa() const {
  return *parse_real(fmt::format("{}.{}0", digits_[0], digits_.substr(1, digits_of_a_double)));
}

double GroupOrder::rounding() const {
  return is_exact_ ? 0 : 5 * std::pow(10, -std::ssize(digits_));
}

bool GroupOrder::agrees_with(const GroupOrder& other) const {
  // Solvers multiply their orders in floating point, a factor for each level of the search.
  constexpr double drift = 1e-9;
  if (is_exact_ && other.is_exact_) return digits_ == other.digits_;
  if (std::abs(magnitude_ - other.magnitude_) > 1) return false;
  const double scale = std::pow(10, other.magnitude_ - magnitude_);
  const double gap = std::abs(mantissa() - scale * other.mantissa());
  return gap <= rounding() + scale * other.rounding() + drift * mantissa();
}

std::string GroupOrder::brief() const {
  constexpr std::size_t most_digits = 40;
  if (is_exact_ && digits_.size() <= most_digits) return digits_;
  return fmt::format("{}e{}", mantissa(), magnitude_);
}

}  // namespace rsvp::harness
