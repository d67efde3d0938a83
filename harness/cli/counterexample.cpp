// `counterexample`, and `merge` on the shards of its census.
#include "harness/report/counterexample.hpp"

#include <cmath>
#include <set>

#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "harness/jobs/machine.hpp"
#include "harness/methods/registry.hpp"
#include "harness/outside/fingerprint.hpp"
#include "harness/outside/program.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

using harness::SearchOptions;
using harness::SearchResult;
using harness::Subject;

std::filesystem::path plan_path(const std::filesystem::path& run) {
  return run / harness::census_plan_file;
}

/// Which parts it will write is not known yet, so no file may have the name of one.
std::vector<std::string> names_of_census(const harness::RunFolder& folder) {
  std::vector<std::string> names = harness::counterexample_file_names();
  std::ranges::copy(harness::census_parts(folder.path()), std::back_inserter(names));
  return names;
}

Json read_plan(const std::filesystem::path& run) {
  if (!exists(plan_path(run))) throw Error(run.string() + " holds no census");
  Json plan = json_or_null(support::read_file(plan_path(run)));
  if (!plan.is_object() || plan.value("schema", 0) != 1)
    throw Error(plan_path(run).string() + " is damaged, or was written by a newer version of rsvp");
  return plan;
}

/// Adds what stands for the method to a plan, so that no census joins the values of two.
void add_fingerprint(Json& plan, const char* key, Subject& subject) {
  std::vector<InputGraph> probes;
  for (const datasets::GengPart& part : parts_of(datasets::GraphKind::cubic, 10))
    std::ranges::move(datasets::Geng(part).take(), std::back_inserter(probes));
  std::ranges::move(datasets::Geng({{"4"}}).take(), std::back_inserter(probes));
  harness::Fingerprint program{.files = program_files(subject.source())};
  const std::vector<harness::Outcome> outcomes = subject.values(probes, /*may_be_hard=*/true);
  std::string text;
  for (const harness::Outcome& outcome : outcomes)
    text += outcome.status == harness::Status::ok ? outcome.result.digest.hex() : "-";
  plan[key] = hash_bytes(text).hex();
  if (program.files.empty()) return;
  harness::drop_outputs(program.files, program_files(subject.source()));
  add_probes(program, outcomes);
  plan["programs"][subject.name()] = program;
}

/// The methods that the user has vouched for.
std::set<std::string> assumed_in(const Json& plan) {
  return plan.value("assumed_unchanged", std::set<std::string>());
}

std::vector<harness::Change> changes_in_plan(const Json& earlier, const Json& later) {
  return harness::changes_between(earlier.value("programs", harness::Fingerprints()),
                                  later.value("programs", harness::Fingerprints()));
}

/// Throws Error unless two plans agree in all but these keys.
void require_same_census(Json first, Json second, std::initializer_list<const char*> free_keys,
                         const std::string& subject) {
  for (const char* const key : free_keys) second[key] = first[key];
  for (const char* const key : {"programs", "assumed_unchanged"}) first.erase(key);
  for (const auto& item : first.items()) {
    if (second[item.key()] != item.value())
      throw Error(fmt::format("{} is of another census: its {} differs", subject, item.key()));
  }
}

/// Null if it is a function of Python's.
harness::MethodPointer method_called(const std::string& name, const Arguments& arguments) {
  for (const bool is_streaming : {false, true}) {
    for (const std::string& definition :
         is_streaming ? arguments.streaming_externals : arguments.externals) {
      if (harness::external_name(definition) != name) continue;
      harness::require_free_name(name);
      return harness::make_external(
          definition, {.is_streaming = is_streaming,
                       .prints_vectors = std::ranges::count(arguments.options.vectors, name) != 0});
    }
  }
  harness::MethodPointer method = harness::make_method(name);
  if (method->kind() == harness::MethodKind::pairwise)
    throw Error(name + " compares pairs, and the search needs a value for each graph");
  return method;
}

void require_used_programs(const Arguments& arguments) {
  std::vector<std::string> names = arguments.options.vectors;
  for (const auto& definitions : {arguments.externals, arguments.streaming_externals}) {
    for (const std::string& definition : definitions)
      names.push_back(harness::external_name(definition));
  }
  for (const std::string& name : names) {
    if (name != arguments.names[0] && name != arguments.against)
      throw Error(
          fmt::format("{} is neither the method nor that of {}", quote(name), setting("against")));
  }
}

SearchOptions search_options(const Arguments& arguments) {
  SearchOptions options{.kind = datasets::kind_named(arguments.graph_kind),
                        .max_vertices = arguments.load_options().max_vertices,
                        .is_census = arguments.is_census,
                        .seed = arguments.seed,
                        .shard = harness::parse_shard(arguments.shard),
                        .processes = arguments.allowance().processes};
  const bool has_end = options.is_census && options.max_vertices != SearchOptions().max_vertices;
  if (has_end) options.seconds = HUGE_VAL;
  if (arguments.search_seconds > 0) options.seconds = arguments.search_seconds;
  if (has_end && options.max_vertices > datasets::largest_generated_order)
    throw Error(
        fmt::format("a census goes up to {} vertices at most", datasets::largest_generated_order));
  if (options.shard.count > 1 &&
      (!has_end || !arguments.against.empty() || arguments.search_seconds > 0)) {
    throw Error(fmt::format("{} needs {} and {}, and takes no {} or {}", setting("shard"),
                            switch_on("census"), setting("max-vertices"), setting("against"),
                            setting("seconds")));
  }
  if (arguments.out.empty() && (options.shard.count > 1 || arguments.resume))
    throw Error("a census that is sharded or resumed needs its folder: give " + setting("out"));
  if (arguments.resume && arguments.overwrite)
    throw Error(
        fmt::format("give {} or {}, not both", switch_on("resume"), switch_on("overwrite")));
  if (has_end && arguments.out.empty() &&
      estimated_count(options.kind, options.max_vertices) > harness::most_graphs_in_memory)
    throw Error("this census needs room on a disk, 16 bytes for each graph: give " +
                setting("out"));
  return options;
}

int present_search(const SearchResult& result, const Arguments& arguments) {
  print(arguments.json ? json_text(counterexample_json(result)) : counterexample_text(result));
  if (!arguments.out.empty()) notify("the results are in " + arguments.out);
  const harness::Failures failures = census_failures(result);
  if (failures.count != 0) notify("warning: a failure of " + failures.first);
  if (result.pair) return 0;
  if (failures.count != 0) throw Error("no pair was found, but the method failed on some graphs");
  return 1;
}

}  // namespace

SearchResult search_for_pair(const Arguments& arguments, std::map<std::string, Subject> functions,
                             bool shows_progress) {
  SearchOptions options = search_options(arguments);
  options.shows_progress = shows_progress;
  require_used_programs(arguments);
  if (arguments.against == arguments.names[0]) throw Error("a method cannot be set against itself");
  for (const std::string& name : {arguments.names[0], arguments.against}) {
    if (!name.empty() && !functions.contains(name))
      functions.try_emplace(name, method_called(name, arguments), arguments.allowance());
  }
  Subject& subject = functions.at(arguments.names[0]);
  Subject* const against = arguments.against.empty() ? nullptr : &functions.at(arguments.against);
  if (arguments.out.empty()) {
    harness::CensusStore memory({});
    return find_counterexample(subject, against, options, memory);
  }

  harness::RunFolder folder(arguments.out, notify);
  const bool resumes = arguments.resume && folder.kind() == harness::RunKind::census;
  if (!resumes && !arguments.overwrite) folder.require_no_run();
  folder.require_room(names_of_census(folder));
  const harness::RunDescription machine = harness::describe_machine();
  Json plan{{"schema", 1},
            {"method", subject.name()},
            {"against", arguments.against},
            {"kind", arguments.graph_kind},
            {"nauty", machine.build.solvers.nauty},
            {"shards", options.shard.count},
            {"shard", options.shard.index},
            {"max_vertices", options.max_vertices}};
  add_fingerprint(plan, "fingerprint", subject);
  if (against != nullptr) add_fingerprint(plan, "fingerprint of --against", *against);
  if (resumes) {
    const Json earlier = read_plan(folder.path());
    require_same_census(plan, earlier, {"max_vertices"}, arguments.out);
    std::set<std::string> assumed = require_unchanged(changes_in_plan(earlier, plan),
                                                      arguments.assume_unchanged, arguments.out);
    assumed.merge(assumed_in(earlier));
    if (!assumed.empty()) plan["assumed_unchanged"] = assumed;
  }
  if (!resumes) folder.clear();
  folder.remove_reports();
  support::write_file(plan_path(folder.path()), json_text(plan, 2));
  harness::CensusStore store({folder.path()});
  SearchResult result = find_counterexample(subject, against, options, store);
  result.assumed_unchanged = assumed_in(plan);
  if (options.shard.count == 1) folder.write_reports(counterexample_files(result));
  return result;
}

int counterexample(const Arguments& arguments) {
  const SearchResult result = search_for_pair(arguments, {}, /*shows_progress=*/true);
  if (result.options.shard.count == 1) return present_search(result, arguments);
  notify("this shard has ended; `rsvp merge` joins it with the others");
  return 0;
}

int merge_counterexample(const Arguments& arguments) {
  Json plan = read_plan(arguments.names[0]);
  std::set<std::size_t> shards;
  std::set<std::string> assumed;
  for (const std::string& name : arguments.names) {
    const Json own = read_plan(name);
    require_same_census(plan, own, {"shard"}, name);
    if (const auto changes = changes_in_plan(plan, own); !changes.empty())
      throw Error(fmt::format("{} is of another census: {}", name, changes[0].text));
    assumed.merge(assumed_in(own));
    shards.insert(own.at("shard").get<std::size_t>());
  }
  if (plan.at("shards") == 1) throw Error(arguments.names[0] + " is not a shard");
  if (plan.at("shards") != shards.size())
    throw Error(fmt::format("the census has {} shards, and these are {}",
                            json_words(plan["shards"]), shards.size()));
  harness::RunFolder folder(arguments.out, notify);
  harness::CensusStore store({arguments.names.begin(), arguments.names.end()});
  SearchResult result = merge_census(plan.at("method"),
                                     {.kind = datasets::kind_named(plan.at("kind")),
                                      .max_vertices = plan.at("max_vertices"),
                                      .is_census = true},
                                     store);
  result.assumed_unchanged = assumed;
  if (!assumed.empty()) plan["assumed_unchanged"] = assumed;
  clear_for_copy(folder, names_of_census(folder), arguments);
  plan["shard"] = plan["shards"] = 1;
  support::write_file(plan_path(folder.path()), json_text(plan, 2));
  harness::CensusStore merged({folder.path()});
  for (const harness::OrderCount& count : result.orders) keep_order(count, merged);
  folder.write_reports(counterexample_files(result));
  return present_search(result, arguments);
}

}  // namespace rsvp::cli
