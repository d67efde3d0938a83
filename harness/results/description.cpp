#include "harness/results/description.hpp"

#include "baselines/solvers.hpp"
#include "harness/jobs/machine.hpp"
#include "harness/jobs/message.hpp"
#include "harness/results/json_fields.hpp"
#include "rsvp/signature/kernels/lanes.hpp"
#include "rsvp/support/parallel.hpp"

namespace rsvp::harness {

RunDescription describe_machine() {
  RunDescription description;
  description.build = {version(),
                       commit_name(),
                       compiler_name(),
                       {baselines::nauty_version(), baselines::bliss_version()}};
  description.cpu = cpu_name();
  description.cores = thread_count(0);
  description.vector_bits = 8 * kernels::lane_bytes();
  return description;
}

void json_fields(Like<SolverVersions> auto& solvers, auto& keys) {
  keys.always("nauty", solvers.nauty);
  keys.always("bliss", solvers.bliss);
}

void json_fields(Like<Build> auto& build, auto& keys) {
  keys.if_set("version", build.version);
  keys.if_set("commit", build.commit);
  keys.if_set("compiler", build.compiler);
}

void json_fields(Like<JudgeTimeouts> auto& judges, auto& keys) {
  keys.always("solver_timeout", judges.solver);
  keys.always("confirm_timeout", judges.confirm);
  keys.if_set("cross_check_timeout", judges.cross_check);
  keys.if_set("search_timeout", judges.search);
}

void json_fields(Like<RunOptions> auto& options, auto& keys) {
  declare_run_options(options, [&](const Option& option, auto& value) {
    if constexpr (!Like<std::remove_reference_t<decltype(value)>, Format>) {
      if (option.recording == Option::always) keys.always(option.key, value);
      if (option.recording == Option::if_set) keys.if_set(option.key, value);
    }
  });
}

/// run.json has one label's key as a string, and several as an array.
constexpr std::array label_keys{"vertex_label", "edge_label"};

void json_fields(Like<Shard> auto& shard, auto& keys) {
  keys.always("index", shard.index);
  keys.always("count", shard.count);
}

void json_fields(Like<FamilyRecord> auto& family, auto& keys) {
  keys.always("id", family.id);
  keys.always("title", family.title);
  keys.always("origin", family.origin);
  keys.always("pairs", family.pairs);
  keys.always("collections", family.collections);
  keys.if_set("graphs", family.graphs);
  keys.if_set("credit", family.credit);
  keys.if_set("reason", family.reason);
  keys.if_set("notes", family.notes);
  keys.if_set("ignored", family.ignored);
}

void to_json(Json& json, const FamilyRecord& family) {
  write_fields(json, family);
  if (family.stated_truth != Truth::unknown) json["stated_truth"] = name_of(family.stated_truth);
  for (const Part& part : family.parts) json["parts"][part.name] = part.categories;
}

void from_json(const Json& json, FamilyRecord& family) {
  read_fields(json, family);
  family.stated_truth = datasets::truth_named(json.value("stated_truth", "unknown"));
  const Json parts = json.value("parts", Json::object());
  for (const auto& part : parts.items())
    family.parts.push_back({part.key(), part.value().get<std::vector<std::string>>()});
}

void json_fields(Like<FileRecord> auto& file, auto& keys) {
  keys.always("family", file.family);
  keys.always("file", file.file);
  keys.always("source", file.source);
  keys.always("sha256", file.sha256);
  keys.if_set("generated", file.is_generated);
}

void json_fields(Like<Fingerprint> auto& program, auto& keys) {
  keys.always("files", program.files);
  keys.always("probes", program.probes);
  keys.if_set("vectors", program.vectors);
}

void to_json(Json& json, const Fingerprint& program) {
  write_fields(json, program);
}

void from_json(const Json& json, Fingerprint& program) {
  read_fields(json, program);
}

void json_fields(Like<FunctionRecord> auto& function, auto& keys) {
  keys.always("name", function.name);
  keys.always("rule", function.rule);
  keys.always("trained", function.trained);
  keys.always("controls", function.controls);
  keys.always("controls_separated", function.controls_separated);
  keys.always("failures", function.failures);
  keys.if_set("advice", function.advice);
}

/// The first function has a key of its own, and any others follow in a list.
void function_keys(const std::vector<FunctionRecord>& functions, FieldWriter& keys) {
  if (functions.empty()) return;
  keys.always("function", functions[0]);
  keys.if_set("more_functions", std::vector(functions.begin() + 1, functions.end()));
}

void function_keys(std::vector<FunctionRecord>& functions, FieldReader& keys) {
  if (!keys.json.contains("function")) return;
  keys.if_set("more_functions", functions);
  keys.always("function", *functions.emplace(functions.begin()));
}

void json_fields(Like<EarlierBuild> auto& earlier, auto& keys) {
  json_fields(earlier.build, keys);
  keys.always("solvers", earlier.build.solvers);
  json_fields(earlier.judges, keys);
  keys.always("cpu", earlier.cpu);
}

void json_fields(Like<Retry> auto& retry, auto& keys) {
  keys.always("timeout", retry.timeout);
  keys.always("solver_timeout", retry.solver_timeout);
  keys.always("memory_mb", retry.memory_mb);
}

void json_fields(Like<MergedShard> auto& shard, auto& keys) {
  keys.always("index", shard.index);
  json_fields(shard.build, keys);
  keys.always("cpu", shard.cpu);
  keys.always("solvers", shard.build.solvers);
  keys.always("threads", shard.threads);
  keys.always("seconds", shard.seconds);
  keys.if_set("earlier_builds", shard.earlier_builds);
  keys.if_set("retries", shard.retries);
}

void json_fields(Like<RunDescription> auto& run, auto& keys) {
  json_fields(run.build, keys);
  keys.always("cpu", run.cpu);
  keys.always("cores", run.cores);
  keys.always("vector_bits", run.vector_bits);
  keys.always("solvers", run.build.solvers);
  keys.always("started", run.started);
  keys.always("seconds", run.seconds);
  keys.always("threads", run.threads);
  keys.always("seed", run.seed);
  keys.always("options", run.options);
  keys.always("shard", run.shard);
  keys.always("plan", run.plan);
  keys.always("families", run.families);
  keys.always("files", run.files);
  function_keys(run.functions, keys);
  keys.if_set("programs", run.programs);
  keys.if_set("assumed_unchanged", run.assumed_unchanged);
  keys.if_set("records", run.records);
  keys.if_set("id", run.id);
  keys.if_set("earlier_builds", run.earlier_builds);
  keys.if_set("retries", run.retries);
  keys.if_set("merged_from", run.merged_from);
}

void to_json(Json& json, const RunOptions& options) {
  write_fields(json, options);
  for (const char* const key : label_keys) {
    if (json.contains(key) && json[key].size() == 1) json[key] = Json(json[key][0]);
  }
}

void from_json(const Json& json, RunOptions& options) {
  Json with_arrays = json;
  for (const char* const key : label_keys) {
    if (json.value(key, Json()).is_string()) with_arrays[key] = Json::array({json[key]});
  }
  read_fields(with_arrays, options);
}

void to_json(Json& json, const RunDescription& description) {
  json = {{"schema", 1},
          {"command", description.command},
          {"status", description.is_complete ? "complete" : "unfinished"}};
  write_fields(json, description);
  for (const Fault& fault : description.faults) {
    json["faults"].push_back(fault.text);
    json["fault_kinds"].push_back(name_of(fault.kind));
  }
}

void from_json(const Json& json, RunDescription& description) {
  description.command = json.at("command");
  description.is_complete = json.at("status") == "complete";
  read_fields(json, description);
  const auto texts = json.value("faults", std::vector<std::string>());
  auto kinds = json.value("fault_kinds", std::vector<std::string>());
  kinds.resize(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i)
    description.faults.insert(stored_fault(texts[i], kinds[i]));
}

}  // namespace rsvp::harness
