// A report is the list of sections at the end of this file. Each gives its blocks for one form.
#include <algorithm>

#include "harness/report/data_set_views.hpp"
#include "harness/report/diagrams.hpp"
#include "harness/report/exceptions.hpp"
#include "harness/report/levels.hpp"
#include "harness/report/listings.hpp"
#include "harness/report/overview.hpp"
#include "harness/report/placement_views.hpp"
#include "harness/report/plots.hpp"
#include "harness/report/report.hpp"
#include "harness/report/scores.hpp"
#include "harness/report/solver_plots.hpp"
#include "harness/report/solver_views.hpp"
#include "harness/report/verdict.hpp"
#include "harness/report/views.hpp"
#include "harness/results/audit.hpp"
#include "harness/results/hierarchy.hpp"
#include "harness/results/level_tally.hpp"

namespace rsvp::harness {
namespace {

using Lines = std::vector<std::string>;

/// What a section is asked for.
struct Asked {
  const PlacedRun& run;
  Form form;
  TerminalOptions options;
  Audit audited = audit(run);
  bool has_solvers = compares_solvers(run);

  [[nodiscard]] bool leads_with_solvers() const { return has_solvers && !run.is_reproduction(); }
  /// The paper's tables are of methods by families themselves, and end with their verdict.
  [[nodiscard]] bool ends_with_table() const {
    return form == Form::terminal && !run.is_reproduction() && audited.is_sound();
  }
};

void add_tables(Blocks& blocks, std::vector<Grid> grids) {
  for (Grid& grid : grids) blocks.emplace_back(TableBlock{std::move(grid)});
}

Pictures pictures_of(std::span<const Figure> figures, Pictures::Layout layout) {
  Pictures pictures{.layout = layout};
  for (const Figure& figure : figures) pictures.svgs.push_back(as_svg(figure.plot));
  return pictures;
}

void add_order_figures(const Run& run, const Solving& solving, Blocks& blocks) {
  if (solving.families.empty()) return;
  blocks.emplace_back(Heading{
      "Time against order",
      fmt::format("An order has a point if most of its {}s got an answer, and a bar spans their "
                  "times. The folder solver-plots has each plot as SVG, CSV and pgfplots.",
                  solving.unit)});
  blocks.emplace_back(pictures_of(order_figures(run, solving), Pictures::wide));
}

void add_solver_figures(const Run& run, Blocks& blocks) {
  constexpr std::size_t most_scatter_plots = 28;
  const Solving solving(run);
  add_tables(blocks, solver_views(run, solving));
  blocks.emplace_back(Pictures{{as_svg(cactus_figure(run, solving).plot)}, Pictures::wide});
  add_order_figures(run, solving, blocks);
  std::vector<Figure> scatter_plots = scatter_figures(solving);
  if (scatter_plots.empty()) return;
  scatter_plots.resize(std::min(most_scatter_plots, scatter_plots.size()));
  blocks.emplace_back(
      Heading{"Two columns at a time", "The folder solver-plots has these for every two columns."});
  blocks.emplace_back(pictures_of(scatter_plots, Pictures::small));
}

/// A page is read from its top, and a terminal from its end, so they differ in where this stands.
void opening(const Asked& asked, Blocks& blocks) {
  const Run& run = asked.run;
  if (asked.form != Form::page) {
    blocks.emplace_back(Sentences{.lines = asked.audited.wrong_answers, .stands_apart = true});
    return;
  }
  blocks.emplace_back(Sentences{asked.audited.warnings(), Sentences::warnings});
  Lines lines = verdict_lines(run);
  const bool has_headline = run.is_reproduction() && !lines.empty();
  std::ranges::move(advice_notes(run), std::back_inserter(lines));
  blocks.emplace_back(VerdictBlock{lines, has_headline});
}

void overview(const Asked& asked, Blocks& blocks) {
  const Run& run = asked.run;
  if (asked.form == Form::notebook) {
    const std::string picture = asked.leads_with_solvers()
                                    ? as_svg(cactus_figure(run, Solving(run)).plot)
                                    : overview_picture(run, PictureWidth::desktop);
    if (!picture.empty()) blocks.emplace_back(Pictures{{sized_svg(picture)}});
  }
  if (asked.form != Form::page) return;
  if (asked.leads_with_solvers()) {
    add_solver_figures(run, blocks);
  } else {
    blocks.emplace_back(Pictures{
        {overview_picture(run, PictureWidth::desktop), overview_picture(run, PictureWidth::phone)},
        Pictures::by_screen});
  }
  Lines notes = run_notes(run);
  if (!run.has_task()) notes.push_back(listing_legend(asked.has_solvers));
  blocks.emplace_back(Sentences{notes});
}

void paper_tables(const Asked& asked, Blocks& blocks) {
  const Run& run = asked.run;
  if (!run.is_reproduction()) return;
  for (const int number : {1, 2}) {
    const Table table = make_table(run, number);
    if (asked.form == Form::page) {
      blocks.insert(blocks.end(), {listed_paper_table(run, table), Sentences{row_notes(table)},
                                   TableBlock{totals_view(table)}});
      continue;
    }
    Grid view = asked.options.is_verbose ? annotated_table_view(table) : table_view(table);
    if (number == 2 && !asked.options.is_verbose)
      view.notes = {"Here a count is of the pairs that a method does not separate."};
    add_tables(blocks, {view});
    if (asked.options.is_verbose) add_tables(blocks, {totals_view(table)});
  }
}

void exceptions(const Asked& asked, Blocks& blocks) {
  if (asked.form != Form::page) return;
  Gallery gallery = exception_gallery(asked.run);
  if (gallery.exhibits.empty()) return;
  blocks.emplace_back(Heading{"The exceptions",
                              "The first command saves a pair's two files, and the second measures "
                              "it again beside the solvers. Add any --mirror, --cache or --offline "
                              "that you use. The same commands serve any pair of the tables."});
  blocks.emplace_back(std::move(gallery));
}

void other_claims(const Asked& asked, Blocks& blocks) {
  const Run& run = asked.run;
  if (!run.is_reproduction() || asked.form == Form::notebook) return;
  if (asked.form == Form::page || asked.options.is_verbose)
    add_tables(blocks, {claims_view(judge_claims(run))});
}

/// The table of its parts is then the table of all scores too.
bool has_lone_family_of_parts(const Run& run) {
  return run.families().size() == 1 && is_scored_by_parts(run, run.families()[0]);
}

void add_family_pages(const Run& run, Blocks& blocks) {
  const Grid scores = scores_view(run, run.families());
  if (scores.columns.size() > 1 && !has_lone_family_of_parts(run)) add_tables(blocks, {scores});
  for (const FamilyRecord& family : run.families()) {
    if (is_scored_by_parts(run, family)) add_tables(blocks, {parts_view(run, family)});
    if (family.pairs != 0) blocks.emplace_back(listed_family_view(run, family));
    if (family.collections == 0) continue;
    blocks.emplace_back(listed_collections_view(run, family));
    if (!collections_of(run, family.id).empty())
      add_tables(blocks, {unseparated_view(run, family)});
    add_tables(blocks, learning_views(run, family));
  }
  if (std::string plot = rounds_plot(run); !plot.empty())
    blocks.emplace_back(Pictures{{std::move(plot)}, Pictures::wide});
}

void family_tables(const Asked& asked, Blocks& blocks) {
  const Run& run = asked.run;
  if (run.has_task() || run.is_reproduction()) return;
  if (asked.form == Form::page) return add_family_pages(run, blocks);
  const bool is_verbose = asked.options.is_verbose;
  const bool has_more_than_solvers =
      asked.form == Form::terminal && (is_verbose || !run.collections.empty());
  if (asked.has_solvers && !has_more_than_solvers) return;
  const bool is_alone = run.families().size() == 1;
  const bool has_plain_one = is_alone && !has_lone_family_of_parts(run);
  if (!asked.ends_with_table() || asked.has_solvers || is_verbose || has_plain_one)
    return add_tables(blocks, summary_views(run, /*has_numbers=*/is_verbose));
  // The last table has the other counts.
  if (is_alone) add_tables(blocks, {family_view(run, run.families()[0])});
  for (const FamilyRecord& family : run.families()) add_tables(blocks, learning_views(run, family));
}

void solver_tables(const Asked& asked, Blocks& blocks) {
  if (!asked.has_solvers || asked.form == Form::page) return;
  const Solving solving(asked.run);
  if (!asked.ends_with_table()) return add_tables(blocks, solver_views(asked.run, solving));
  // The last table is of the families, or of the totals if there is one family.
  if (!solving.has_several_families()) return;
  add_tables(blocks, {solver_totals_view(asked.run, solving)});
  if (asked.options.is_verbose) add_tables(blocks, {par2_view(asked.run, solving)});
}

void add_whole_placement(const PlacedRun& run, Blocks& blocks) {
  const Placement& placement = run.placement;
  Lines notes{
      "A method separates all that any below it does, along the lines, and more. Methods in one "
      "box separate the same pairs. A dashed box has unfinished pairs, and its lines speak only "
      "of the others.",
      evidence_note,
      "rsvp witness RUN A B --out FOLDER saves the smallest pair that A separates and B misses."};
  std::ranges::move(left_out_notes(placement), std::back_inserter(notes));
  blocks.insert(blocks.end(),
                {Heading{"Where each method stands"}, Pictures{{hasse_diagram(placement)}},
                 Sentences{notes}, TableBlock{placement_view(placement), /*is_folded=*/true}});
  for (const std::size_t method : placement.reading_order)
    blocks.emplace_back(
        TableBlock{standing_view(run, placement.methods[method]), /*is_folded=*/true});
  if (Gallery gallery = witness_gallery(run); !gallery.exhibits.empty())
    blocks.emplace_back(std::move(gallery));
}

/// A page places every method. Elsewhere a user's own are placed, and those that are asked for.
void placement(const Asked& asked, Blocks& blocks) {
  const PlacedRun& run = asked.run;
  const TerminalOptions& options = asked.options;
  if (asked.form == Form::terminal && !asked.audited.is_sound()) return;
  if (!run.placement.has_evidence()) {
    if (!options.has_placement && options.placed.empty()) return;
    blocks.emplace_back(Sentences{
        .lines = {"There is no placement: no two methods finished a non-isomorphic pair."},
        .stands_apart = true});
    return;
  }
  if (asked.form == Form::page) return add_whole_placement(run, blocks);
  Lines wanted = run.own_invariants();
  wanted.insert(wanted.end(), options.placed.begin(), options.placed.end());
  std::vector<Grid> views;
  if (options.has_placement) views.push_back(whole_placement_view(run.placement));
  for (const std::string& method : run.reading_order()) {
    if (std::ranges::count(wanted, method) != 0) views.push_back(standing_view(run, method));
  }
  if (views.empty()) return;
  if (asked.form == Form::notebook) views.back().notes.emplace_back(evidence_note);
  add_tables(blocks, views);
  if (asked.form == Form::terminal)
    blocks.emplace_back(Sentences{.lines = {evidence_note}, .stands_apart = true});
}

void times(const Asked& asked, Blocks& blocks) {
  const Run& run = asked.run;
  if (asked.form != Form::page || asked.leads_with_solvers()) return;
  if (asked.has_solvers) return add_solver_figures(run, blocks);
  blocks.insert(
      blocks.end(),
      {Heading{"All methods", "A curve ends where its method fails, or meets a cap or time limit."},
       Pictures{{cactus_plot(run)}, Pictures::wide}});
  add_order_figures(run, Solving(run), blocks);
}

void closing(const Asked& asked, Blocks& blocks) {
  const Run& run = asked.run;
  if (asked.form == Form::notebook) {
    blocks.insert(blocks.end(), {Sentences{asked.audited.doubts, Sentences::warnings},
                                 Sentences{advice_notes(run)}, Sentences{run_notes(run)}});
  }
  if (asked.form != Form::terminal) return;
  const bool is_verbose = asked.options.is_verbose;
  blocks.insert(blocks.end(),
                {Sentences{.lines = is_verbose ? run_notes(run) : asked.audited.remarks,
                           .stands_apart = is_verbose},
                 Sentences{asked.audited.warnings()}, Sentences{advice_notes(run)}});
  if (!asked.ends_with_table()) blocks.emplace_back(Sentences{verdict_lines(run)});
}

void methods_by_families(const Asked& asked, Blocks& blocks) {
  const Run& run = asked.run;
  if (!asked.ends_with_table()) return;
  if (asked.has_solvers) {
    const Solving solving(run);
    const auto view_of = solving.has_several_families() ? solved_view : solver_totals_view;
    return add_tables(blocks, {view_of(run, solving)});
  }
  Grid scores = scores_view(run, run.families());
  if (const auto note = titles_note(run.columns())) scores.notes.push_back(*note);
  if (scores.columns.size() > 1) add_tables(blocks, {scores});
}

constexpr std::array sections{
    opening,       overview,  paper_tables, exceptions, other_claims,        family_tables,
    solver_tables, placement, times,        closing,    methods_by_families,
};

Blocks blocks_of(const PlacedRun& run, Form form, const TerminalOptions& options = {}) {
  const Asked asked{run, form, options};
  Blocks blocks;
  for (const auto add_section : sections) add_section(asked, blocks);
  return blocks;
}

}  // namespace

std::string terminal_report(const PlacedRun& run, const TerminalOptions& options) {
  if (run.has_level()) return terminal_level_report(levels_json(run));
  return as_terminal(blocks_of(run, Form::terminal, options));
}

std::string notebook_html(const PlacedRun& run) {
  if (run.has_level()) return notebook_level_html(levels_json(run));
  return "<div>" + as_html(blocks_of(run, Form::notebook), Form::notebook) + "</div>";
}

std::string html_report(const PlacedRun& run) {
  const char* const title = run.is_reproduction() ? "RSVP (arXiv 2409.20157), measured"
                                                  : "Graph isomorphism tests, measured";
  return as_page(title, blocks_of(run, Form::page), context_facts(run.description),
                 source_notes(run.description));
}

}  // namespace rsvp::harness
