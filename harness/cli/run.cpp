// `reproduce` and `run`, which differ only in their families and defaults.
#include <csignal>

#include <fmt/format.h>

#include "datasets/catalog.hpp"
#include "harness/cli/arguments.hpp"
#include "harness/external/pair_solver.hpp"
#include "harness/external/program.hpp"
#include "harness/external/recorded_command.hpp"
#include "harness/methods/registry.hpp"
#include "harness/methods/seeds.hpp"
#include "harness/results/paper.hpp"
#include "rsvp/parallel.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

using harness::Existing;
using harness::Experiment;
using Names = std::vector<std::string>;

constexpr double quick_confirm_seconds = 0.2;
constexpr double quick_cross_check_seconds = 0.02;

bool is_quick(const std::string& scale) {
  if (scale != "quick" && scale != "full")
    throw Error(support::unknown_name("scale", scale, {"quick", "full"}));
  return scale == "quick";
}

harness::Rule rule_of(const Arguments& arguments) {
  if (arguments.rule != "noise" && arguments.rule != "brec")
    throw Error(support::unknown_name("rule", arguments.rule, {"noise", "brec"}));
  if (arguments.ridge != 0 && arguments.rule != "brec")
    throw Error(setting("ridge") + " needs " + setting("rule", "brec"));
  return {.is_brec = arguments.rule == "brec", .ridge = arguments.ridge};
}

/// Of a command that follows its equals sign.
std::string recorded(const std::string& command) {
  return command.empty() ? "" : '=' + harness::recorded_command(command.substr(1));
}

/// With --seeds, a command that has {seed} in it is run for each.
void add_program(Experiment& experiment, const Arguments& arguments, const std::string& definition,
                 bool is_streaming) {
  const std::string name = harness::external_name(definition);
  const std::string command = definition.substr(name.size());
  const harness::Protocol protocol{
      .is_streaming = is_streaming,
      .prints_vectors = std::ranges::count(arguments.vector_methods, name) != 0,
      .rule = experiment.rule};
  constexpr std::string_view mark = "{seed}";
  const auto make = [&](const std::string& column, std::optional<Word> seed) {
    std::string own = command;
    for (std::size_t at = 0; seed && (at = own.find(mark)) != std::string::npos;)
      own.replace(at, mark.size(), std::to_string(*seed));
    return harness::make_external(column + own, protocol);
  };
  const bool is_seeded = command.find(mark) != std::string::npos;
  add_model(experiment, name, {command, recorded(command)},
            harness::parse_seeds(is_seeded ? arguments.seeds : Names()), make);
}

void add_pair_solver(Experiment& experiment, const std::string& definition, bool is_streaming) {
  const harness::Command command = harness::parse_command(definition);
  const std::string typed = definition.substr(command.name.size());
  add_model(experiment, command.name, {typed, recorded(typed)}, {},
            [&](const std::string& /*column*/, std::optional<Word> /*seed*/) {
              return harness::make_pair_solver(command, is_streaming);
            });
}

void require_use_of_flags(const Experiment& experiment, const Arguments& arguments) {
  const auto has = [&](const auto& is_wanted) {
    return std::ranges::any_of(experiment.methods,
                               [&](const auto& one) { return is_wanted(*one); });
  };
  if (experiment.rule.is_brec &&
      !has([](const auto& one) { return one.traits().needs_pairs && !one.traits().makes_claims; }))
    throw Error("--rule judges vectors, so it needs --vectors");
  if (!arguments.seeds.empty() && !has([](const auto& one) { return !one.members().empty(); }))
    throw Error("--seeds needs an external method whose command has {seed} in it");
}

void add_methods(Experiment& experiment, const Arguments& arguments, const Names& defaults,
                 const Additions& additions) {
  const Names& asked = arguments.methods.empty() ? defaults : arguments.methods;
  for (const std::string& name : harness::with_groups_expanded(asked)) {
    experiment.methods.push_back(harness::make_method(name));
  }
  experiment.rule = rule_of(arguments);
  for (const std::string& definition : arguments.externals)
    add_program(experiment, arguments, definition, /*is_streaming=*/false);
  for (const std::string& definition : arguments.streaming_externals)
    add_program(experiment, arguments, definition, /*is_streaming=*/true);
  for (const std::string& definition : arguments.pair_solvers)
    add_pair_solver(experiment, definition, /*is_streaming=*/false);
  for (const std::string& definition : arguments.streaming_pair_solvers)
    add_pair_solver(experiment, definition, /*is_streaming=*/true);
  if (additions.add_models) additions.add_models(experiment);
  require_use_of_flags(experiment, arguments);
  for (const std::string& name : arguments.vector_methods) {
    const auto method = std::ranges::find(experiment.methods, name, &harness::Method::name);
    if (method == experiment.methods.end() || !(*method)->gives_embeddings())
      throw Error("--vectors takes the names of external methods, not " + quote(name));
  }
  Names columns(experiment.methods.size());
  std::ranges::transform(experiment.methods, columns.begin(), &harness::Method::name);
  require_columns(arguments.terminal.placed, columns);
  for (const std::string& cap : arguments.caps) {
    const std::size_t equals = cap.find('=');
    const std::string name = cap.substr(0, equals);
    const auto order = parse_count(cap.substr(equals + 1));
    if (equals == std::string::npos || !order || std::ranges::count(columns, name) == 0) {
      throw Error("--cap takes METHOD=N for a method of this run, not " + quote(cap));
    }
    experiment.caps[name] = std::min<std::uint64_t>(*order, std::numeric_limits<Vertex>::max());
  }
}

void set_limits(Experiment& experiment, const Arguments& arguments) {
  if (arguments.timeout > 0) experiment.timeout = arguments.timeout;
  if (arguments.memory_megabytes > 0) experiment.memory_megabytes = arguments.memory_megabytes;
  if (experiment.load.quick) {
    experiment.confirm_timeout = quick_confirm_seconds;
    experiment.cross_check_timeout = quick_cross_check_seconds;
  }
  const bool has_solver_limit = arguments.solver_timeout > 0;
  experiment.solver_timeout = has_solver_limit ? arguments.solver_timeout : experiment.timeout;
  for (double* const limit : {&experiment.confirm_timeout, &experiment.cross_check_timeout}) {
    *limit = has_solver_limit ? arguments.solver_timeout : std::min(*limit, experiment.timeout);
    if (arguments.confirm_timeout > 0) *limit = arguments.confirm_timeout;
  }
}

void apply_flags(Experiment& experiment, const Arguments& arguments, const Names& default_methods,
                 const Additions& additions = {}) {
  const bool resumes = arguments.resume || arguments.retry;
  if (resumes && arguments.overwrite) {
    throw Error(fmt::format("give {} or {}, not both",
                            switch_on(arguments.resume ? "resume" : "retry"),
                            switch_on("overwrite")));
  }
  experiment.notify = notify;
  add_methods(experiment, arguments, default_methods, additions);
  set_limits(experiment, arguments);
  experiment.processes = thread_count(arguments.threads);
  experiment.numberings = arguments.numberings;
  experiment.cache = arguments.cache;
  experiment.shard = harness::parse_shard(arguments.shard);
  if (experiment.shard.count > 1 && arguments.out.empty())
    throw Error("each shard needs its own folder: give --out");
  experiment.out = arguments.out.empty() ? "results/latest" : arguments.out;
  if (arguments.out.empty()) experiment.existing = Existing::set_aside;
  if (resumes) experiment.existing = Existing::resume;
  if (arguments.overwrite) experiment.existing = Existing::overwrite;
  experiment.assumes_unchanged = arguments.assume_unchanged;
  experiment.retries = arguments.retry;
  if (arguments.terminal.is_verbose) experiment.remark = notify;
}

int conduct_and_present(const Experiment& experiment, const Arguments& arguments) {
  try {
    return present(harness::conduct(experiment), experiment.out, arguments);
  } catch (const harness::Interrupted& interrupt) {
    if (interrupt.signal != SIGPIPE)
      notify("finished work is kept; the same command with --resume continues");
    throw;
  }
}

}  // namespace

std::vector<datasets::Family> paper_families() {
  std::vector<datasets::Family> all;
  for (const int table : {1, 2}) {
    for (const harness::PaperRow& row : harness::paper_rows(table))
      all.push_back(datasets::find_family(row.id));
  }
  return all;
}

int reproduce(const Arguments& arguments) {
  Experiment experiment{.command = "reproduce", .load = arguments.load_options()};
  experiment.load.quick = is_quick(arguments.scale.empty() ? "quick" : arguments.scale);
  experiment.families = paper_families();
  // A round of fwlK takes n^(K+1) steps, and gdwl n^3 modular products.
  experiment.caps = {{"fwl3", 100}, {"gdwl", 200}};
  if (experiment.load.quick) experiment.caps = {{"fwl2", 600}, {"fwl3", 64}, {"gdwl", 128}};
  apply_flags(experiment, arguments,
              {"wl1", "fwl2", "rsvp", "rsvp-refined", "rsvp-plus", "fwl3", "gdwl"});
  return conduct_and_present(experiment, arguments);
}

void add_model(Experiment& experiment, const std::string& name, const Definition& definition,
               const std::vector<Word>& seeds, const ModelMaker& make) {
  const auto add = [&](const harness::MethodPointer& method) {
    experiment.methods.push_back(method);
    experiment.externals.push_back(method->name() + definition.recorded);
    experiment.typed_externals.push_back(method->name() + definition.typed);
    return method;
  };
  if (!name.empty()) harness::require_free_name(name);
  if (seeds.empty() || name.empty()) {
    add(make(name, std::nullopt));
    return;
  }
  std::vector<harness::MethodPointer> members(seeds.size());
  std::ranges::transform(seeds, members.begin(), [&](Word seed) {
    return add(make(harness::seed_column(name, seed), seed));
  });
  add(harness::make_union(name, std::move(members)));
}

Experiment planned_run(const Arguments& arguments, const Additions& additions) {
  Experiment experiment{.pairing = arguments.pairing, .load = arguments.load_options()};
  experiment.load.quick = is_quick(arguments.scale.empty() ? "full" : arguments.scale);
  for (const std::string& name : arguments.names) {
    const auto given = std::ranges::find(additions.families, name, &datasets::Family::id);
    datasets::Family& family = experiment.families.emplace_back(
        given != additions.families.end() ? *given : datasets::find_family(name));
    if (!arguments.pairing.empty()) datasets::set_pairing(family, arguments.pairing);
    if (!family.is_local && std::filesystem::exists(name))
      notify(fmt::format("{0} is taken as the catalog's family; write ./{0} for the path", name));
  }
  apply_flags(experiment, arguments, {"wl1", "fwl2", "rsvp"}, additions);
  return experiment;
}

int run(const Arguments& arguments) {
  if (!arguments.level.empty()) return run_at_level(arguments);
  return conduct_and_present(planned_run(arguments), arguments);
}

}  // namespace rsvp::cli
