// `report`, `diff` and `merge`, which read runs and measure nothing.
#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "harness/report/report.hpp"
#include "harness/results/audit.hpp"
#include "harness/results/diff.hpp"
#include "harness/results/folder.hpp"
#include "harness/results/grid.hpp"
#include "harness/results/merge.hpp"

namespace rsvp::cli {
namespace {

int publish(const harness::RunFolder& folder, const harness::PlacedRun& loaded,
            const Arguments& arguments) {
  harness::write_reports(folder.path(), loaded);
  return present(loaded, folder.path(), arguments);
}

/// Copies a run to --out, which must not be one of the runs that were read.
int publish_copy(const harness::PlacedRun& loaded, const Arguments& arguments) {
  const harness::RunFolder folder(arguments.out);
  require_other_folder(folder, arguments);
  arguments.overwrite ? folder.clear() : folder.require_empty();
  harness::save_run(folder.path(), loaded);
  for (const std::filesystem::path source : arguments.names) {
    if (!std::filesystem::exists(source / "proofs")) continue;
    using Copy = std::filesystem::copy_options;
    std::filesystem::copy(source / "proofs", folder.path() / "proofs",
                          Copy::recursive | Copy::skip_existing);
  }
  return publish(folder, loaded, arguments);
}

}  // namespace

void require_other_folder(const harness::RunFolder& folder, const Arguments& arguments) {
  for (const std::string& name : arguments.names) {
    if (std::filesystem::equivalent(name, folder.path()))
      throw Error("--out must not be " + name + ", which is being read");
  }
}

int present(const harness::PlacedRun& run, const std::filesystem::path& folder,
            const Arguments& arguments) {
  require_columns(arguments.terminal.placed, run.columns());
  print(harness::terminal_report(run, arguments.terminal));
  notify("the report is " + (folder / "report.html").string());
  const harness::Audit audit = harness::audit(run);
  audit.require_sound();
  return audit.wrong_answers.empty() ? 0 : 1;
}

int report(const Arguments& arguments) {
  const std::filesystem::path source = arguments.names[0];
  if (exists(source / "levels.json") && !exists(source / "run.json"))
    return report_levels(arguments);
  const harness::PlacedRun loaded(harness::load_run(arguments.names[0]));
  return arguments.out.empty() ? publish(harness::RunFolder(arguments.names[0]), loaded, arguments)
                               : publish_copy(loaded, arguments);
}

int merge(const Arguments& arguments) {
  if (holds_census(arguments.names[0])) return merge_counterexample(arguments);
  return publish_copy(harness::merge_shards({arguments.names.begin(), arguments.names.end()}),
                      arguments);
}

int diff(const Arguments& arguments) {
  std::vector<harness::Run> runs;
  bool are_sound = true;
  for (const std::string& name : arguments.names) {
    const harness::Audit audit = harness::audit(runs.emplace_back(harness::load_run(name)));
    are_sound &= audit.is_sound();
    for (const auto& sentences : {audit.warnings(), audit.remarks}) {
      for (const std::string& sentence : sentences)
        print(wrapped(fmt::format("{}: {}", name, sentence)));
    }
  }
  const harness::Matches matches = harness::match_methods(runs[0], runs[1], arguments.matches);
  const harness::Changes changes = harness::diff_runs(runs[0], runs[1], matches);
  for (const auto& [first, second] : matches) {
    if (first != second) print(printable(fmt::format("Matched: {} with {}", first, second)) + '\n');
  }
  const auto list = [](const std::string& title, const std::vector<std::string>& lines) {
    print(title + ": " + std::to_string(lines.size()) + '\n');
    for (const std::string& line : lines) print("  " + printable(line) + '\n');
  };
  print("Pairs in both runs: " + std::to_string(changes.shared_pairs) + '\n');
  list("Changed verdicts", changes.verdicts);
  list("Changed statuses", changes.statuses);
  list("Large changes in time", changes.times);
  list("Not compared", changes.coverage);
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
