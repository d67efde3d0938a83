#include "harness/experiment/resuming.hpp"

#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/results/audit.hpp"
#include "harness/results/folder.hpp"
#include "harness/results/provenance.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::harness {
namespace {

[[noreturn]] void refuse_to_resume(const Experiment& experiment, const std::string& cause) {
  throw Error(fmt::format("cannot resume the run in {}: {}", experiment.out.string(), cause));
}

/// Such a run gave every method the reduction to vertex colours, and has no option that says so.
bool predates_labelled_tests(const RunDescription& saved, const RunDescription& today) {
  return today.options.as_coloured && !saved.options.as_coloured;
}

void require_same_work(const Experiment& experiment, const RunDescription& saved,
                       RunDescription today) {
  const bool is_other_build = saved.build != today.build;
  if (experiment.retries || is_other_build) today.options.judges = saved.options.judges;
  if (experiment.retries) {
    today.options.timeout = saved.options.timeout;
    today.options.memory_mb = saved.options.memory_mb;
  }
  if (predates_labelled_tests(saved, today)) today.options.as_coloured.reset();
  // Only a function's answers show whether it gives vectors.
  if (!experiment.guests.empty()) today.options.vectors = saved.options.vectors;
  if (auto mismatch = first_mismatch(saved, today)) {
    if (experiment.load.read.counts_labels() && saved.plan != today.plan && is_other_build)
      *mismatch += ". An earlier release's run may need " + switch_on("as-coloured");
    refuse_to_resume(experiment, "its options are not these: " + *mismatch);
  }
  if (saved.shard.index != today.shard.index || saved.shard.count != today.shard.count)
    refuse_to_resume(experiment, "it is another shard");
}

void adopt_build(const Experiment& experiment, const RunDescription& today, RunDescription& saved) {
  saved.earlier_builds.push_back({std::exchange(saved.build, today.build),
                                  std::exchange(saved.options.judges, today.options.judges),
                                  std::exchange(saved.cpu, today.cpu)});
  std::filesystem::remove(experiment.out / "journal");
  experiment.notify(
      "another build began this run: its finished pairs are kept, and the rest start afresh");
}

/// The limit that was given, if that is higher than the last, and otherwise a multiple of the last.
template <class Number>
Number raised(Number given, Number last, Number factor) {
  return given > last ? given : factor * last;
}

/// When the run began, or a little later.
std::filesystem::file_time_type start_of(const Experiment& experiment, const Run& run) {
  std::tm time{};
  strptime(run.description.started.c_str(), "%FT%TZ", &time);
  const auto next_second = std::chrono::system_clock::from_time_t(timegm(&time) + 1);
  return std::min(std::chrono::file_clock::from_sys(next_second),
                  std::filesystem::last_write_time(experiment.out / "run.json"));
}

}  // namespace

Run reopen_run(const Experiment& experiment, const RunDescription& today) {
  Run run = load_run(experiment.out);
  require_same_work(experiment, run.description, today);
  const Audit found = audit(run);
  if (!found.foreign.empty()) refuse_to_resume(experiment, found.foreign[0]);
  if (!found.damage.empty()) experiment.notify("some of its records are missing or repeated");
  run.drop_superseded();
  if (run.description.build != today.build) adopt_build(experiment, today, run.description);
  return run;
}

std::vector<std::string> adopt_labelled_tests(const Experiment& experiment,
                                              const RunDescription& today, Run& run) {
  if (!predates_labelled_tests(run.description, today)) return {};
  run.description.options.as_coloured = experiment.load.read.as_coloured;
  std::vector<std::string> changed;
  for (const MethodPointer& method : experiment.methods) {
    if (method->traits().reads_labels && !experiment.load.read.as_coloured)
      changed.push_back(method->name());
  }
  if (!changed.empty()) {
    experiment.notify(
        fmt::format("the results of {} are made again, since this run gave them the graphs' "
                    "reductions; {} keeps such results",
                    fmt::join(changed, ", "), switch_on("as-coloured")));
  }
  return changed;
}

bool adopt_retry(Experiment& experiment, Run& run) {
  std::vector<Retry>& retries = run.description.retries;
  const bool is_under_way = !retries.empty() && !run.description.is_complete;
  if (!experiment.retries && retries.empty()) return false;
  const Retry last = run.description.latest_limits();
  const bool is_given_more =
      experiment.timeout > last.timeout || experiment.memory_megabytes > last.memory_mb;
  if (experiment.retries && (!is_under_way || is_given_more)) {
    retries.push_back({raised(experiment.timeout, last.timeout, 4.0),
                       raised(experiment.solver_timeout, last.solver_timeout, 4.0),
                       raised<std::size_t>(experiment.memory_megabytes, last.memory_mb, 2)});
  }
  experiment.timeout = retries.back().timeout;
  experiment.solver_timeout = retries.back().solver_timeout;
  experiment.memory_megabytes = retries.back().memory_mb;
  if (!experiment.retries && !is_under_way) return false;
  experiment.notify(fmt::format("unfinished results are tried again, with {} s and {} MB",
                                experiment.timeout, experiment.memory_megabytes));
  return true;
}

std::vector<std::string> doubtful_programs(const Experiment& experiment, const Run& run,
                                           const Fingerprints& programs,
                                           const std::vector<Examination>& examinations) {
  if (const auto change = first_changed_program(run.description.programs, programs)) {
    refuse_to_resume(
        experiment,
        *change + ". Digests of two programs cannot be compared: restore it, or start again with " +
            switch_on("overwrite"));
  }
  std::vector<std::string> doubtful;
  for (const Examination& examination : examinations) {
    if (run.description.programs || examination.is_older_than(start_of(experiment, run))) continue;
    doubtful.push_back(examination.name());
    experiment.notify(fmt::format(
        "a file of the method {} is newer than this run, so all its results are made again",
        examination.name()));
  }
  return doubtful;
}

}  // namespace rsvp::harness
