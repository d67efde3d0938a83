#include "rsvp/io/formats/numbered_rows.hpp"

#include <fmt/format.h>

namespace rsvp::formats {

NumberedRows::NumberedRows(Reading& reading, std::uint64_t order, Vertex first_vertex)
    : draft(reading), reading_(reading) {
  draft.set_order(order);
  draft.first_vertex = first_vertex;
  draft.direction = Direction::by_rows;
}

std::size_t NumberedRows::add(std::string_view neighbour) {
  const std::uint64_t number = reading_.count(neighbour);
  if (number < draft.first_vertex || number - draft.first_vertex >= draft.order()) {
    reading_.fail(fmt::format("vertex {} is not among the {} that start at {}", neighbour,
                              draft.order(), draft.first_vertex));
  }
  const auto v = static_cast<Vertex>(number - draft.first_vertex);
  if (reading_.is_trial()) symmetry_.add(v);
  return draft.add(row_, v);
}

std::size_t NumberedRows::add_counted(const Fields& words, std::size_t at) {
  if (at >= words.size()) reading_.fail("the row has no degree");
  const std::uint64_t degree = reading_.count(words[at++]);
  if (degree > words.size() - at)
    reading_.fail(
        fmt::format("the degree is {} but {} neighbours follow", degree, words.size() - at));
  for (std::uint64_t i = 0; i < degree; ++i) add(words[at++]);
  return at;
}

void NumberedRows::end_row() {
  ++row_;
  symmetry_.end_row();
  if (symmetry_.is_telling()) reading_.claim(Evidence::damage);
}

void NumberedRows::require_row(Fields& words) {
  if (reading_.next_words(words)) return;
  reading_.fail(fmt::format("{} vertices are declared but {} rows follow; the file may be cut off",
                            draft.order(), row_));
}

std::optional<std::uint64_t> listg_order(const Fields& words) {
  if (words.size() != 4 || words[0] != "Graph" || words[2] != "order" || !words[3].ends_with('.'))
    return std::nullopt;
  return parse_count(words[3].substr(0, words[3].size() - 1));
}

}  // namespace rsvp::formats
