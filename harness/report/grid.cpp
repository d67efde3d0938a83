#include "harness/report/grid.hpp"

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

using Row = std::vector<std::string>;
using Replacements = std::map<std::string_view, std::string_view>;

std::string padded(const std::string& text, std::size_t width, bool is_left) {
  const std::string fill(width - std::min(width, width_of(text)), ' ');
  return is_left ? printable(text) + fill : fill + printable(text);
}

std::string replaced(std::string_view text, const Replacements& replacements) {
  std::string result;
  while (!text.empty()) {
    const auto found = std::ranges::find_if(
        replacements, [&](const auto& one) { return text.starts_with(one.first); });
    result += found == replacements.end() ? text.substr(0, 1) : found->second;
    text.remove_prefix(found == replacements.end() ? 1 : found->first.size());
  }
  return result;
}

std::string joined(const Row& row, std::string (*escape)(std::string_view),
                   std::string_view separator) {
  Row escaped(row.size());
  std::ranges::transform(row, escaped.begin(), escape);
  return fmt::format("{}", fmt::join(escaped, separator));
}

Row labels(const Grid& grid) {
  Row row(grid.columns.size());
  std::ranges::transform(grid.columns, row.begin(), &Column::label);
  return row;
}

std::string escape_markdown(std::string_view text) {
  static const Replacements marks{{"\\", "\\\\"}, {"|", "\\|"}, {"*", "\\*"},  {"_", "\\_"},
                                  {"`", "\\`"},   {"[", "\\["}, {"<", "&lt;"}, {"&", "&amp;"},
                                  {"$", "\\$"},   {"~", "\\~"}};
  return replaced(printable(text), marks);
}

/// A leading apostrophe stops a spreadsheet from reading a name as a formula.
std::string escape_csv(std::string_view text) {
  const std::string_view start = trim(text).substr(0, 1);
  const bool is_formula = is_one_of(start, {"=", "+", "-", "@"});
  const std::string field = (is_formula ? "'" : "") + printable(text);
  return field.find_first_of(",;\"") == std::string::npos
             ? field
             : '"' + replaced(field, {{"\"", "\"\""}}) + '"';
}

/// The grid with its rows' titles as a second column.
Grid with_titles(Grid grid) {
  if (grid.captions.empty()) return grid;
  grid.columns.insert(grid.columns.begin() + 1, {"", "title", true});
  for (std::size_t i = 0; i < grid.rows.size(); ++i)
    grid.rows[i].insert(grid.rows[i].begin() + 1, grid.captions[i].title);
  return grid;
}

std::string caveat_of(const Grid& grid, std::size_t row) {
  return row < grid.captions.size() ? grid.captions[row].caveat : "";
}

/// An upper row for the groups, if there are any, and then the names.
std::string latex_headings(const std::vector<Column>& columns) {
  Row groups;
  Row names;
  std::string rules;
  for (std::size_t first = 0, end = 0; first < columns.size(); first = end) {
    const std::string& group = columns[first].group;
    while (end < columns.size() && columns[end].group == group)
      names.push_back(columns[end++].name);
    groups.push_back(
        fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", end - first, escape_latex(group)));
    if (!group.empty()) rules += fmt::format("\\cmidrule(lr){{{}-{}}}", first + 1, end);
  }
  const std::string upper = fmt::format("{} \\\\\n{}\n", fmt::join(groups, " & "), rules);
  return (rules.empty() ? "" : upper) + joined(names, escape_latex, " & ") + " \\\\\n";
}

/// Lines of their own, so that they stay with the table wherever it is put.
std::string latex_notes(const Grid& grid) {
  constexpr std::size_t most_characters = 90;
  std::string text;
  for (const std::string& note : grid.notes) {
    std::istringstream lines(wrapped(note, most_characters));
    for (std::string line; std::getline(lines, line);) {
      text += fmt::format("\\multicolumn{{{}}}{{l}}{{\\footnotesize {}}} \\\\\n",
                          grid.columns.size(), escape_latex(trim(line)));
    }
  }
  return text;
}

/// The lines of the columns from `first` that share its group. Moves `first` past them.
Row group_lines(const Grid& grid, std::size_t& first, bool has_groups) {
  const std::string& group = grid.columns[first].group;
  Row lines(grid.rows.size() + 1);
  do {
    const Column& column = grid.columns[first];
    std::size_t width = width_of(column.name);
    for (const Row& row : grid.rows) width = std::max(width, width_of(row[first]));
    for (std::size_t i = 0; i < lines.size(); ++i) {
      lines[i] +=
          ' ' + padded(i == 0 ? column.name : grid.rows[i - 1][first], width, column.is_text);
    }
    ++first;
  } while (first < grid.columns.size() && !group.empty() && grid.columns[first].group == group);
  const std::size_t width = std::max(width_of(lines[0]), width_of(group) + 1);
  for (std::string& line : lines) line = padded(line, width, false);
  lines.insert(lines.begin() + 1, ' ' + std::string(width - 1, '-'));
  if (has_groups) lines.insert(lines.begin(), padded(' ' + group, width, true));
  return lines;
}

}  // namespace

std::string Column::label() const {
  return group + (group.empty() || name.empty() || group.ends_with('-') ? "" : " ") + name;
}

std::string as_terminal(const Grid& grid) {
  const bool has_groups =
      std::ranges::any_of(grid.columns, [](const Column& one) { return !one.group.empty(); });
  std::string text = grid.title.empty() ? "" : wrapped(grid.title) + '\n';
  std::size_t next = 0;
  const Row key = group_lines(grid, next, has_groups);
  Row block = key;
  const std::size_t head_lines = key.size() - grid.rows.size();
  bool is_first_block = true;
  const auto flush = [&] {
    for (std::size_t i = 0; i < block.size(); ++i) {
      const std::string& line = block[i];
      text += (trim(line).empty() ? "" : line.substr(1, line.find_last_not_of(' '))) + '\n';
      const std::string caveat = i < head_lines ? "" : caveat_of(grid, i - head_lines);
      if (is_first_block && !caveat.empty()) text += "  ^ " + printable(caveat) + '\n';
    }
    is_first_block = false;
    block = key;
  };
  while (next < grid.columns.size()) {
    const Row lines = group_lines(grid, next, has_groups);
    if (block != key && width_of(block[0] + lines[0]) > line_width + 1) {
      flush();
      text += '\n';
    }
    for (std::size_t i = 0; i < lines.size(); ++i) block[i] += lines[i];
  }
  flush();
  if (!grid.notes.empty()) text += '\n';
  for (const std::string& note : grid.notes) text += wrapped(note);
  return text;
}

std::string as_markdown(const Grid& grid) {
  Grid shown = with_titles(grid);
  for (std::size_t i = 0; i < grid.rows.size(); ++i) {
    if (!caveat_of(grid, i).empty()) shown.rows[i][1] += ". " + caveat_of(grid, i);
  }
  std::string text = "## " + escape_markdown(grid.title) + "\n\n";
  for (const std::string& warning : grid.warnings)
    text += "> **" + escape_markdown(warning) + "**\n\n";
  text += "| " + joined(labels(shown), escape_markdown, " | ") + " |\n|";
  for (const Column& column : shown.columns) text += column.is_text ? "---|" : "--:|";
  const auto in_bold = [](std::string_view cell) { return "**" + escape_markdown(cell) + "**"; };
  for (std::size_t i = 0; i < shown.rows.size(); ++i)
    text += "\n| " +
            joined(shown.rows[i], grid.marked.contains(i) ? +in_bold : escape_markdown, " | ") +
            " |";
  text += grid.notes.empty() ? "\n" : "\n\n";
  for (const std::string& note : grid.notes) text += "- " + escape_markdown(note) + '\n';
  return text;
}

std::string as_csv(const Grid& grid) {
  const bool is_warned = !grid.warnings.empty();
  const std::string warning = escape_csv(fmt::format("{}", fmt::join(grid.warnings, " ")));
  const std::string ending = (is_warned ? ',' + warning : "") + "\r\n";
  std::string text = joined(labels(grid), escape_csv, ",") + (is_warned ? ",warning\r\n" : "\r\n");
  for (const Row& row : grid.rows) text += joined(row, escape_csv, ",") + ending;
  if (is_warned && grid.rows.empty()) text += std::string(grid.columns.size() - 1, ',') + ending;
  return text;
}

std::string as_latex(const Grid& grid) {
  const Grid shown = with_titles(grid);
  const auto across = [&](const char* style, const std::string& words) {
    return fmt::format("\\multicolumn{{{}}}{{p{{0.9\\linewidth}}}}{{\\{}{{{}}}}} \\\\\n",
                       shown.columns.size(), style, escape_latex(words));
  };
  std::string text =
      "% " + printable(grid.title) + "\n% Needs \\usepackage{booktabs,amssymb}\n\\begin{tabular}{";
  for (const Column& column : shown.columns) text += column.is_text ? 'l' : 'r';
  text += "}\n\\toprule\n";
  for (const std::string& warning : grid.warnings) text += across("textbf", warning);
  text += latex_headings(shown.columns) + "\\midrule\n";
  if (!grid.rows.empty()) text += "{}";
  for (std::size_t i = 0; i < shown.rows.size(); ++i) {
    if (i != 0 && std::ranges::count(grid.breaks, i) != 0) text += "\\midrule\n{}";
    text += joined(shown.rows[i], escape_latex, " & ") + " \\\\\n";
    if (!caveat_of(grid, i).empty()) text += across("quad\\emph", caveat_of(grid, i));
  }
  return text + "\\bottomrule\n" + latex_notes(shown) + "\\end{tabular}\n";
}

std::string escape_latex(std::string_view text) {
  static const Replacements marks{{"\\", "\\textbackslash{}"},
                                  {"&", "\\&"},
                                  {"%", "\\%"},
                                  {"$", "\\$"},
                                  {"#", "\\#"},
                                  {"_", "\\_"},
                                  {"{", "\\{"},
                                  {"}", "\\}"},
                                  {"~", "\\textasciitilde{}"},
                                  {"^", "\\textasciicircum{}"},
                                  {"<", "\\textless{}"},
                                  {">", "\\textgreater{}"},
                                  {"|", "\\textbar{}"},
                                  {"[", "{[}"},
                                  {"*", "{*}"},
                                  {"--", "-{}-{}"},
                                  {"✓", "$\\checkmark$"},
                                  {"✗", "$\\times$"},
                                  {"²", "$^2$"},
                                  {"µ", "$\\mu$"}};
  return replaced(printable(text), marks);
}

std::string escape_html(std::string_view text) {
  static const Replacements marks{
      {"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}};
  return replaced(printable(text), marks);
}

}  // namespace rsvp::harness
