#pragma once

#include <map>

#include "harness/host/guest.hpp"
#include "harness/results/folder.hpp"
#include "harness/results/placement.hpp"
#include "harness/results/records.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/runner/configured_method.hpp"
#include "harness/runner/plan.hpp"

namespace rsvp::harness {

/// What happens when the folder already holds a run.
enum class Existing { refuse, resume, overwrite, set_aside };

/// A whole run, as `reproduce` and `run` describe it.
struct Experiment {
  std::string command = "run";
  std::vector<datasets::Family> families;
  std::vector<MethodPointer> methods;          ///< The judges are added.
  std::vector<std::string> externals;          ///< As NAME=COMMAND, for the record.
  std::vector<std::string> typed_externals;    ///< The same with any secrets.
  std::vector<std::shared_ptr<Guest>> guests;  ///< Those of the methods that run in Python.
  Rule rule;
  std::size_t numberings = 0;
  std::string pairing;  ///< For the record, if the families have been given it.
  bool trains = false;
  std::map<std::string, Vertex> caps;
  double timeout = 60;
  double solver_timeout = 60;  ///< For a solver that is a column, or where a pair has no truth.
  double confirm_timeout = 2;  ///< For judges, where the truth is only stated.
  double cross_check_timeout = 0.25;  ///< For judges, where the truth is certain.
  std::size_t memory_megabytes = 4096;
  unsigned processes = 1;
  datasets::LoadOptions load;
  datasets::CacheOptions cache;
  Shard shard;
  std::filesystem::path out;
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
};

RunMethods configure_methods(const Experiment& experiment);

/// Throws Error if the folder's run must stay, or if a user's file has one of these names.
void require_way(const Experiment& experiment, const RunFolder& folder,
                 const std::vector<std::string>& files);

/// Clears the folder, or moves its run aside, if the experiment says so. No report stays.
void make_way(const Experiment& experiment, RunFolder& folder,
              const std::vector<std::string>& files);

/// Loads the graphs, measures them, and writes the records and reports. A contradiction does not
/// stop it: see `audit`.
PlacedRun conduct(Experiment experiment);

/// Exact classes of small graphs by bliss, for constructions that drop duplicates.
datasets::Classifier solver_classifier();

}  // namespace rsvp::harness
