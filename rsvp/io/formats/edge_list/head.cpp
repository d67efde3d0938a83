#include "rsvp/io/formats/edge_list/head.hpp"

#include <fmt/format.h>

#include "rsvp/io/formats/matrix_rows.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::formats {
namespace {

using First = TableHead::First;

/// A row above the table is a title only if it could not be an edge of that table.
std::size_t count_titles(const std::vector<NumberedCells>& rows, const ReadOptions& options) {
  const auto is_single_word = [](const NumberedCells& row) {
    return row.cells.size() == 1 && !parse_real(row.cells[0]);
  };
  const auto header = std::ranges::find_if(
      rows, [](const NumberedCells& row) { return ends_by_role(row.cells).has_value(); });
  if (header != rows.end() && options.header.value_or(true)) {
    const auto is_title = [&](const NumberedCells& row) {
      return options.header || is_single_word(row) ||
             (row.cells.size() != header->cells.size() &&
              std::ranges::any_of(row.cells, is_word_cell));
    };
    if (std::all_of(rows.begin(), header, is_title)) return header - rows.begin();
  }
  return std::ranges::find_if_not(rows, is_single_word) - rows.begin();
}

bool could_be_counts(const Cells& cells) {
  const auto is_count = [](const std::string& cell) { return parse_count(cell).has_value(); };
  return std::ranges::all_of(cells, is_count) && !are_column_numbers(cells) &&
         (cells.size() <= 2 || (cells.size() == 3 && cells[0] == cells[1]));
}

/// Whether a column has a word above a number, which no column of edges does.
bool has_word_above_number(const Cells& first, const Cells& second) {
  if (first.size() < 3 || !std::ranges::all_of(first, is_word_cell)) return false;
  for (std::size_t i = 2; i < std::min(first.size(), second.size()); ++i) {
    if (parse_real(second[i])) return true;
  }
  return false;
}

/// R's write.table numbers the rows, and gives that column no name.
bool lacks_corner(const Cells& first, const Cells& second) {
  return second.size() == first.size() + 1 && second[0] == "1" &&
         std::ranges::all_of(first, is_word_cell);
}

First kind_of_first_row(const Cells& first, const Cells& second, const ReadOptions& options) {
  if (options.header == false) return First::edge;
  const bool has_own_width =
      first.size() == 1 ||
      (!second.empty() && first.size() != second.size() && !second.back().starts_with('{'));
  if (could_be_counts(first) && (options.header || has_own_width)) return First::counts;
  const auto is_named = [&](const std::string& name) {
    return !name.empty() && !parse_real(name) && std::ranges::count(first, lower(name), lower) != 0;
  };
  const bool is_header =
      options.header || first[0].empty() || ends_by_role(first) ||
      has_word_above_number(first, second) || lacks_corner(first, second) ||
      (first.size() > 2 && std::ranges::any_of(options.edge_labels, is_named)) ||
      std::ranges::any_of(options.columns, is_named) ||
      (first.size() > 2 && ends_by_pairing(first) && std::ranges::all_of(first, is_word_cell) &&
       std::ranges::any_of(first, names_an_attribute));
  return is_header ? First::names : First::undecided;
}

std::size_t column_called(const std::string& name, const TableHead& head,
                          const Position& position) {
  const auto number = parse_count(name);
  if (number && *number != 0 && *number < 1'000'000) return *number - 1;
  const auto found = std::ranges::find(head.names, name);
  if (found == head.names.end())
    position.fail(fmt::format("{} names {}, which is no column of the table", setting("columns"),
                              quote(name)));
  return found - head.names.begin();
}

void choose_ends(TableHead& head, const Reading& reading) {
  const Cells& asked = reading.options().columns;
  if (!asked.empty()) {
    if (asked.size() != 2) reading.fail(setting("columns") + " takes two columns");
    head.ends = {column_called(asked[0], head, reading), column_called(asked[1], head, reading)};
    if (head.ends[0] == head.ends[1])
      reading.fail(setting("columns") + " takes two different columns");
    head.are_ends_named = true;
    return;
  }
  head.has_index = head.names.size() > 2 && is_one_of(head.names[0], {"", "Unnamed: 0"});
  auto named = ends_by_role(head.names);
  if (!named) named = ends_by_pairing(head.names);
  head.are_ends_named = named.has_value();
  head.ends = named.value_or(head.has_index ? EndColumns{1, 2} : EndColumns{0, 1});
  const bool has_choice = head.names.size() > (head.has_index ? 3 : 2);
  if (named || !has_choice) return;
  for (const std::size_t column : head.ends) {
    if (!names_an_attribute(head.names[column])) continue;
    reading.refuse(fmt::format("the column {} may not hold vertices; name the two that do with {}",
                               quote(head.names[column]), setting("columns")));
  }
}

/// A row of units or types has words above the numbers of a column, and ends that no edge has.
void refuse_units(std::span<const NumberedCells> rows, const TableHead& head, Reading& reading) {
  if (rows.size() < 2 || reading.is_forced()) return;
  const Cells& units = rows[0].cells;
  const auto holds_a_unit = [&](std::size_t column) {
    return is_word_cell(units[column]) &&
           std::ranges::all_of(rows.subspan(1), [&](const auto& row) {
             return column < row.cells.size() && parse_entry(row.cells[column]);
           });
  };
  const auto recurs = [&](std::size_t end) {
    return end < units.size() && std::ranges::any_of(rows.subspan(1), [&](const auto& row) {
             return !units[end].empty() && std::ranges::count(row.cells, units[end]) != 0;
           });
  };
  const auto is_blank = [&](std::size_t end) { return end >= units.size() || units[end].empty(); };
  bool has_units = false;
  for (std::size_t column = 0; column < units.size() && !has_units; ++column)
    has_units = holds_a_unit(column);
  if (std::ranges::any_of(head.ends, recurs) ||
      !(has_units || std::ranges::all_of(head.ends, is_blank)))
    return;
  reading.claim(Evidence::damage);
  reading.fail_at(rows[0].line, "this looks like a row of units under the header; remove it");
}

}  // namespace

bool is_word_cell(std::string_view cell) {
  return !cell.empty() && cell[0] != '{' && !parse_entry(cell) &&
         !is_one_of(lower(cell), {"na", "nan", "n/a", "none", "null", "inf", "-inf", "-", "?"});
}

TableHead read_table_head(const std::vector<NumberedCells>& rows, Reading& reading) {
  TableHead head{.titles = count_titles(rows, reading.options())};
  if (head.titles == rows.size()) reading.fail_at(rows[0].line, "expected two vertices on the row");
  const Cells& first = rows[head.titles].cells;
  const Cells second = head.titles + 1 < rows.size() ? rows[head.titles + 1].cells : Cells();
  reading.move_to(rows[head.titles].line);
  head.kind = kind_of_first_row(first, second, reading.options());
  if (head.kind == First::names) {
    head.names = first;
    if (lacks_corner(first, second)) head.names.insert(head.names.begin(), "");
  }
  choose_ends(head, reading);
  if (head.kind == First::names)
    refuse_units(std::span(rows).subspan(head.titles + 1), head, reading);
  return head;
}

}  // namespace rsvp::formats
