#pragma once

#include <map>

#include "harness/results/command_line.hpp"
#include "harness/results/folder.hpp"
#include "harness/results/placement.hpp"
#include "harness/results/records.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/run/configured_method.hpp"
#include "harness/run/plan.hpp"
#include "harness/run/python_method.hpp"

namespace rsvp::harness {

/// What happens when the folder already holds a run.
enum class Existing { refuse, resume, overwrite, set_aside };

/// A whole run, as `reproduce` and `run` describe it.
struct Experiment {
  std::string command = "run";
  RunOptions options;  ///< With the defaults filled in. `describe` adds what the rest implies.
  std::vector<datasets::Family> families;
  std::vector<MethodPointer> methods;        ///< The judges are added.
  std::vector<std::string> typed_externals;  ///< Those of the options, with any secrets.
  std::vector<std::shared_ptr<PythonMethod>> python_methods;  ///< They are among the methods too.
  unsigned processes = 1;
  datasets::LoadOptions load;
  datasets::CacheOptions cache;
  Shard shard;
  std::filesystem::path out;
  std::optional<CommandLine> command_line;  ///< For the folder to keep.
  Existing existing = Existing::refuse;
  bool retries = false;            ///< With Existing::resume: unfinished cells get higher limits.
  bool assumes_unchanged = false;  ///< The programs of a resumed run, where that is in doubt.
  bool shows_progress = true;
  datasets::Notify notify = [](const std::string& /*message*/) {};
  datasets::Notify remark = [](const std::string& /*message*/) {};  ///< For what is routine.
  /// Is called with the graphs before anything else is. With this or the next, all graphs stay in
  /// memory.
  std::function<void(const std::vector<datasets::Dataset>&)> preview;
  /// Is called last, while the graphs still exist.
  std::function<void(const std::vector<datasets::Dataset>&, const Run&)> review;

  [[nodiscard]] EmbeddingRule rule() const { return {options.rule == "brec", options.ridge}; }
  /// For each of a solver's jobs.
  [[nodiscard]] Allowance solver_allowance() const {
    return {{options.judges.solver, options.memory_mb << 20}, processes};
  }
};

/// Loads the graphs, measures them, and writes the records and reports. A contradiction does not
/// stop it: see `audit`.
PlacedRun conduct(Experiment experiment);

/// Exact classes of small graphs by bliss, for constructions that drop duplicates.
datasets::Classifier solver_classifier();

}  // namespace rsvp::harness
