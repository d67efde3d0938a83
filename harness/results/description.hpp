#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "datasets/json.hpp"
#include "datasets/truth.hpp"
#include "harness/outside/fingerprint.hpp"
#include "harness/results/fault.hpp"
#include "harness/results/options.hpp"

/// run.json, member by member. results/schemas describes it.
namespace rsvp::harness {

using datasets::Truth;

struct SolverVersions {
  std::string nauty;
  std::string bliss;

  friend bool operator==(const SolverVersions&, const SolverVersions&) = default;
};

struct Build {
  std::string version;
  std::string commit;
  std::string compiler;
  SolverVersions solvers;

  friend bool operator==(const Build&, const Build&) = default;
};

struct Shard {
  std::size_t index = 1;  ///< From 1.
  std::size_t count = 1;
};

/// Categories that papers count together.
struct Part {
  std::string name;
  std::vector<std::string> categories;
};

struct FamilyRecord {
  std::string id;
  std::string title;
  std::string origin;
  std::string credit;
  std::string reason;
  std::vector<std::string> notes;
  std::size_t pairs = 0;  ///< Planned, over all shards.
  std::size_t collections = 0;
  std::vector<std::string> ignored;  ///< What its files hold and its graphs do not.
  Truth stated_truth = Truth::unknown;
  std::vector<Part> parts;
  std::size_t graphs = 0;  ///< Planned, in a run on single graphs.
};

struct FileRecord {
  std::string family;
  std::string file;
  std::string source;
  std::optional<std::string> sha256;
  bool is_generated = false;  ///< Its source is then a command, and its file is the size.
};

/// A Python function under evaluation.
struct FunctionRecord {
  std::string name;
  std::string rule;
  bool trained = false;
  std::size_t controls = 0;
  std::size_t controls_separated = 0;
  std::map<std::string, std::string> failures;  ///< By graph or pair.
  std::set<std::string> advice;                 ///< What further trials showed of their cause.
};

/// One that worked on the run before it was resumed.
struct EarlierBuild {
  Build build;
  JudgeTimeouts judges;
  std::string cpu;
};

struct Retry {
  double timeout = 0;
  double solver_timeout = 0;
  std::size_t memory_mb = 0;
};

/// Who did the work on one folder, and how.
struct Effort {
  Build build;
  std::string cpu;
  std::size_t threads = 0;
  double seconds = 0;
  std::vector<EarlierBuild> earlier_builds;
  std::vector<Retry> retries;
};

struct MergedShard : Effort {
  std::size_t index = 0;
};

struct RunDescription : Effort {
  std::string command;
  bool is_complete = false;
  std::size_t cores = 0;
  std::size_t vector_bits = 0;
  std::string started;
  std::uint64_t seed = 0;
  RunOptions options;
  Shard shard;
  std::string plan;  ///< The digest of its graphs and pairs.
  std::vector<FamilyRecord> families;
  std::vector<FileRecord> files;
  std::vector<FunctionRecord> functions;  ///< Each union comes before its seeds.
  std::optional<Fingerprints> programs;   ///< By method. The first release has none.
  std::optional<std::size_t> records;     ///< How many a shard plans.
  /// Stands for its graphs, seed and external programs. The first release has none.
  std::string id;
  /// The methods whose earlier results were kept on the user's word.
  std::set<std::string> assumed_unchanged;
  std::set<Fault> faults;  ///< Those of no one pair.
  std::vector<MergedShard> merged_from;

  /// Those of the last retry, or else the first ones.
  [[nodiscard]] Retry latest_limits() const {
    if (!retries.empty()) return retries.back();
    return {options.timeout, options.judges.solver, options.memory_mb};
  }
};

/// The version, commit, compiler, CPU and solver versions. It names no host, user or path.
RunDescription describe_machine();

void to_json(Json& json, const Fingerprint& program);
void from_json(const Json& json, Fingerprint& program);
void to_json(Json& json, const RunOptions& options);
void from_json(const Json& json, RunOptions& options);
void to_json(Json& json, const RunDescription& description);
void from_json(const Json& json, RunDescription& description);

}  // namespace rsvp::harness
