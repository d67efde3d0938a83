// `reproduce` and `run`, which differ only in their families and defaults.
#include <csignal>

#include <fmt/format.h>

#include "datasets/catalog.hpp"
#include "harness/cli/arguments.hpp"
#include "harness/cli/continuing.hpp"
#include "harness/cli/run_families.hpp"
#include "harness/methods/registry.hpp"
#include "harness/methods/seeds.hpp"
#include "harness/outside/pair_solver.hpp"
#include "harness/outside/program.hpp"
#include "harness/outside/recorded_command.hpp"
#include "harness/outside/task_program.hpp"
#include "harness/results/paper.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/support/parallel.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

using harness::Existing;
using harness::Experiment;
using Names = std::vector<std::string>;

/// Checks the choices, and fills in the defaults that all commands share.
harness::RunOptions settled(harness::RunOptions options) {
  constexpr double default_seconds = 60;
  constexpr std::size_t default_megabytes = 4096;
  constexpr double quick_search_seconds = 2;
  const bool has_own_limit = options.timeout != 0 || options.judges.solver != 0;
  support::index_of_name("scale", options.scale, {"quick", "full"});
  if (!options.level.empty()) harness::level_named(options.level);
  if (!options.task.empty())
    support::index_of_name("task", options.task, {"pairs", "symmetries", "canonical"});
  if (options.task == "pairs") options.task.clear();
  std::ranges::sort(options.sizes);
  options.sizes.erase(std::unique(options.sizes.begin(), options.sizes.end()), options.sizes.end());
  if (!options.rule.empty()) support::index_of_name("rule", options.rule, {"noise", "brec"});
  if (options.rule == "noise") options.rule.clear();
  if (options.ridge != 0 && options.rule != "brec")
    throw Error(setting("ridge") + " needs " + setting("rule", "brec"));
  if (options.timeout == 0) options.timeout = default_seconds;
  if (options.memory_mb == 0) options.memory_mb = default_megabytes;

  const harness::JudgeTimeouts given = options.judges;
  const auto limit_of_judges = [&](double at_quick_scale, double at_full_scale) {
    if (given.confirm > 0) return given.confirm;
    if (given.solver > 0) return given.solver;
    return std::min(options.scale == "quick" ? at_quick_scale : at_full_scale, options.timeout);
  };
  options.judges = {.solver = given.solver > 0 ? given.solver : options.timeout,
                    .confirm = limit_of_judges(0.2, 2),
                    .cross_check = limit_of_judges(0.02, 0.25)};
  if (options.scale == "quick" && !has_own_limit) options.judges.search = quick_search_seconds;
  return options;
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
      .prints_vectors = std::ranges::count(arguments.options.vectors, name) != 0,
      .rule = experiment.rule()};
  constexpr std::string_view mark = "{seed}";
  const auto make = [&](const std::string& column, std::optional<Word> seed) {
    const std::string own = column + (seed ? harness::filled_in(command, mark, *seed) : command);
    if (experiment.options.task.empty()) return harness::make_external(own, protocol);
    return harness::make_task_program(harness::parse_command(own), is_streaming);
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
  if (experiment.rule().is_brec &&
      !has([](const auto& one) { return one.traits().needs_pairs && !one.traits().makes_claims; }))
    throw Error(setting("rule") + " judges vectors, so it needs " + setting("vectors"));
  if (!arguments.seeds.empty() && !has([](const auto& one) { return !one.members().empty(); }))
    throw Error(setting("seeds") + " needs an external method whose command has {seed} in it");
}

/// The built-in columns. A run that is resumed keeps its own, and gains those that are named.
Names built_in_columns(const Arguments& arguments, const Names& defaults) {
  const Names& given = arguments.options.methods;
  const bool resumes = (arguments.resume || arguments.retry) &&
                       harness::kind_of_run_in(arguments.run_folder()) == harness::RunKind::records;
  if (!resumes) return harness::with_groups_expanded(given.empty() ? defaults : given);
  const harness::Run earlier{harness::load_description(arguments.run_folder())};
  const Names own = earlier.external_columns();
  Names columns = earlier.columns();
  std::erase_if(columns,
                [&](const std::string& name) { return std::ranges::count(own, name) != 0; });
  for (const std::string& name : harness::with_groups_expanded(given)) {
    if (std::ranges::count(columns, name) == 0) columns.push_back(name);
  }
  return columns;
}

void add_methods(Experiment& experiment, const Arguments& arguments, const Names& defaults,
                 const Additions& additions) {
  for (const std::string& name : built_in_columns(arguments, defaults))
    experiment.methods.push_back(harness::make_method(name));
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
  for (const std::string& name : arguments.options.vectors) {
    const auto method = std::ranges::find(experiment.methods, name, &harness::Method::name);
    if (method == experiment.methods.end() || !(*method)->gives_embeddings())
      throw Error(setting("vectors") + " takes the names of external methods, not " + quote(name));
  }
  Names columns(experiment.methods.size());
  std::ranges::transform(experiment.methods, columns.begin(), &harness::Method::name);
  require_columns(arguments.terminal.placed, columns);
  for (const auto& [name, order] : arguments.options.caps) {
    if (std::ranges::count(columns, name) == 0)
      throw Error(setting("cap") + " takes METHOD=N for a method of this run, not " + quote(name));
  }
}

Experiment experiment_for(const char* command, const char* default_scale, Arguments arguments) {
  if (arguments.options.scale.empty()) arguments.options.scale = default_scale;
  return {
      .command = command, .options = settled(arguments.options), .load = arguments.load_options()};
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
  experiment.processes = thread_count(arguments.threads);
  experiment.cache = arguments.cache;
  experiment.shard = harness::parse_shard(arguments.shard);
  if (experiment.shard.count > 1 && arguments.out.empty())
    throw Error("each shard needs its own folder: give " + setting("out"));
  experiment.out = arguments.run_folder();
  if (arguments.out.empty()) experiment.existing = Existing::set_aside;
  if (resumes) experiment.existing = Existing::resume;
  if (arguments.overwrite) experiment.existing = Existing::overwrite;
  experiment.assumes_unchanged = arguments.assume_unchanged;
  experiment.retries = arguments.retry;
  if (arguments.terminal.is_verbose) experiment.remark = notify;
}

using GivenFlags = std::initializer_list<std::pair<const char*, bool>>;

void refuse_beside(const char* kind, GivenFlags flags) {
  for (const auto& [name, is_given] : flags) {
    if (is_given) throw Error(fmt::format("{} does not go with {}", setting(name), setting(kind)));
  }
}

/// `options` have their defaults, and the arguments' own do not.
void require_flags_of_its_kind(const Arguments& a, const harness::RunOptions& options) {
  if (!options.is_of_single_graphs()) {
    if (options.max_graphs == 0) return;
    throw Error(fmt::format("{} needs {} or {}; pairs have {}", setting("max-graphs"),
                            setting("task"), setting("level"), setting("max-pairs")));
  }
  const char* const kind = options.level.empty() ? "task" : "level";
  refuse_beside(kind, {{"pairing", !options.pairing.empty()},
                       {"max-pairs", options.max_pairs != 0},
                       {"rule", options.rule == "brec"},
                       {"placement", a.terminal.has_placement},
                       {"place", !a.terminal.placed.empty()},
                       {"confirm-timeout", a.options.judges.confirm != 0}});
  if (options.level.empty()) {
    return refuse_beside(kind, {{"external-pair", !a.pair_solvers.empty()},
                                {"external-pair-stream", !a.streaming_pair_solvers.empty()},
                                {"vectors", !options.vectors.empty()},
                                {"seeds", !a.seeds.empty()}});
  }
  refuse_beside(kind, {{"task", !options.task.empty()},
                       {"numberings", options.numberings != 0},
                       {"give-up", options.gives_up}});
  if (a.externals.size() + a.streaming_externals.size() + a.pair_solvers.size() +
          a.streaming_pair_solvers.size() !=
      0)
    throw Error(
        "a program gives nothing for each vertex; test your own model with "
        "rsvp.evaluate(..., level=) in Python");
}

void require_solvers(const Experiment& experiment) {
  for (const harness::MethodPointer& method : experiment.methods) {
    if (method->traits().solves_tasks) continue;
    throw Error(fmt::format("{} finds no groups or canonical forms; {} takes {} and programs",
                            method->name(), setting("task"),
                            fmt::join(harness::with_groups_expanded({"solvers"}), ", ")));
  }
}

void drop_methods_without_colours(Experiment& experiment, const Arguments& arguments) {
  std::erase_if(experiment.methods, [&](const harness::MethodPointer& method) {
    if (method->traits().has_colours || method->kind() == harness::MethodKind::external)
      return false;
    const std::string lack = method->name() + " has no value for a vertex or a pair";
    if (method->traits().is_complete ||
        std::ranges::count(arguments.options.methods, method->name()) != 0)
      throw Error(lack + "; take an invariant such as wl1, fwl2, swl or rsvp");
    notify(lack + ", so it is left out");
    return true;
  });
}

int conduct_and_present(Experiment experiment, const Arguments& arguments) {
  experiment.command_line = lasting_part(arguments.typed);
  if (arguments.retry) keep_first_limits(*experiment.command_line, arguments.run_folder());
  try {
    return present(harness::conduct(experiment), experiment.out, arguments);
  } catch (const harness::Interrupted& interrupt) {
    if (interrupt.signal != SIGPIPE) notify("finished work is kept; --resume continues it");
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
  Experiment experiment = experiment_for("reproduce", "quick", arguments);
  experiment.families = paper_families();
  // A round of fwlK takes n^(K+1) steps, and gdwl n^3 modular products. The user's own caps stay.
  if (experiment.load.quick) {
    experiment.options.caps.insert({{"fwl2", 600}, {"fwl3", 64}, {"gdwl", 128}});
  } else {
    experiment.options.caps.insert({{"fwl3", 100}, {"gdwl", 200}});
  }
  apply_flags(experiment, arguments,
              {"wl1", "fwl2", "rsvp", "rsvp-refined", "rsvp-plus", "fwl3", "gdwl"});
  return conduct_and_present(experiment, arguments);
}

void add_model(Experiment& experiment, const std::string& name, const Definition& definition,
               const std::vector<Word>& seeds, const ModelMaker& make) {
  const auto add = [&](const harness::MethodPointer& method) {
    experiment.methods.push_back(method);
    experiment.options.external.push_back(method->name() + definition.recorded);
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
  Experiment experiment = experiment_for("run", "full", arguments);
  const bool has_task = !experiment.options.task.empty();
  require_flags_of_its_kind(arguments, experiment.options);
  experiment.families = families_of_run(arguments, experiment.options, additions.families);
  apply_flags(experiment, arguments, has_task ? Names{"solvers"} : Names{"wl1", "fwl2", "rsvp"},
              additions);
  if (has_task) require_solvers(experiment);
  if (!experiment.options.level.empty()) drop_methods_without_colours(experiment, arguments);
  return experiment;
}

int run(const Arguments& arguments) {
  return conduct_and_present(planned_run(arguments), arguments);
}

}  // namespace rsvp::cli
