#include "rsvp/io/fields.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "rsvp/support/text.hpp"

namespace rsvp::input {

namespace {

using Sample = std::vector<std::string_view>;

std::size_t rows_split_by(char separator, const Sample& rows) {
  FieldSplitter splitter(separator);
  std::vector<std::string_view> words;
  return std::ranges::count_if(rows, [&](std::string_view row) {
    if (!splitter.split(row) || splitter.fields().size() < 2) return false;
    // A networkx row has commas in its attributes, and `1 2 0,5` has one in its weight.
    split_words(splitter.fields()[0], words);
    const bool cuts_a_later_column =
        words.size() >= 3 &&
        (words[2].starts_with('{') || (parse_real(words[2]) && parse_count(splitter.fields()[1])));
    return !cuts_a_later_column;
  });
}

/// Whether every row splits, and some name stands in both of the first two columns.
bool columns_share_a_name(char separator, const Sample& rows) {
  FieldSplitter splitter(separator);
  std::array<std::set<std::string>, 2> columns;
  for (const std::string_view row : rows) {
    if (!splitter.split(row) || splitter.fields().size() < 2) return false;
    for (const std::size_t i : {0, 1}) columns[i].emplace(splitter.fields()[i]);
  }
  return std::ranges::any_of(columns[0],
                             [&](const std::string& name) { return columns[1].contains(name); });
}

bool are_pairs_of_words(const Sample& rows) {
  FieldSplitter splitter(' ');
  return std::ranges::all_of(rows, [&](std::string_view row) {
    const Sample& fields = splitter.fields();
    return splitter.split(row) &&
           (fields.size() == 2 || (fields.size() == 3 && fields[2].starts_with('{')));
  });
}

}  // namespace

std::size_t group_length(std::string_view text) {
  std::size_t depth = 0;
  char quote_mark = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (quote_mark != 0) {
      if (c == '\\') ++i;
      if (c == quote_mark) quote_mark = 0;
    } else if (c == '"' || c == '\'') {
      quote_mark = c;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (depth > 0 && (c == ')' || c == ']' || c == '}')) {
      --depth;
    }
    if (depth == 0 && quote_mark == 0) return i + 1;
  }
  return 0;
}

std::vector<std::string_view> sample_rows(std::string_view start) {
  std::vector<std::string_view> rows;
  while (!start.empty()) {
    const std::size_t end = line_end(start);
    if (!is_comment(trim(start.substr(0, end)))) rows.push_back(start.substr(0, end));
    start.remove_prefix(std::min(end + 1, start.size()));
  }
  return rows;
}

FieldSplitter FieldSplitter::for_rows(const std::vector<std::string_view>& rows) {
  // The separator that splits the most rows wins, and in a tie the one least likely inside a name.
  // White space must win outright, and a title above the table does not count for it.
  char best = ' ';
  std::size_t most = 0;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    const std::size_t score = rows_split_by(separator, rows);
    if (score > most && (separator != ' ' || 2 * most <= rows.size())) {
      most = score;
      best = separator;
    }
  }
  // A table of numbers may mix tabs and spaces.
  const bool is_numeric = std::ranges::all_of(rows, [](std::string_view row) {
    return row.find_first_not_of("0123456789.- \t") == std::string_view::npos;
  });
  // In `Doe,J Roe,A` the commas are inside the names, which only their recurrence shows.
  const bool is_inside_names = best != ' ' && are_pairs_of_words(rows) &&
                               columns_share_a_name(' ', rows) && !columns_share_a_name(best, rows);
  return FieldSplitter(is_numeric || is_inside_names ? ' ' : best);
}

bool FieldSplitter::separates(char c) const {
  return separator_ == ' ' ? is_space(c) : c == separator_;
}

bool FieldSplitter::take_quoted(std::string_view& row) {
  const std::size_t start = unquoted_.size();
  for (row.remove_prefix(1);; row.remove_prefix(1)) {
    const std::size_t end = row.find('"');
    if (end == std::string_view::npos) return false;
    unquoted_ += row.substr(0, end);
    row.remove_prefix(end + 1);
    if (!row.starts_with('"')) break;
    unquoted_ += '"';
  }
  fields_.push_back(trim(std::string_view(unquoted_).substr(start)));
  while (!row.empty() && is_space(row[0]) && !separates(row[0])) row.remove_prefix(1);
  return row.empty() || separates(row[0]);
}

void FieldSplitter::take_plain(std::string_view& row) {
  // The search for a closing bracket is bounded, which keeps a row of open ones linear.
  constexpr std::size_t longest_tuple = 256;
  std::size_t end = 0;

  const bool is_attributes = fields_.size() >= 2 && row[0] == '{';
  if (is_attributes) end = row.size();
  const bool has_tuples = row[0] == '(';
  while (end < row.size() && !separates(row[end])) {
    const bool is_tuple = has_tuples && row[end] == '(';
    end += is_tuple ? std::max<std::size_t>(1, group_length(row.substr(end, longest_tuple))) : 1;
  }
  const bool may_hold_comment = separator_ != ' ' && !fields_.empty() && !is_attributes;
  const std::size_t comment =
      may_hold_comment ? row.substr(0, end).find(" # ") : std::string_view::npos;
  fields_.push_back(trim(row.substr(0, std::min(end, comment))));
  row.remove_prefix(comment < end ? row.size() : end);
}

bool FieldSplitter::split(std::string_view row) {
  fields_.clear();
  unquoted_.clear();
  unquoted_.reserve(row.size());  // so that earlier fields never move
  if (row.starts_with("\xef\xbb\xbf")) row.remove_prefix(3);
  if (separator_ == ' ') {
    row = trim(row);
    if (row.ends_with(';')) row.remove_suffix(1);
  }
  while (!row.empty()) {
    while (!row.empty() && is_space(row[0]) && (separator_ == ' ' || row[0] != separator_)) {
      row.remove_prefix(1);
    }
    // Between commas, #ff0000 is a value.
    const bool starts_comment =
        row.starts_with("# ") || (separator_ == ' ' && !allows_hash_names_ && row.starts_with('#'));
    if (row.empty() || (fields_.size() >= 2 && starts_comment)) break;
    if (row[0] == '"') {
      if (!take_quoted(row)) return false;
    } else {
      take_plain(row);
    }
    if (!row.empty()) row.remove_prefix(1);
  }
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  return true;
}

}  // namespace rsvp::input
