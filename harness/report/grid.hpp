#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <set>

#include "rsvp/support/display.hpp"

/// A table of text, and its forms. Each form escapes every cell, so users' names stay text.
namespace rsvp::harness {

struct Column {
  std::string group;  ///< Neighbouring columns of one group share an upper heading.
  std::string name;
  bool is_text = false;  ///< Aligned to the left.

  [[nodiscard]] std::string label() const;
};

/// Words that go with a row's first cell.
struct Caption {
  std::string title;  ///< Left out on a terminal, which has no room.
  std::string caveat;
};

struct Grid {
  std::string title;
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;
  std::vector<std::string> notes;  ///< Paragraphs below the table.
  std::vector<Caption> captions;   ///< One for each row, or none.
  /// Why the figures cannot be taken as they stand. Every form but the terminal's shows these.
  std::vector<std::string> warnings;
  std::vector<std::size_t> breaks;  ///< The rows that have a rule above them, in LaTeX.
  std::set<std::size_t> marked;     ///< The rows that stand out, on a page and in Markdown.
};

/// Within 100 columns where it can be: a wide table continues below, repeating its first column.
std::string as_terminal(const Grid& grid);
std::string as_markdown(const Grid& grid);
/// Any warnings fill a last column, so that they stay with each row.
std::string as_csv(const Grid& grid);
/// Needs the packages booktabs and amssymb.
std::string as_latex(const Grid& grid);

std::string escape_latex(std::string_view text);
std::string escape_html(std::string_view text);

inline Grid sheet(std::initializer_list<const char*> names) {
  Grid grid;
  for (const char* const name : names) grid.columns.push_back({"", name});
  return grid;
}

template <class... Values>
void add_row(Grid& grid, const Values&... values) {
  grid.rows.push_back({fmt::format("{}", values)...});
}

inline std::string seconds_cell(double seconds) {
  return fmt::format("{:.6f}", seconds);
}

}  // namespace rsvp::harness
