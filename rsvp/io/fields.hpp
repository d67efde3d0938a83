#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rsvp::input {

/// Splits the rows of a table, with CSV's quoting. A name in round brackets is one field.
class FieldSplitter {
 public:
  /// Chooses among tab, semicolon, comma, bar and white space from a file's first rows.
  static FieldSplitter for_rows(const std::vector<std::string_view>& rows);

  /// `1 2 #note` ends in a comment, unless a name may start with # in any column.
  explicit FieldSplitter(char separator, bool allows_hash_names = false)
      : separator_(separator), allows_hash_names_(allows_hash_names) {}

  [[nodiscard]] char separator() const { return separator_; }

  /// Splits into trimmed fields, without empty ones at the end or a trailing ` # comment`.
  /// False if a quotation is not closed.
  bool split(std::string_view row);

  /// Valid while the row is, and until the next split.
  [[nodiscard]] const std::vector<std::string_view>& fields() const { return fields_; }

 private:
  [[nodiscard]] bool separates(char c) const;
  bool take_quoted(std::string_view& row);
  void take_plain(std::string_view& row);

  char separator_;
  bool allows_hash_names_;
  std::vector<std::string_view> fields_;
  std::string unquoted_;
};

/// The length of the bracketed group or quotation that `text` starts with, or 0 if it never closes.
std::size_t group_length(std::string_view text);

/// The lines of a file's start that are neither blank nor comments, untrimmed.
std::vector<std::string_view> sample_rows(std::string_view start);

}  // namespace rsvp::input
