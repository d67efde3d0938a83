#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Reads and tests small pieces of text. None depends on the locale.
namespace rsvp {

constexpr bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

/// The place of the first LF or CR at or after `from`, or the size of the text if it has none. The
/// loop is quicker than find_first_of, which makes a call for each character.
constexpr std::size_t line_end(std::string_view text, std::size_t from = 0) {
  while (from < text.size() && text[from] != '\n' && text[from] != '\r') ++from;
  return from;
}

/// Without surrounding white space, no-break spaces, byte-order marks and Ctrl-Z.
std::string_view trim(std::string_view text);

std::string lower(std::string_view text);

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices);

/// Whether a trimmed line is blank or starts with #, % or //.
bool is_comment(std::string_view line);

/// Splits at runs of white space, commas and semicolons.
void split_words(std::string_view line, std::vector<std::string_view>& words);

/// A whole number, also as a spreadsheet writes it (`7.0`). One too large saturates.
std::optional<std::uint64_t> parse_count(std::string_view text);

/// A whole number in any decimal notation, such as NumPy's `3.000e+00`.
std::optional<std::uint64_t> parse_index(std::string_view text);

/// A finite decimal number.
std::optional<double> parse_real(std::string_view text);

/// A file name's ending in lower case, such as `.csv` for `A.CSV.gz`.
std::string ending_of(std::string_view file_name);

/// The start of `text` in quotes, with unprintable bytes escaped, for a message.
std::string quote(std::string_view text);

}  // namespace rsvp
