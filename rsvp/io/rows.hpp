#pragma once

#include "rsvp/io/fields.hpp"
#include "rsvp/io/lines.hpp"

namespace rsvp::input {

using Fields = std::vector<std::string_view>;

/// How a text sets out a table.
struct Layout {
  char separator = ' ';
  /// Each row stands in brackets, as Python, NumPy, PyTorch and Mathematica print them.
  bool is_bracketed = false;
  bool allows_hash_names = false;  ///< As in FieldSplitter.

  static Layout of(const std::vector<std::string_view>& sample);
};

/// The rows of a table, as fields.
class Rows {
 public:
  Rows(Lines& lines, Layout layout)
      : lines_(lines), layout_(layout), splitter_(layout.separator, layout.allows_hash_names) {}

  /// Moves to the next row with a field. False at the end.
  bool next();
  /// Valid until the next move.
  [[nodiscard]] const Fields& fields() const {
    return layout_.is_bracketed ? items_ : splitter_.fields();
  }

  /// Is given each comment line, trimmed.
  std::function<void(std::string_view)> on_comment;
  /// Is asked of each line that starts with a comment's mark and no space: may a name start so?
  std::function<bool(std::string_view)> is_marked_row;
  /// Whether one outer list may follow another. Their rows are not told apart.
  bool allows_several_lists = false;

 private:
  bool next_line();
  bool next_bracketed();
  void open_bracket();
  bool close_bracket();
  void take_item();

  Lines& lines_;
  Layout layout_;
  FieldSplitter splitter_;
  std::string_view rest_;  ///< Of the current line.
  std::string open_;       ///< The brackets that are open.
  bool has_closed_list_ = false;
  bool is_in_call_ = false;  ///< Inside `array(` or the like.
  bool is_innermost_ = false;
  std::string item_text_;
  std::vector<std::size_t> item_ends_;
  Fields items_;
};

}  // namespace rsvp::input
