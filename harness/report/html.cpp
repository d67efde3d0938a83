#include "harness/report/html.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "datasets/address.hpp"
#include "harness/methods/registry.hpp"
#include "harness/report/data_set_views.hpp"
#include "harness/report/markup.hpp"
#include "harness/report/overview.hpp"
#include "harness/report/plots.hpp"
#include "harness/report/scores.hpp"
#include "harness/report/solver_views.hpp"
#include "harness/report/verdict.hpp"
#include "harness/report/views.hpp"
#include "harness/results/audit.hpp"
#include "harness/system/embedded.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

using Names = std::vector<std::string>;
using Marked = std::set<const PairRecord*>;

/// Beyond its exceptions, a row lists this many pairs. The page stays small at full scale.
constexpr std::size_t most_listed_pairs = 150;

std::string cell_text(const Cell* cell, Truth truth) {
  if (cell != nullptr && is_claim_correct(*cell, truth) == false) return "wrong";
  if (cell == nullptr || !cell->verdict) return cell == nullptr ? "" : name_of(cell->status);
  const char* const sign = cell->verdict == Verdict::different    ? "≠"
                           : cell->verdict == Verdict::isomorphic ? "≅"
                           : cell->claim == Truth::isomorphic     ? "="
                                                                  : "?";
  return fmt::format("{} {}{}", sign, duration_text(cell->seconds),
                     cell->stage.empty() ? "" : ", " + cell->stage);
}

std::string pair_list(PairList pairs, const Marked& exceptions, Names methods) {
  if (pairs.empty()) return R"(<p class="pairs">No pairs.</p>)";
  const std::size_t count = pairs.size();
  std::stable_partition(pairs.begin(), pairs.end(),
                        [&](const PairRecord* pair) { return exceptions.contains(pair); });
  pairs.resize(std::min(count, exceptions.size() + most_listed_pairs));
  Grid grid{"", {{"", "pair", true}, {"", "vertices"}, {"", "truth", true}}};
  std::erase_if(methods, [&](const std::string& method) {
    return std::ranges::none_of(pairs, [&](const PairRecord* pair) { return pair->cell(method); });
  });
  for (const std::string& method : methods) grid.columns.push_back({"", method});
  for (const PairRecord* const pair : pairs) {
    Names& row = grid.rows.emplace_back(
        Names{(exceptions.contains(pair) ? "Exception: " : "") +
                  (pair->number ? fmt::format("#{}: ", *pair->number) : "") + pair->label(),
              std::to_string(pair->vertices), name_of(pair->truth)});
    if (pair->truth != Truth::unknown) row.back() += " (" + name_of(pair->truth_source) + ')';
    for (const std::string& method : methods)
      row.push_back(cell_text(pair->cell(method), pair->truth));
  }
  return fmt::format(R"(<div class="pairs">{}{}</div>)", html_table(grid, exceptions.size()),
                     count > pairs.size()
                         ? fmt::format("<p>pairs.jsonl has {} more.</p>", count - pairs.size())
                         : "");
}

/// Each row is a CSS grid of its own, so all are told the widths that the longest words need.
std::string column_widths(const Grid& grid) {
  constexpr std::size_t first_width = 28;
  std::size_t total = first_width;
  std::string widths = fmt::format("{}ch", first_width);
  std::vector<std::string_view> words;
  for (std::size_t i = 1; i < grid.columns.size(); ++i) {
    const std::string label = grid.columns[i].label();
    split_words(label, words);
    for (const Names& row : grid.rows) words.emplace_back(row[i]);
    std::size_t width = 0;
    for (const std::string_view word : words) width = std::max(width, width_of(word));
    width = std::min(width, first_width) + 3;
    widths += fmt::format(" minmax({}ch,1fr)", width);
    total += width;
  }
  return fmt::format("--widths:{};--total:{}ch", widths, total);
}

/// A grid whose rows open to the given contents.
std::string opening_rows(const Grid& grid, const Names& contents) {
  std::string html = fmt::format(
      R"(<h2>{}</h2><div class="scroll"><div class="rows" style="{}"><div class="row head">{}</div>)",
      escape_html(grid.title), column_widths(grid), html_cells(grid, "span"));
  for (std::size_t i = 0; i < grid.rows.size(); ++i) {
    const Caption caption = i < grid.captions.size() ? grid.captions[i] : Caption();
    std::string row = html_cells(grid, "span", &grid.rows[i], caption.title);
    if (!caption.caveat.empty())
      row += R"(<em class="caveat">)" + escape_html(caption.caveat) + "</em>";
    html += i < contents.size()
                ? fmt::format(R"(<details><summary class="row">{}</summary>{}</details>)", row,
                              contents[i])
                : fmt::format(R"(<div class="row">{}</div>)", row);
  }
  return html + "</div></div>\n" + html_list(grid.notes);
}

std::string paper_table(const Run& run, int number) {
  const Table measured = make_table(run, number);
  const Names methods = run.shown_methods();
  Names contents;
  for (const TableRow& row : measured.rows) {
    Marked exceptions;
    for (const Score& score : row.scores)
      exceptions.insert(score.exceptions.begin(), score.exceptions.end());
    contents.push_back(pair_list(row.pairs, exceptions, methods));
  }
  return opening_rows(table_view(measured), contents) + html_list(total_notes(measured)) +
         html_list(row_notes(measured));
}

/// With no tick to go against, the exceptions are the pairs with a contradiction or a wrong answer.
std::string listed(const PairList& pairs, const Names& methods) {
  Marked faulty;
  for (const PairRecord* const pair : pairs) {
    const auto is_wrong = [&](const Cell& cell) {
      return is_claim_correct(cell, pair->truth) == false;
    };
    if (pair->fault || std::ranges::any_of(pair->cells, is_wrong)) faulty.insert(pair);
  }
  return pair_list(pairs, faulty, methods);
}

std::string family_tables(const Run& run, const FamilyRecord& family) {
  const Names methods = run.shown_methods();
  Names contents;
  for (const auto& [name, members] : summary_groups(pairs_of(run, family.id)))
    contents.push_back(listed(members, methods));
  std::string html = family.pairs != 0 ? opening_rows(family_view(run, family), contents) : "";
  if (!family.parts.empty()) html = html_section(parts_view(run, family)) + html;
  if (family.collections == 0) return html;
  contents.clear();
  for (const CollectionRecord& collection : run.collections) {
    if (collection.family != family.id) continue;
    PairList colliding;
    for (const PairRecord& pair : run.pairs) {
      if (pair.family == family.id && pair.collection == collection.name)
        colliding.push_back(&pair);
    }
    contents.push_back(listed(colliding, methods));
  }
  html += opening_rows(collections_view(run, family), contents);
  if (!collections_of(run, family.id).empty()) html += html_section(unseparated_view(run, family));
  for (const Grid& view : learning_views(run, family)) html += html_section(view);
  return html;
}

std::string context(const RunDescription& run) {
  const auto text = [](const Json& value) {
    return value.is_string() ? value.get<std::string>() : value.dump();
  };
  Names facts;
  Json description = run;
  if (run.options.external_digest.empty()) {
    for (Json& definition : description["options"]["external"])
      definition = external_name(definition);
  }
  for (const auto& item : description.items()) {
    if (!is_one_of(item.key(), {"families", "files", "function", "more_functions"}))
      facts.push_back(item.key() + ": " + text(item.value()));
  }
  Names data;
  for (const FamilyRecord& family : run.families) {
    std::string line = fmt::format("{} ({}){}{}", family.id, family.origin,
                                   family.credit.empty() ? "" : ": ", family.credit);
    for (const FileRecord& file : run.files) {
      if (file.family == family.id)
        line += fmt::format(
            ". {} from {}, SHA-256 {}", file.file,
            family.origin == "local" ? datasets::without_secrets(file.source) : file.source,
            file.sha256.value_or("null"));
    }
    data.push_back(line);
  }
  return "<h2>Context</h2>" + html_list(facts) +
         "<details><summary>Graphs and their credits</summary>" + html_list(data) + "</details>";
}

/// Any warnings, and the verdict.
std::string opening(const Run& run) {
  std::string html;
  for (const std::string& warning : audit(run).warnings())
    html += R"(<p class="fault">)" + escape_html(warning) + "</p>";
  html += R"(<div class="verdict">)";
  bool is_headline = run.is_reproduction();
  for (const std::string& line : verdict_lines(run))
    html += (std::exchange(is_headline, false) ? R"(<p class="headline">)" : "<p>") +
            escape_html(line) + "</p>";
  for (const std::string& advice : advice_notes(run)) html += "<p>" + escape_html(advice) + "</p>";
  return html + "</div>";
}

std::string overview_html(const Run& run) {
  return fmt::format(R"(<div class="desktop">{}</div><div class="phone">{}</div>)",
                     overview_picture(run, PictureWidth::desktop),
                     overview_picture(run, PictureWidth::phone));
}

std::string solvers_html(const Run& run) {
  constexpr std::size_t most_scatter_plots = 28;
  const Solving solving(run);
  std::string html =
      R"(<div class="scroll cactus">)" + as_svg(cactus_figure(solving).plot) + "</div>";
  for (const Grid& view : solver_views(run, solving)) html += html_section(view);
  html +=
      R"(<h2>Time against size</h2><p class="notes">An order has a point if most of its pairs are solved. A bar spans their times under all numberings.</p><div class="plots">)";
  for (const Figure& figure : order_figures(solving)) html += as_svg(figure.plot);
  html +=
      R"(</div><h2>Two columns at a time</h2><p class="notes">The folder solver-plots has these for every two columns.</p><div class="plots">)";
  const std::vector<Figure> figures = scatter_figures(solving);
  for (std::size_t i = 0; i < std::min(figures.size(), most_scatter_plots); ++i)
    html += as_svg(figures[i].plot);
  return html + "</div>";
}

std::string times_html(const Run& run) {
  std::string html =
      R"(<h2>All methods</h2><p class="notes">A curve ends where its method fails, or meets a cap or time limit.</p><div class="scroll cactus">)" +
      cactus_plot(run) +
      R"(</div><h2>Time against size</h2><p class="notes">Finished pairs only.</p><div class="plots">)";
  for (const FamilyRecord& family : run.families()) html += time_plot(run, family);
  return html + "</div>";
}

}  // namespace

std::string html_page(const std::string& title, const std::string& body,
                      const RunDescription& run) {
  const support::EmbeddedFiles files = embedded_files();
  const std::string head = fmt::format(
      R"(<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">)"
      R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">)"
      R"(<link rel="icon" href="data:,"><title>{0}</title><style>{1}{2}</style></head><body><h1>{0}</h1>)",
      title, files.at("report.css"), files.at("plot.css"));
  return head + body + context(run) + "</body></html>\n";
}

std::string html_report(const PlacedRun& run) {
  const char* const title = run.is_reproduction() ? "RSVP (arXiv 2409.20157), measured"
                                                  : "Graph isomorphism tests, measured";
  Names notes = run_notes(run);
  notes.emplace_back(
      "Open a row to see its pairs: ≠ is different, ? is indistinguishable and ≅ is isomorphic "
      "with a checked mapping.");
  const bool is_of_solvers = compares_solvers(run);
  if (is_of_solvers) notes.back() += " = is a solver's claim of that, without one.";
  const bool opens_with_solvers = is_of_solvers && !run.is_reproduction();
  std::string html = opening(run) + (opens_with_solvers ? solvers_html(run) : overview_html(run));
  html += html_list(notes);
  if (run.is_reproduction()) {
    html +=
        paper_table(run, 1) + paper_table(run, 2) + html_section(claims_view(judge_claims(run)));
  } else {
    const Grid scores = scores_view(run, run.families());
    const bool is_repeated = run.families().size() == 1 && !run.families()[0].parts.empty();
    if (scores.columns.size() > 1 && !is_repeated) html += html_section(scores);
    for (const FamilyRecord& family : run.families()) html += family_tables(run, family);
    if (const std::string plot = rounds_plot(run); !plot.empty())
      html += R"(<div class="scroll cactus">)" + plot + "</div>";
  }
  html += placement_html(run);
  if (!opens_with_solvers) html += is_of_solvers ? solvers_html(run) : times_html(run);
  return html_page(title, html, run.description);
}

}  // namespace rsvp::harness
