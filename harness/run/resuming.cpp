#include "harness/run/resuming.hpp"

#include <utility>

#include <fmt/format.h>

#include "datasets/address.hpp"
#include "harness/results/audit.hpp"
#include "harness/results/folder.hpp"
#include "harness/results/provenance.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::harness {
namespace {

[[noreturn]] void refuse_to_resume(const Experiment& experiment, const std::string& cause) {
  throw Error(fmt::format("cannot resume the run in {}: {}", experiment.out.string(), cause));
}

/// Today's results would not mean what the saved ones do.
void require_comparable(const Experiment& experiment, const RunDescription& saved,
                        const RunDescription& today) {
  const std::string remedy =
      "; start again with " + switch_on("overwrite") + " or another " + setting("out");
  if (saved.options.as_coloured.value_or(today.options.as_coloured.has_value() &&
                                         saved.plan == today.plan)) {
    refuse_to_resume(experiment,
                     "it gave every method the graphs' reductions to vertex colours, and WL and "
                     "the ladder now see the graphs themselves" +
                         remedy);
  }
  if (!saved.programs && !saved.options.external.empty()) {
    refuse_to_resume(experiment,
                     "it has no fingerprints to show that its programs are unchanged" + remedy);
  }
}

void require_same_work(const Experiment& experiment, const RunDescription& saved,
                       RunDescription today) {
  const bool is_other_build = saved.build != today.build;
  if (experiment.retries || is_other_build) today.options.judges = saved.options.judges;
  if (experiment.retries) {
    today.options.timeout = saved.options.timeout;
    today.options.memory_mb = saved.options.memory_mb;
  }
  today.options.as_coloured = saved.options.as_coloured;
  // Only a function's answers show whether it gives vectors.
  if (!experiment.python_methods.empty()) today.options.vectors = saved.options.vectors;
  if (auto mismatch = first_mismatch(saved, today)) {
    if (saved.plan != today.plan && is_other_build)
      *mismatch += ". If it ignored labels, give " + switch_on("structure-only");
    refuse_to_resume(experiment, "its options are not these: " + *mismatch);
  }
  if (saved.shard.index != today.shard.index || saved.shard.count != today.shard.count)
    refuse_to_resume(experiment, "it is another shard");
}

/// The limit that was given, if that is higher than the last, and otherwise a multiple of the last.
template <class Number>
Number raised(Number given, Number last, Number factor) {
  return given > last ? given : factor * last;
}

}  // namespace

Run reopen_run(const Experiment& experiment, const RunDescription& today) {
  Run run = load_run(experiment.out);
  require_comparable(experiment, run.description, today);
  RunOptions& options = run.description.options;
  if (options.external == experiment.typed_externals) {
    options.external = today.options.external;
    options.external_digest = today.options.external_digest;
  }
  require_same_work(experiment, run.description, today);
  for (FileRecord& file : run.description.files) file.source = datasets::without_login(file.source);
  const Audit found = audit(run);
  if (!found.foreign.empty()) refuse_to_resume(experiment, found.foreign[0]);
  if (!found.damage.empty()) experiment.notify("some of its records are missing or repeated");
  run.drop_superseded();
  return run;
}

void adopt_build(const Experiment& experiment, const RunDescription& today, RunDescription& saved) {
  saved.earlier_builds.push_back({std::exchange(saved.build, today.build),
                                  std::exchange(saved.options.judges, today.options.judges),
                                  std::exchange(saved.cpu, today.cpu)});
  experiment.notify(
      "another build began this run: its finished pairs are kept, and the rest start afresh");
}

bool adopt_retry(Experiment& experiment, Run& run) {
  std::vector<Retry>& retries = run.description.retries;
  const bool is_under_way = !retries.empty() && !run.description.is_complete;
  if (!experiment.retries && retries.empty()) return false;
  const Retry last = run.description.latest_limits();
  const bool is_given_more =
      experiment.options.timeout > last.timeout || experiment.options.memory_mb > last.memory_mb;
  if (experiment.retries && (!is_under_way || is_given_more)) {
    retries.push_back({raised(experiment.options.timeout, last.timeout, 4.0),
                       raised(experiment.options.judges.solver, last.solver_timeout, 4.0),
                       raised<std::size_t>(experiment.options.memory_mb, last.memory_mb, 2)});
  }
  experiment.options.timeout = retries.back().timeout;
  experiment.options.judges.solver = retries.back().solver_timeout;
  experiment.options.memory_mb = retries.back().memory_mb;
  if (!experiment.retries && !is_under_way) return false;
  experiment.notify(fmt::format("unfinished results are tried again, with {} s and {} MB",
                                experiment.options.timeout, experiment.options.memory_mb));
  return true;
}

}  // namespace rsvp::harness
