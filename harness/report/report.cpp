#include "harness/report/report.hpp"

#include "harness/methods/registry.hpp"
#include "harness/report/data_set_views.hpp"
#include "harness/report/diagrams.hpp"
#include "harness/report/levels.hpp"
#include "harness/report/overview.hpp"
#include "harness/report/placement_views.hpp"
#include "harness/report/plots.hpp"
#include "harness/report/scores.hpp"
#include "harness/report/solver_plots.hpp"
#include "harness/report/solver_views.hpp"
#include "harness/report/views.hpp"
#include "harness/results/audit.hpp"
#include "harness/results/hierarchy.hpp"
#include "harness/results/level_tally.hpp"
#include "harness/results/numberings.hpp"
#include "harness/results/wrong_answers.hpp"
#include "rsvp/graph/write.hpp"

namespace rsvp::harness {
namespace {

void append(std::vector<std::string>& list, const std::vector<std::string>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

/// Gathers a run's files, each with the run's warnings.
class ReportWriter {
 public:
  ReportWriter(Files& files, const Run& run)
      : files_(files), warnings_(audit(run).warnings()), notes_(advice_notes(run)) {
    append(notes_, run_notes(run));
  }

  /// A paper has no room for lists of pairs, so LaTeX gets the `plain` views, if there are such.
  void write_forms(const std::string& stem, Json json, const std::vector<Grid>& views, Grid sheet,
                   const std::vector<Grid>& plain = {}) const {
    if (!warnings_.empty()) json["warnings"] = warnings_;
    files_[stem + ".json"] = json_text(json, 2);
    write_texts(stem, views, plain.empty() ? views : plain);
    write_sheet(stem + ".csv", std::move(sheet));
  }

  void write_texts(const std::string& stem, const std::vector<Grid>& views,
                   const std::vector<Grid>& plain) const {
    std::string markdown;
    std::string latex;
    for (Grid view : views) {
      append(view.notes, notes_);
      view.warnings = warnings_;
      markdown += (markdown.empty() ? "" : "\n") + as_markdown(view);
    }
    for (Grid view : plain) {
      view.warnings = warnings_;
      latex += (latex.empty() ? "" : "\n") + as_latex(view);
    }
    files_[stem + ".md"] = markdown;
    files_[stem + ".tex"] = latex;
  }

  void write_sheet(const std::string& name, Grid sheet) const {
    sheet.warnings = warnings_;
    files_[name] = as_csv(sheet);
  }

  void write_picture(const std::string& name, const std::string& picture) const {
    if (!picture.empty()) files_[name] = standalone_svg(picture, warnings_);
  }

  void write_figure(const Figure& figure) const {
    const std::string stem = "solver-plots/" + figure.name;
    write_sheet(stem + ".csv", figure.sheet);
    write_picture(stem + ".svg", as_svg(figure.plot));
    if (const std::string latex = as_latex(figure.plot, warnings_); !latex.empty())
      files_[stem + ".tex"] = latex;
  }

 private:
  Files& files_;
  std::vector<std::string> warnings_;
  std::vector<std::string> notes_;
};

void write_placement(const ReportWriter& writer, const Placement& placement) {
  if (placement.methods.size() < 2) return;
  Grid view = whole_placement_view(placement);
  view.notes.emplace_back(evidence_note);
  writer.write_forms("placement", placement_json(placement), {view}, placement_sheet(placement),
                     {placement_view(placement)});
  writer.write_picture("placement.svg", hasse_diagram(placement));
}

void write_paper_tables(const ReportWriter& writer, const Run& run) {
  const Grid scores = scores_view(run, run.families());
  // A spreadsheet has the names that flags and the other files have.
  Grid named = scores;
  const std::vector<std::string> methods = run.reading_order();
  for (std::size_t row = 0; row < methods.size(); ++row)
    named.rows[row][0].replace(0, title_of(methods[row]).size(), methods[row]);
  writer.write_forms("scores", scores_json(run), {scores}, named);
  std::vector<Grid> views;
  for (const Rounds& rounds : rounds_in(run)) views.push_back(rounds_view(rounds));
  if (!views.empty()) writer.write_texts("rounds", views, views);
  writer.write_picture("rounds.svg", rounds_plot(run));
}

void write_solver_report(const ReportWriter& writer, const Run& run, const Solving& solving) {
  writer.write_forms("solvers", solvers_json(solving), solver_views(run, solving),
                     solver_sheet(solving));
  const Figure cactus = cactus_figure(run, solving);
  writer.write_figure(cactus);
  writer.write_picture("cactus.svg", as_svg(cactus.plot));
  for (const Figure& figure : scatter_figures(solving)) writer.write_figure(figure);
}

void write_wrong_answers(Files& files, const Run& run) {
  const Numberings numberings{.seed = run.description.seed};
  for (const WrongSolver& solver : wrong_solvers(run)) {
    for (const auto& [family, name, numbering, file] : solver.graphs) {
      if (const LabelledGraph* const given = witness_graph(run, family, name))
        files[file] =
            write_graph(numberings.of(*given, name, numbering).coloured(), Format::dimacs);
    }
  }
}

void write_reports_on_pairs(const ReportWriter& writer, const PlacedRun& run) {
  if (run.is_reproduction()) {
    for (const int number : {1, 2}) {
      const Table table = make_table(run, number);
      writer.write_forms("table" + std::to_string(number), table,
                         {annotated_table_view(table), totals_view(table)}, table_sheet(table),
                         {table_view(table)});
    }
    const std::vector<JudgedClaim> claims = judge_claims(run);
    writer.write_forms("claims", claims_json(claims), {claims_view(claims)}, claims_view(claims));
  } else {
    writer.write_forms("summary", summary_json(run), summary_views(run), summary_sheet(run),
                       summary_views(run, /*has_numbers=*/false));
    write_paper_tables(writer, run);
  }
  write_placement(writer, run.placement);
  writer.write_sheet("pairs.csv", pairs_sheet(run));
  writer.write_picture("overview.svg", overview_picture(run, PictureWidth::desktop));
}

}  // namespace

Files report_files(const PlacedRun& run) {
  if (run.has_level()) {
    const Json levels = levels_json(run);
    Files files = level_report_files(levels);
    files["levels.json"] = json_text(levels, 2);
    return files;
  }
  Files files;
  const ReportWriter writer(files, run);
  if (run.has_task()) {
    writer.write_sheet("graphs.csv", graphs_sheet(run));
  } else {
    write_reports_on_pairs(writer, run);
  }
  const Solving solving(run);
  if (compares_solvers(run)) {
    write_solver_report(writer, run, solving);
  } else {
    writer.write_picture("cactus.svg", cactus_plot(run));
  }
  for (const Figure& figure : order_figures(run, solving)) writer.write_figure(figure);
  write_wrong_answers(files, run);
  files["report.html"] = html_report(run);
  return files;
}

}  // namespace rsvp::harness
