// All HTML of a report stands here. Every text is escaped on its way in.
#include "harness/report/blocks.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/results/embedded.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

std::string html_list(const std::vector<std::string>& items) {
  std::string html = R"(<ul class="notes">)";
  for (const std::string& item : items) html += "<li>" + escape_html(item) + "</li>";
  return html + "</ul>\n";
}

/// With no row given, the headings. A title goes below the first cell's text.
std::string html_cells(const Grid& grid, const char* tag,
                       const std::vector<std::string>* row = nullptr,
                       const std::string& title = "") {
  std::string html;
  for (std::size_t i = 0; i < grid.columns.size(); ++i) {
    const std::string text = row != nullptr ? row->at(i) : grid.columns[i].label();
    const bool disagrees =
        grid.columns[i].name == "paper" && (text.ends_with('~') || text.ends_with('!'));
    const char* const style = disagrees                 ? R"( class="text exception")"
                              : grid.columns[i].is_text ? R"( class="text")"
                                                        : "";
    // On a narrow screen a row wraps, and each of its cells shows its own heading.
    const std::string label =
        std::string_view(tag) == "span"
            ? fmt::format(R"( data-label="{}")", escape_html(grid.columns[i].label()))
            : "";
    const std::string below =
        i == 0 && !title.empty() ? " <small>" + escape_html(title) + "</small>" : "";
    html += fmt::format("<{0}{1}{2}>{3}{4}</{0}>", tag, style, label, escape_html(text), below);
  }
  return html;
}

/// In characters: what fits across a screen of 1,280 pixels.
constexpr std::size_t desktop_width = 125;

/// A column needs room for its longest word, and for its margins.
std::size_t least_width(const Grid& grid, std::size_t column) {
  constexpr std::size_t longest_unbroken = 28;
  std::size_t width = 0;
  std::vector<std::string_view> words;
  const auto widen_for = [&](const std::string& text) {
    split_words(text, words);
    for (const std::string_view word : words) width = std::max(width, width_of(word));
  };
  widen_for(grid.columns[column].group);
  widen_for(grid.columns[column].name);
  for (const std::vector<std::string>& row : grid.rows) widen_for(row[column]);
  return std::min(width, longest_unbroken) + 3;
}

/// A wide table continues below, as on a terminal, and each part repeats the first column.
std::vector<Grid> parts_that_fit(const Grid& grid) {
  std::vector<Grid> parts;
  const auto add_column = [&](std::size_t column) {
    parts.back().columns.push_back(grid.columns[column]);
    for (std::size_t row = 0; row < grid.rows.size(); ++row)
      parts.back().rows[row].push_back(grid.rows[row][column]);
    return least_width(grid, column);
  };
  for (std::size_t column = 1, width = 0; column < grid.columns.size(); ++column) {
    if (parts.empty() || width + least_width(grid, column) > desktop_width) {
      parts.emplace_back(Grid{.marked = grid.marked}).rows.resize(grid.rows.size());
      width = add_column(0);
    }
    width += add_column(column);
  }
  if (parts.empty()) parts.push_back(grid);
  return parts;
}

std::string html_part(const Grid& grid) {
  std::string groups;
  bool has_groups = false;
  for (auto first = grid.columns.begin(); first != grid.columns.end();) {
    const auto end = std::find_if(first, grid.columns.end(),
                                  [&](const Column& one) { return one.group != first->group; });
    groups += fmt::format(R"(<th class="group" colspan="{}">{}</th>)", end - first,
                          escape_html(first->group));
    has_groups |= !first->group.empty();
    first = end;
  }
  Grid names{.columns = grid.columns};
  for (Column& column : names.columns) column.group.clear();
  std::string html = "<table>" + (has_groups ? "<tr>" + groups + "</tr>" : "") + "<tr>" +
                     html_cells(names, "th") + "</tr>\n";
  for (std::size_t i = 0; i < grid.rows.size(); ++i) {
    html += (grid.marked.contains(i) ? R"(<tr class="exception">)" : "<tr>") +
            html_cells(grid, "td", &grid.rows[i]) + "</tr>\n";
  }
  return html + "</table>";
}

std::string html_table(const Grid& grid) {
  std::string html;
  for (const Grid& part : parts_that_fit(grid)) html += html_part(part);
  return html;
}

std::string html_listing(const PairListing& listing) {
  if (listing.grid.rows.empty()) return R"(<p class="pairs">No pairs.</p>)";
  std::string html = html_table(listing.grid);
  if (listing.unlisted != 0)
    html += fmt::format("<p>pairs.jsonl has {} more.</p>", listing.unlisted);
  return R"(<div class="pairs">)" + html + "</div>";
}

/// Each row is a CSS grid of its own, so all are told the widths that the longest words need. Where
/// those would not fit a desktop's screen, each row wraps instead, as it does on a phone.
std::string row_layout(const Grid& grid) {
  constexpr std::size_t first_width = 22;
  std::size_t total = first_width;
  std::string widths = fmt::format("{}ch", first_width);
  for (std::size_t i = 1; i < grid.columns.size(); ++i) {
    const std::size_t width = least_width(grid, i);
    widths += fmt::format(" minmax({}ch,1fr)", width);
    total += width;
  }
  // The rows are in smaller type.
  if (9 * total > 10 * desktop_width) return R"(class="rows wrapped")";
  return fmt::format(R"(class="rows" style="--widths:{};--total:{}ch")", widths, total);
}

std::string opening_rows(const Grid& grid, const std::vector<PairListing>& listings) {
  std::string html =
      fmt::format(R"(<h2>{}</h2><div class="scroll"><div {}><div class="row head">{}</div>)",
                  escape_html(grid.title), row_layout(grid), html_cells(grid, "span"));
  for (std::size_t i = 0; i < grid.rows.size(); ++i) {
    const Caption caption = i < grid.captions.size() ? grid.captions[i] : Caption();
    std::string row = html_cells(grid, "span", &grid.rows[i], caption.title);
    if (!caption.caveat.empty())
      row += R"(<em class="caveat">)" + escape_html(caption.caveat) + "</em>";
    html += i < listings.size()
                ? fmt::format(R"(<details><summary class="row">{}</summary>{}</details>)", row,
                              html_listing(listings[i]))
                : fmt::format(R"(<div class="row">{}</div>)", row);
  }
  return html + "</div></div>\n" + html_list(grid.notes);
}

std::string html_of(const TableBlock& block, Form form) {
  const Grid& grid = block.grid;
  if (block.listings) return opening_rows(grid, *block.listings);
  const char* pattern = R"(<h2>{}</h2><div class="scroll">{}</div>{})";
  if (block.is_folded)
    pattern = R"(<details><summary>{}</summary><div class="scroll">{}</div>{}</details>)";
  if (form == Form::notebook) pattern = "<h4>{}</h4>{}{}";
  return fmt::format(fmt::runtime(pattern), escape_html(grid.title), html_table(grid),
                     html_list(grid.notes));
}

std::string html_of(const Sentences& sentences, Form /*form*/) {
  if (sentences.style == Sentences::notes) return html_list(sentences.lines);
  std::string html;
  for (const std::string& line : sentences.lines)
    html += R"(<p class="fault">)" + escape_html(line) + "</p>";
  return html;
}

std::string html_of(const VerdictBlock& verdict, Form /*form*/) {
  std::string html;
  for (const std::string& line : verdict.lines) {
    const bool is_headline = verdict.has_headline && html.empty();
    html += (is_headline ? R"(<p class="headline">)" : "<p>") + escape_html(line) + "</p>";
  }
  return R"(<div class="verdict">)" + html + "</div>";
}

std::string html_of(const Heading& heading, Form /*form*/) {
  std::string html = "<h2>" + escape_html(heading.text) + "</h2>";
  if (heading.note.empty()) return html;
  return html + R"(<p class="notes">)" + escape_html(heading.note) + "</p>";
}

std::string html_of(const Pictures& pictures, Form /*form*/) {
  std::string all = fmt::format("{}", fmt::join(pictures.svgs, ""));
  switch (pictures.layout) {
    case Pictures::wide:
      return R"(<div class="scroll cactus">)" + all + "</div>";
    case Pictures::small:
      return R"(<div class="plots">)" + all + "</div>";
    case Pictures::by_screen:
      return fmt::format(R"(<div class="desktop">{}</div><div class="phone">{}</div>)",
                         pictures.svgs.at(0), pictures.svgs.at(1));
    default:
      return all;
  }
}

std::string html_of(const Gallery& gallery, Form /*form*/) {
  std::string html = gallery.title.empty() ? "" : "<h3>" + escape_html(gallery.title) + "</h3>";
  html += gallery.is_stacked ? R"(<div class="exhibits">)" : R"(<div class="witnesses">)";
  for (const Exhibit& exhibit : gallery.exhibits) {
    std::vector<std::string> lines(exhibit.lines.size());
    std::ranges::transform(exhibit.lines, lines.begin(), escape_html);
    std::string commands;
    for (const std::string& command : exhibit.commands)
      commands += "<pre>" + escape_html(command) + "</pre>";
    html +=
        fmt::format("<figure>{}<figcaption><strong>{}</strong>{}{}</figcaption></figure>",
                    exhibit.svgs, escape_html(exhibit.subject), fmt::join(lines, "<br>"), commands);
  }
  return html + "</div>";
}

}  // namespace

std::string as_terminal(const Blocks& blocks) {
  std::string text;
  for (const Block& block : blocks) {
    if (const auto* const table = std::get_if<TableBlock>(&block)) {
      if (!text.empty() && !text.ends_with("\n\n")) text += '\n';
      text += as_terminal(table->grid) + '\n';
    }
    const auto* const sentences = std::get_if<Sentences>(&block);
    if (sentences == nullptr) continue;
    for (const std::string& line : sentences->lines) text += wrapped(printable(line));
    if (sentences->stands_apart && !sentences->lines.empty()) text += '\n';
  }
  if (text.ends_with("\n\n")) text.pop_back();
  return text;
}

std::string as_html(const Blocks& blocks, Form form) {
  std::string html;
  for (const Block& block : blocks)
    html += std::visit([&](const auto& one) { return html_of(one, form); }, block);
  return html;
}

std::string as_page(const std::string& title, const Blocks& blocks,
                    const std::vector<std::string>& facts,
                    const std::vector<std::string>& sources) {
  const support::EmbeddedFiles files = embedded_files();
  const std::string head = fmt::format(
      R"(<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">)"
      R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">)"
      R"(<link rel="icon" href="data:,"><title>{0}</title><style>{1}{2}</style></head><body><h1>{0}</h1>)",
      escape_html(title), files.at("report.css"), files.at("plot.css"));
  return head + as_html(blocks, Form::page) + "<h2>Context</h2>" + html_list(facts) +
         "<details><summary>Graphs and their credits</summary>" + html_list(sources) +
         "</details></body></html>\n";
}

}  // namespace rsvp::harness
