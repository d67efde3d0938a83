// A run, as Python takes it.
#include "harness/cli/serve.hpp"
#include "harness/report/levels.hpp"
#include "harness/report/scores.hpp"
#include "harness/report/views.hpp"
#include "harness/results/audit.hpp"
#include "harness/results/level_tally.hpp"
#include "harness/results/separation.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::cli {
namespace {

Json head_of_run(const harness::Run& run, const std::filesystem::path& folder,
                 const harness::Files& reports) {
  Json head{{"folder", std::filesystem::absolute(folder).string()},
            {"context", run.description},
            {"own_columns", run.own_columns()},
            {"records", run.is_of_single_graphs() ? Json(run.graphs) : Json(run.pairs)},
            {"tables", Json::object()}};
  for (const auto& [name, text] : reports) {
    if (name.ends_with(".json")) head["tables"][std::filesystem::path(name).stem()] = text;
  }
  // A function's table is that of the scores, even beside solvers.
  const char* const preferred = run.description.functions.empty() ? "solvers.tex" : "scores.tex";
  for (const char* const name : {"table1.tex", "levels.tex", preferred, "scores.tex"}) {
    if (reports.contains(name) && !head.contains("latex")) head["latex"] = reports.at(name);
  }
  return head;
}

/// For a run that has only its levels.json.
Message level_sums_message(const std::filesystem::path& folder) {
  const Json levels = harness::load_level_sums(folder);
  harness::Files reports = harness::level_report_files(levels);
  reports["levels.json"] = json_text(levels);
  Json head = head_of_run({levels.at("run")}, folder, reports);
  head.update({{"text", harness::terminal_level_report(levels)},
               {"html", harness::notebook_level_html(levels)},
               {"advice", harness::level_advice(levels)}});
  return {.head = std::move(head)};
}

}  // namespace

Message run_message(const harness::PlacedRun& run, const std::filesystem::path& folder,
                    const harness::TerminalOptions& terminal) {
  const harness::Audit audit = harness::audit(run);
  audit.require_sound();
  if (run.has_level()) harness::require_sound_levels(levels_json(run));
  harness::Files reports = harness::report_files(run);
  if (run.is_reproduction()) reports["scores.json"] = json_text(scores_json(run));
  Json head = head_of_run(run, folder, reports);
  head.update({{"text", harness::terminal_report(run, terminal)},
               {"html", harness::notebook_html(run)},
               {"advice", run.has_level() ? harness::level_advice(levels_json(run))
                                          : harness::advice_notes(run)},
               {"wrong_answers", audit.wrong_answers}});
  return {.head = std::move(head)};
}

Message serve_saved_run(const Message& request) {
  const std::filesystem::path folder = request.body;
  if (harness::kind_of_run_in(folder) == harness::RunKind::level_sums)
    return level_sums_message(folder);
  return run_message(harness::PlacedRun(harness::load_run(folder)), folder, {});
}

}  // namespace rsvp::cli
