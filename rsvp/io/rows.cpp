#include "rsvp/io/rows.hpp"

#include <algorithm>
#include <utility>

#include "rsvp/support/text.hpp"

namespace rsvp::input {
namespace {

bool is_opening(char c) {
  return c == '[' || c == '(' || c == '{';
}

/// The length of a leading `array(`, `tensor(` or the like, or 0.
std::size_t call_length(std::string_view line) {
  const std::size_t at = line.find_first_not_of("abcdefghijklmnopqrstuvwxyz.");
  return at != 0 && at != std::string_view::npos && line.substr(at).starts_with("([") ? at + 1 : 0;
}

bool starts_bracketed_table(std::string_view line) {
  line = trim(line);
  if (line == "[" || call_length(line) != 0) return true;
  if (line.size() < 2 || !is_opening(line[0])) return false;
  if (line.ends_with(',')) line.remove_suffix(1);
  const std::size_t length = group_length(line);
  const std::string_view inner = trim(line.substr(1));
  const bool is_nested = line[0] != '(' && !inner.empty() && is_opening(inner[0]);
  return length == line.size() || (length == 0 && is_nested);
}

}  // namespace

Layout Layout::of(const std::vector<std::string_view>& sample) {
  // A title may come first. It is in brackets itself if the next line is not.
  const bool is_first = !sample.empty() && starts_bracketed_table(sample[0]);
  const bool is_second = sample.size() > 1 && starts_bracketed_table(sample[1]);
  const bool is_title =
      is_first && sample.size() > 1 && group_length(trim(sample[0])) == trim(sample[0]).size();
  if (is_second || (is_first && !is_title)) return {.separator = ',', .is_bracketed = true};
  return {.separator = FieldSplitter::for_rows(sample).separator()};
}

bool Rows::next_line() {
  while (const auto raw = lines_.next_raw()) {
    const std::string_view line = trim(*raw);
    const bool may_be_row = is_marked_row && line.size() > 1 && !is_space(line[1]);
    if (!is_comment(line) || (may_be_row && is_marked_row(line))) {
      rest_ = layout_.is_bracketed ? line : *raw;
      return true;
    }
    if (!line.empty() && on_comment) on_comment(line);
  }
  return false;
}

bool Rows::next() {
  if (layout_.is_bracketed) return next_bracketed();
  while (next_line()) {
    if (!splitter_.split(rest_)) {
      lines_.fail("a quoted field does not end on its line, or text follows its closing quote");
    }
    if (!splitter_.fields().empty()) return true;
  }
  return false;
}

void Rows::open_bracket() {
  constexpr std::size_t deepest = 3;
  if (open_.size() == deepest) lines_.fail("lists are nested too deeply");
  if (has_closed_list_ && !allows_several_lists) lines_.fail("a second list follows the first");
  open_ += rest_[0];
  rest_.remove_prefix(1);
  is_innermost_ = true;
}

/// Returns whether that ends a row.
bool Rows::close_bracket() {
  constexpr std::string_view pairs = "()[]{}";
  if (open_.empty() || pairs[pairs.find(open_.back()) + 1] != rest_[0])
    lines_.fail("the brackets do not match");
  open_.pop_back();
  rest_.remove_prefix(1);
  if (is_innermost_) {
    is_innermost_ = false;
    return !item_ends_.empty() || !open_.empty();
  }
  has_closed_list_ = true;
  if (open_.empty() && is_in_call_) rest_ = {};  // Such as `, dtype=int8)`.
  return false;
}

void Rows::take_item() {
  if (!is_innermost_) lines_.fail("expected a row in brackets, found " + quote(rest_));
  const bool is_quoted = rest_[0] == '"' || rest_[0] == '\'';
  const std::size_t length = is_quoted || is_opening(rest_[0])
                                 ? group_length(rest_)
                                 : std::min(rest_.find_first_of(" \t,;)]}"), rest_.size());
  if (length == 0) lines_.fail("a bracket or quotation does not end on its line");
  item_text_ += is_quoted ? rest_.substr(1, length - 2) : rest_.substr(0, length);
  item_ends_.push_back(item_text_.size());
  rest_.remove_prefix(length);
}

bool Rows::next_bracketed() {
  item_text_.clear();
  item_ends_.clear();
  items_.clear();
  for (bool is_complete = false; !is_complete;) {
    if (rest_.empty() && !next_line()) {
      if (!open_.empty()) lines_.fail("a bracket is not closed; the file may be cut off");
      return false;
    }
    const char c = rest_[0];
    // In ((0, 0), (0, 1)) the inner brackets belong to names.
    const bool is_name = c == '(' && open_.ends_with('(');
    if (is_space(c) || c == ',' || c == ';') {
      is_complete = c == ';' && !item_ends_.empty();  // MATLAB's end of a row.
      rest_.remove_prefix(1);
    } else if (is_opening(c) && item_ends_.empty() && !is_name) {
      open_bracket();
    } else if (c == ')' || c == ']' || c == '}') {
      is_complete = close_bracket();
    } else if (!open_.empty()) {
      take_item();
    } else if (const std::size_t length = call_length(rest_)) {
      is_in_call_ = true;
      rest_.remove_prefix(length);
    } else {
      items_.push_back(std::exchange(rest_, {}));  // A title.
      return true;
    }
  }
  if (item_ends_.empty()) lines_.fail("the row is empty");
  std::size_t start = 0;
  for (const std::size_t end : item_ends_) {
    items_.push_back(std::string_view(item_text_).substr(start, end - start));
    start = end;
  }
  return true;
}

}  // namespace rsvp::input
