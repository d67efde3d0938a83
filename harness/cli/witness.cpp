#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "harness/report/placement_views.hpp"
#include "harness/results/audit.hpp"
#include "harness/results/folder.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::cli {

int witness(const Arguments& arguments) {
  const harness::PlacedRun run(harness::load_run(arguments.names[0]));
  if (run.has_task()) throw Error("a run on a task has no pairs, and so no witnesses");
  if (run.has_level())
    throw Error("the witnesses of a run on vertices or pairs are in levels.json");
  const std::string& separating = arguments.names[1];
  const std::string& missing = arguments.names[2];
  require_columns({separating, missing}, run.shown_methods());
  if (separating == missing) throw Error("give two different methods");
  const harness::Audit audit = harness::audit(run);
  audit.require_sound();
  std::ranges::for_each(audit.warnings(), notify);

  const harness::Comparison comparison = compare_methods(run, separating, missing);
  if (comparison.only_a == 0) {
    notify(fmt::format(
        "there is no witness: {} separates all that {} does, on the {} that both finished", missing,
        separating, counted(comparison.pairs, "non-isomorphic pair")));
    return 1;
  }
  if (comparison.witness_a == nullptr)
    throw Error(
        "the witnesses are in a collection, and none finished as a pair; --retry tries again");
  const harness::PairRecord& pair = *comparison.witness_a;
  const LabelledGraph* const a = witness_graph(run, pair.family, pair.a);
  const LabelledGraph* const b = witness_graph(run, pair.family, pair.b);
  if (a == nullptr || b == nullptr) {
    throw Error(
        fmt::format("the witness is {}, but this folder lacks its graphs; the run's command with "
                    "--resume adds them",
                    harness::witness_text(pair)));
  }
  const std::string stem = support::as_file_name(fmt::format("{}-not-{}", separating, missing));
  write_graph_files({{stem + "-1", *a}, {stem + "-2", *b}}, arguments);
  if (a->lists() != nullptr || b->lists() != nullptr)
    notify("any labels in them count under --vertex-label and --edge-label");
  notify(fmt::format("{} separates {}, and {} does not", separating, harness::witness_text(pair),
                     missing));
  return 0;
}

}  // namespace rsvp::cli
