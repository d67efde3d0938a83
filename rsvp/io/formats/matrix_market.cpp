// Matrix Market, coordinate and array. Every non-zero entry is an edge.
#include <fmt/format.h>

#include "rsvp/io/formats/file_format.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::formats {
namespace {

struct Banner {
  bool is_array;
  std::size_t values;  ///< The numbers in an entry, after its position.
  bool is_general;
  bool has_diagonal;
};

Banner read_banner(Lines& lines) {
  while (const auto raw = lines.next_raw()) {
    const std::string line = lower(trim(*raw));
    Fields words;
    split_words(line, words);
    if (words.empty() || !words[0].ends_with("%matrixmarket")) continue;
    if (words.size() != 5 || words[1] != "matrix" ||
        !is_one_of(words[2], {"coordinate", "array"}) ||
        !is_one_of(words[3],
                   {"pattern", "integer", "unsigned-integer", "real", "double", "complex"}) ||
        !is_one_of(words[4], {"general", "symmetric", "skew-symmetric", "hermitian"}) ||
        (words[2] == "array" && words[3] == "pattern")) {
      lines.fail("expected a banner such as '%%MatrixMarket matrix coordinate pattern symmetric'");
    }
    Banner banner{.is_array = words[2] == "array",
                  .values = 1,
                  .is_general = words[4] == "general",
                  .has_diagonal = words[4] != "skew-symmetric"};
    if (words[3] == "pattern") banner.values = 0;
    if (words[3] == "complex") banner.values = 2;
    const Labels labels(Item::edge, lines);
    const bool needs_weights =
        labels.is_named() || labels.needs_values("weight", Declared::nothing);
    if (needs_weights && is_one_of(words[4], {"skew-symmetric", "hermitian"})) {
      lines.fail(
          "the two directions of an edge have different values; save the matrix as general, or "
          "give " +
          switch_on("structure-only"));
    }
    return banner;
  }
  lines.fail_at(0, "there is no %%MatrixMarket banner");
}

/// Fortran writes a double's exponent with a D.
double fortran_number(std::string_view word, const Position& position) {
  if (const auto value = parse_real(word)) return *value;
  std::string text(word);
  std::ranges::replace_if(
      text, [](char c) { return c == 'd' || c == 'D'; }, 'e');
  const auto value = parse_real(text);
  if (!value) position.fail(fmt::format("expected a number, found {}", quote(word)));
  return *value;
}

void add_entry(Edge place, std::span<const std::string_view> values, bool is_array,
               Reading& reading, Draft& draft) {
  const double real = values.empty() ? 1 : fortran_number(values[0], reading);
  const double imaginary = values.size() < 2 ? 0 : fortran_number(values[1], reading);
  if (real == 0 && imaginary == 0) {
    if (!is_array) reading.warn("entries stored as 0 are not edges");
    return;
  }
  // A complex entry is a weight whatever its real part.
  draft.add_entry(place.first, place.second, imaginary == 0 ? real : 0, [&] {
    const bool is_exact = values.size() == 1 && parse_real(values[0]);
    const std::string label = is_exact ? std::string(values[0]) : fmt::format("{}", real);
    return imaginary == 0 ? label : label + fmt::format("{:+}j", imaginary);
  });
}

Evidence read_matrix_market(Reading& reading) {
  const Banner banner = read_banner(reading);
  Fields words;
  if (!reading.next_words(words) || words.size() != (banner.is_array ? 2 : 3)) {
    reading.fail(banner.is_array ? "expected 'ROWS COLUMNS'" : "expected 'ROWS COLUMNS ENTRIES'");
  }
  const std::uint64_t order = reading.count(words[0]);
  if (reading.count(words[1]) != order) {
    reading.fail(
        fmt::format("the matrix is {} by {}, but a graph's is square", words[0], words[1]));
  }
  Draft draft(reading);
  draft.set_order(order);
  draft.first_vertex = 1;
  if (banner.is_general) draft.direction = Direction::by_rows;
  // An array runs down its columns, from the diagonal or just below it unless it is general.
  const std::uint64_t below = banner.has_diagonal ? 0 : 1;
  std::uint64_t entries =
      banner.is_general ? order * order : order * (order + 1) / 2 - below * order;
  if (!banner.is_array) {
    entries = reading.count(words[2]);
    draft.expect(order, entries);
  }
  const std::size_t indices = banner.is_array ? 0 : 2;
  std::uint64_t row = below;
  std::uint64_t column = 0;
  for (std::uint64_t i = 0; i < entries; ++i) {
    if (!reading.next_words(words)) {
      reading.fail(fmt::format("{} entries are declared but {} follow; the file may be cut off",
                               entries, i));
    }
    if (words.size() != indices + banner.values) {
      reading.fail(
          fmt::format("expected {} numbers, found {}", indices + banner.values, words.size()));
    }
    if (!banner.is_array) {
      row = reading.count(words[0]) - 1;
      column = reading.count(words[1]) - 1;
      if (row >= order || column >= order)
        reading.fail(fmt::format("indices run from 1 to {}", order));
    }
    add_entry({row, column}, std::span(words).subspan(indices), banner.is_array, reading, draft);
    if (++row == order) {
      ++column;
      row = banner.is_general ? 0 : column + below;
    }
  }
  if (reading.next_words(words))
    reading.fail(fmt::format("more than the {} declared entries", entries));
  reading.emit(draft);
  return Evidence::strong;
}

bool has_banner(const Opening& opening) {
  return opening.lowered().find("%matrixmarket") != std::string::npos;
}

}  // namespace

const FileFormat matrix_market_format{.id = Format::matrix_market,
                                      .name = "mtx",
                                      .title = "Matrix Market",
                                      .endings = ".mtx",
                                      .is_marked = has_banner,
                                      .readers = {read_matrix_market}};

}  // namespace rsvp::formats
