#include "harness/methods/embedding.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rsvp/error.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

int significant_digits(std::string_view number) {
  const std::string_view mantissa = number.substr(0, number.find_first_of("eE"));
  const std::size_t first = std::min(mantissa.find_first_of("123456789"), mantissa.size());
  return static_cast<int>(
      std::ranges::count_if(mantissa.substr(first), [](char c) { return c != '.'; }));
}

double number_in(std::string_view word) {
  if (const auto number = parse_real(word)) return *number;
  if (is_one_of(lower(word), {"nan", "-nan"})) return NAN;
  if (is_one_of(lower(word), {"inf", "-inf", "infinity", "-infinity"})) return HUGE_VAL;
  throw Error("expected a vector of numbers, and found " + quote(word));
}

}  // namespace

Embedding parse_embedding(std::string_view text) {
  std::string plain(text);
  std::ranges::replace_if(
      plain, [](char c) { return c == '[' || c == ']' || c == '(' || c == ')'; }, ' ');
  std::vector<std::string_view> words;
  split_words(plain, words);
  Embedding embedding{.shape = {words.size()}, .epsilon = DBL_EPSILON};
  int digits = 0;
  double largest = 0;
  for (const std::string_view word : words) {
    embedding.values.push_back(number_in(word));
    digits = std::max(digits, significant_digits(word));
    largest = std::max(largest, std::abs(embedding.values.back()));
  }
  const auto is_whole = [](double value) { return value == std::floor(value); };
  const bool has_exponents = plain.find_first_of("eE") != std::string::npos;
  if (largest == 0 || (!has_exponents && std::ranges::all_of(embedding.values, is_whole)))
    return embedding;
  embedding.resolution = std::pow(10, std::floor(std::log10(largest)) + 1 - digits);
  if (digits <= FLT_DECIMAL_DIG) embedding.epsilon = FLT_EPSILON;
  return embedding;
}

void require_comparable(std::span<const Embedding> embeddings) {
  for (const Embedding& one : embeddings) {
    if (one.shape != embeddings[0].shape) {
      throw Error(fmt::format("its embedding changes shape, from ({}) to ({})",
                              fmt::join(embeddings[0].shape, ", "), fmt::join(one.shape, ", ")));
    }
    for (const double value : one.values) {
      if (!std::isfinite(value))
        throw Error(std::isnan(value) ? "its embedding has a NaN"
                                      : "its embedding has an infinity");
    }
  }
}

double precision_of(const Embedding& embedding) {
  const auto is_single = [](double value) {
    return std::abs(value) <= FLT_MAX && static_cast<float>(value) == value;
  };
  const auto is_small_and_whole = [](double value) {
    return value == std::floor(value) && std::abs(value) < 0x1p23;
  };
  const bool was_widened = std::ranges::all_of(embedding.values, is_single) &&
                           !std::ranges::all_of(embedding.values, is_small_and_whole);
  return was_widened ? std::max<double>(embedding.epsilon, FLT_EPSILON) : embedding.epsilon;
}

bool shows_single_rounding(const Embedding& embedding) {
  constexpr int few_bits = 16;
  const auto has_many_bits = [](double value) {
    int exponent = 0;
    const double scaled = std::ldexp(std::frexp(value, &exponent), few_bits);
    return scaled != std::floor(scaled);
  };
  return precision_of(embedding) >= FLT_EPSILON &&
         std::ranges::any_of(embedding.values, has_many_bits);
}

}  // namespace rsvp::harness
