#include "rsvp/io/formats/matrix_rows.hpp"

#include <bit>

#include <fmt/format.h>

namespace rsvp::formats {

std::optional<double> parse_entry(std::string_view text) {
  if (text.size() == 1 && text[0] >= '0' && text[0] <= '9') return text[0] - '0';
  if (const auto number = parse_real(text)) return number;
  const std::string word = lower(text);
  if (word.empty() || word == "false") return 0;
  if (word == "true") return 1;
  const std::size_t comma = word.find(',');
  if (comma == std::string::npos) return std::nullopt;
  return parse_real(std::string(word).replace(comma, 1, "."));
}

MatrixRows::MatrixRows(Reading& reading, std::size_t order) : draft(reading), reading_(reading) {
  // Such a matrix would be a terabyte of text, and the row is more likely an edge_index.
  constexpr std::size_t widest = 500'000;
  if (order > widest) reading.fail("the row is too long for a matrix");
  draft.set_order(order);
  draft.first_vertex = 1;
  draft.direction = Direction::by_rows;
}

void MatrixRows::add_entry(Vertex column, double value, std::string_view text) {
  draft.add_entry(row_, column, value,
                  [&] { return parse_real(text) ? std::string(text) : fmt::format("{}", value); });
  if (reading_.is_trial()) symmetry_.add(column, std::bit_cast<Word>(value));
  has_loops_ |= column == row_;
  is_weighted_ |= value != 1;
}

void MatrixRows::add_row(std::span<const std::string_view> entries) {
  for (Vertex column = 0; column < entries.size(); ++column) {
    const auto value = parse_entry(entries[column]);
    if (!value) reading_.fail("expected a number in the matrix, found " + quote(entries[column]));
    if (*value != 0) add_entry(column, *value, entries[column]);
  }
  end_row();
}

void MatrixRows::add_digits(std::string_view digits) {
  for (Vertex column = 0; column < digits.size(); ++column) {
    if (digits[column] == '1') add_entry(column, 1, "1");
  }
  end_row();
}

void MatrixRows::end_row() {
  symmetry_.end_row();
  ++row_;
  if (row_ >= 3 && draft.order() >= 4 && is_symmetric() && !has_loops_)
    reading_.claim(Evidence::damage);
}

}  // namespace rsvp::formats
