#include "rsvp/io/formats/edge_list/extra_columns.hpp"

#include <fmt/format.h>

#include "rsvp/io/formats/edge_list/head.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::formats {
namespace {

/// Removes the text up to a mark that is in no bracket or quotation, and the mark.
std::string_view take_until(std::string_view& text, char mark) {
  std::size_t at = 0;
  while (at < text.size() && text[at] != mark) {
    const std::size_t length = group_length(text.substr(at));
    at = length == 0 ? text.size() : at + length;
  }
  const std::string_view taken = text.substr(0, at);
  text.remove_prefix(std::min(at + 1, text.size()));
  return trim(taken);
}

}  // namespace

void ExtraColumns::observe(std::span<const std::string_view> fields, Edge ends) {
  width_ = std::max(width_, fields.size());
  is_binary_ = is_binary_ && std::ranges::all_of(fields, [](std::string_view field) {
                 return parse_index(field).value_or(2) <= 1;
               });
  if (rows_ <= width_)
    is_numeric_ = is_numeric_ && std::ranges::none_of(fields.subspan(1), is_word_cell);
  if (is_run_) observe_run(fields);
  for (std::size_t column = 0;
       fields.size() >= 5 && column < fields.size() && highest_[1] != UINT64_MAX; ++column) {
    std::uint64_t& highest = highest_[column < 2 ? 0 : 1];
    highest = std::max(highest, parse_index(fields[column]).value_or(column < 2 ? 0 : UINT64_MAX));
  }
  ++rows_;
  constexpr std::size_t sampled_rows = 1000;
  if (shares_vertices_ && rows_ > sampled_rows) return;
  sides_.resize(std::max<std::size_t>({sides_.size(), ends.first + 1, ends.second + 1}));
  sides_[ends.first] |= 1;
  sides_[ends.second] |= 2;
  shares_vertices_ |= sides_[ends.first] == 3 || sides_[ends.second] == 3;
  const bool is_relation_between_numbers =
      is_word_cell(fields[1]) && parse_count(fields[0]) && parse_count(fields[2]);
  if (is_relation_between_numbers || is_word_cell(fields[2])) third_names_.intern(fields[2]);
}

void ExtraColumns::observe_run(std::span<const std::string_view> fields) {
  constexpr std::size_t most_pairs = 10'000;
  const auto number = [&](std::size_t column) { return parse_index(fields[column]).value_or(0); };
  if (rows_ == 0) run_start_ = number(0);
  // An undecided first row comes last.
  const bool is_next = number(0) == run_start_ + rows_ || number(0) + 1 == run_start_;
  is_run_ = is_next && run_start_ <= 2 && parse_index(fields[0]) && parse_index(fields[1]) &&
            parse_index(fields[2]);
  const bool steps_back = fields.size() == 3 && number(1) + 1 == number(0);
  steps_off_path_ += number(1) == number(0) + 1 || steps_back ? 0 : 1;
  // With three columns, the last two must make a simple graph. With more they may be a degree and
  // neighbours.
  if (is_run_ && fields.size() == 3 && later_pairs_.size() < most_pairs) {
    is_run_ = number(1) != number(2) && later_pairs_.emplace(number(1), number(2)).second;
  }
}

bool ExtraColumns::may_be_triples(const VertexNames& vertices) const {
  if (shares_vertices_ || third_names_.size() == 0) return false;
  const auto is_vertex = [&](const std::string& word) {
    return is_word_cell(word) && vertices.find(word);
  };
  if (std::ranges::any_of(third_names_.names(), is_vertex)) return true;
  if (std::ranges::none_of(vertices.names(), is_word_cell)) return false;
  return third_names_.size() >= static_cast<std::size_t>(std::ranges::count(sides_, 2));
}

void ExtraColumns::check(const Reading& reading, const VertexNames& vertices,
                         std::size_t offset) const {
  if (rows_ == 0 || reading.is_forced()) return;
  if (is_binary_ && rows_ * width_ > 3)
    reading.fail_at(1, "a table of 0 and 1 is a matrix, but this one is not square");
  if (is_numeric_ && width_ >= 5 && rows_ <= width_ + 1) {
    reading.fail_at(
        1,
        fmt::format(
            "a table of numbers with {} rows and {} columns is neither a matrix nor an edge list",
            rows_, width_));
  }
  if (may_be_triples(vertices)) {
    const auto ends = [&](std::size_t second) {
      return setting("columns", fmt::format("{},{}", offset + 1, offset + second));
    };
    reading.refuse_at(0, fmt::format("these rows may be SIF or other triples with the relation in "
                                     "the middle ({}), or edges with a label ({}); say which",
                                     ends(3), ends(2)));
  }
  const auto is_vertex = [&](const std::string& word) {
    return is_word_cell(word) && vertices.find(word);
  };
  const bool has_vertex_words =
      2 * static_cast<std::size_t>(std::ranges::count_if(third_names_.names(), is_vertex)) >
      third_names_.size();
  const bool has_vertex_numbers = highest_[1] < 2 * highest_[0] && highest_[0] < 2 * highest_[1];
  if (has_vertex_words || has_vertex_numbers) {
    reading.refuse_at(0,
                      "the later columns name vertices too, so these rows may be adjacency lists "
                      "or paths, not edges");
  }
  if (is_run_ && rows_ >= 3 && steps_off_path_ > 1 && offset == 0) {
    reading.refuse_at(
        0, fmt::format("the first column may number the rows ({}) or hold vertices ({}); say which",
                       setting("columns", "2,3"), setting("columns", "1,2")));
  }
}

std::vector<std::pair<std::string_view, std::string_view>> parse_attributes(
    std::string_view text, const Position& position) {
  if (group_length(text) != text.size()) {
    position.fail(
        "the attributes in braces do not end with the line; a value may hold a line break");
  }
  std::vector<std::pair<std::string_view, std::string_view>> attributes;
  for (text = trim(text.substr(1, text.size() - 2)); !text.empty();) {
    std::string_view key = take_until(text, ':');
    if (key.size() >= 2 && (key[0] == '\'' || key[0] == '"')) key = key.substr(1, key.size() - 2);
    attributes.emplace_back(key, take_until(text, ','));
  }
  return attributes;
}

}  // namespace rsvp::formats
