// `report`, `diff` and `merge`, which read runs and measure nothing.
#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "harness/report/grid.hpp"
#include "harness/report/levels.hpp"
#include "harness/report/report.hpp"
#include "harness/results/audit.hpp"
#include "harness/results/diff.hpp"
#include "harness/results/folder.hpp"
#include "harness/results/level_tally.hpp"
#include "harness/results/merge.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::cli {
namespace {

/// Copies a run to --out, which must not be one of the runs that were read.
int publish_copy(const harness::PlacedRun& loaded, const Arguments& arguments) {
  harness::RunFolder folder(arguments.out, notify);
  const harness::Files reports = harness::report_files(loaded);
  clear_for_copy(folder,
                 harness::names_in(reports, harness::record_names(loaded.is_of_single_graphs())),
                 arguments);
  harness::save_run(folder.path(), loaded);
  for (const std::filesystem::path source : arguments.names) {
    for (const std::string& name : harness::own_attachments(source))
      harness::save_attachment(folder.path() / name, support::read_file(source / name));
  }
  folder.write_reports(reports);
  return present(loaded, folder.path(), arguments);
}

/// For a run that has only its levels.json.
int report_level_sums(const Arguments& arguments) {
  const std::filesystem::path source = std::filesystem::path(arguments.names[0]) / "levels.json";
  try {
    const Json levels = harness::load_level_sums(arguments.names[0]);
    const harness::Files reports = harness::level_report_files(levels);
    harness::RunFolder folder(arguments.out.empty() ? arguments.names[0] : arguments.out, notify);
    if (!equivalent(folder.path(), source.parent_path())) {
      clear_for_copy(folder, harness::names_in(reports, {"levels.json"}), arguments);
      support::write_file(folder.path() / "levels.json", json_text(levels, 2));
    }
    if (arguments.overwrite) folder.remove_reports();
    folder.write_reports(reports);
    print(harness::terminal_level_report(levels));
    notify("the report is " + (folder.path() / "report.html").string());
    harness::require_sound_levels(levels);
    return 0;
  } catch (const Json::exception& fault) {
    throw Error(fmt::format("{} is damaged: {}", source.string(), fault.what()));
  }
}

std::string changes_text(const harness::Changes& changes, bool is_verbose) {
  std::string text;
  const auto list = [&](const char* title, const std::vector<std::string>& lines) {
    text += fmt::format("{}: {}\n", title, lines.size());
    for (const std::string& line : lines) text += "  " + printable(line) + '\n';
  };
  list("Changed verdicts", changes.verdicts);
  text += fmt::format("Pairs in both runs: {}", changes.shared_pairs);
  if (is_verbose) {
    text += '\n';
    list("Changed statuses", changes.statuses);
    list("Large changes in time", changes.times);
    list("Not compared", changes.coverage);
    return text;
  }
  if (changes.statuses.empty() && changes.times.empty() && changes.coverage.empty())
    return text + '\n';
  return text +
         fmt::format(
             ". Other changes: {} in status, {} in time, {} in scope; --verbose lists them.\n",
             changes.statuses.size(), changes.times.size(), changes.coverage.size());
}

}  // namespace

void clear_for_copy(harness::RunFolder& folder, const std::vector<std::string>& files,
                    const Arguments& arguments) {
  require_other_than_inputs(folder.path(), "--out", arguments);
  if (!arguments.overwrite) folder.require_no_run();
  folder.require_room(files);
  folder.clear();
}

int present(const harness::PlacedRun& run, const std::filesystem::path& folder,
            const Arguments& arguments) {
  require_columns(arguments.terminal.placed, run.columns());
  print(harness::terminal_report(run, arguments.terminal));
  notify("the report is " + (folder / "report.html").string());
  const harness::Audit audit = harness::audit(run);
  audit.require_sound();
  if (run.has_level()) harness::require_sound_levels(levels_json(run));
  return audit.wrong_answers.empty() ? 0 : 1;
}

int report(const Arguments& arguments) {
  const std::string& source = arguments.names[0];
  if (harness::kind_of_run_in(source) == harness::RunKind::level_sums)
    return report_level_sums(arguments);
  const harness::PlacedRun loaded(harness::load_run(source));
  if (!arguments.out.empty()) return publish_copy(loaded, arguments);
  harness::RunFolder folder(source, notify);
  if (arguments.overwrite) folder.remove_reports();
  folder.write_reports(harness::report_files(loaded));
  return present(loaded, folder.path(), arguments);
}

int merge(const Arguments& arguments) {
  if (harness::kind_of_run_in(arguments.names[0]) == harness::RunKind::census)
    return merge_counterexample(arguments);
  return publish_copy(harness::merge_shards({arguments.names.begin(), arguments.names.end()}),
                      arguments);
}

int diff(const Arguments& arguments) {
  std::vector<harness::Run> runs;
  std::string remarks;
  bool are_sound = true;
  for (const std::string& name : arguments.names) {
    const harness::Audit audit = harness::audit(runs.emplace_back(harness::load_run(name)));
    if (runs.back().is_of_single_graphs())
      throw Error(name + " is a run on single graphs, which has no verdicts to compare");
    are_sound &= audit.is_sound();
    for (const auto& sentences : {audit.warnings(), audit.remarks}) {
      for (const std::string& sentence : sentences)
        remarks += wrapped(fmt::format("{}: {}", name, sentence));
    }
  }
  const harness::Matches matches = harness::match_methods(runs[0], runs[1], arguments.matches);
  const harness::Changes changes = harness::diff_runs(runs[0], runs[1], matches);
  print(changes_text(changes, arguments.terminal.is_verbose));
  for (const auto& [first, second] : matches) {
    if (first != second) print(printable(fmt::format("Matched: {} with {}", first, second)) + '\n');
  }
  print(remarks);
  if (!changes.verdicts.empty()) return 1;
  if (!are_sound) throw Error("a run is damaged or has failed, so they cannot be said to agree");
  if (leaves_own_columns(runs[0], runs[1], matches))
    throw Error("both runs have columns of your own that were not compared; give --match A=B");
  if (changes.compared == 0) {
    throw Error(
        "nothing was compared: no column finished the same pair or collection in both runs. "
        "--match A=B compares columns that have other names");
  }
  return 0;
}

}  // namespace rsvp::cli
