// The requests in which the program calls Python's functions.
#include "harness/cli/serve.hpp"
#include "harness/methods/registry.hpp"
#include "harness/methods/seeds.hpp"
#include "harness/outside/pair_solver.hpp"
#include "harness/report/counterexample.hpp"
#include "harness/report/diagrams.hpp"
#include "harness/run/python_data_sets.hpp"
#include "harness/run/python_method.hpp"

namespace rsvp::cli {
namespace {

/// Python describes a function only where its answers cannot show that it is unchanged.
harness::ProgramSource source_of(const std::string& model, const Json& head) {
  if (!head.at("sources").contains(model)) return {};
  const Json& source = head["sources"][model];
  return {.function_digest = source.at("digest"),
          .function_text = source.at("text"),
          .search_path = source.at("search_path").get<std::vector<std::string>>()};
}

void add_functions(harness::Experiment& experiment, const Json& head, const Arguments& arguments,
                   const harness::PythonChannel& channel) {
  experiment.options.trained = head.at("trains");
  const std::string definition = "=a Python function";
  for (const std::string& model : head.at("models").get<std::vector<std::string>>()) {
    const harness::PythonMethodOptions options{.rule = experiment.rule(),
                                               .trains = experiment.options.trained,
                                               .has_level = !experiment.options.level.empty(),
                                               .seed = experiment.load.seed,
                                               .notify = notify,
                                               .source = source_of(model, head)};
    const auto make = [&](const std::string& column, std::optional<Word> seed) {
      return experiment.python_methods.emplace_back(std::make_shared<harness::PythonMethod>(
          column, harness::PythonFunction(channel, model, seed, head.at("batch")), options));
    };
    add_model(experiment, model, {definition, definition}, harness::parse_seeds(arguments.seeds),
              make);
  }
}

void add_solvers(harness::Experiment& experiment, const Json& head) {
  const std::string definition = "=a Python solver";
  for (const Json& solver : head.at("solvers")) {
    const harness::Command command{.name = solver.at("name"),
                                   .words = solver.at("words").get<std::vector<std::string>>(),
                                   .temporary_folder = solver.at("folder")};
    add_model(experiment, command.name, {definition, definition}, {},
              [&](const std::string& /*column*/, std::optional<Word> /*seed*/) {
                return harness::make_python_solver(command, source_of(command.name, head));
              });
  }
}

harness::Subject subject_in_python(const std::string& model, const Json& head,
                                   const harness::PythonChannel& channel) {
  const auto python_method = std::make_shared<harness::PythonMethod>(
      model, harness::PythonFunction(channel, model, std::nullopt, head.at("batch")),
      harness::PythonMethodOptions{.notify = notify});
  return {
      model,
      [python_method](std::span<const InputGraph> graphs, bool /*may_be_hard*/) {
        datasets::Dataset dataset;
        for (const InputGraph& named : graphs)
          dataset.instances.push_back({harness::graph6_of(named.graph.skeleton()), named.graph});
        return python_method->judge_all(dataset);
      },
      source_of(model, head)};
}

}  // namespace

Message serve_evaluation(const Message& request, const harness::PythonChannel& channel) {
  const Json& head = request.head;
  const Arguments arguments = flags_in(request);
  Additions additions{.add_models = [&](harness::Experiment& planned) {
    add_functions(planned, head, arguments, channel);
    add_solvers(planned, head);
  }};
  for (const Json& id : head.at("data_sets")) {
    datasets::Family& family =
        additions.families.emplace_back(harness::family_in_python(channel, id));
    if (!head.at("solvers").empty()) family.pairing = datasets::Pairing::same_size;
  }
  harness::Experiment experiment = planned_run(arguments, additions);
  experiment.shows_progress = head.at("shows_progress");
  if (!experiment.python_methods.empty())
    experiment.preview = std::bind_front(harness::show_labels, std::cref(channel));
  return run_message(harness::conduct(experiment), experiment.out, arguments.terminal);
}

Message serve_counterexample(const Message& request, const harness::PythonChannel& channel) {
  std::map<std::string, harness::Subject> functions;
  for (const std::string& model : request.head.at("models").get<std::vector<std::string>>()) {
    harness::require_free_name(model);
    functions.emplace(model, subject_in_python(model, request.head, channel));
  }
  const harness::SearchResult result =
      search_for_pair(flags_in(request), std::move(functions), request.head.at("shows_progress"));
  return {.head = {{"report", counterexample_json(result)},
                   {"text", counterexample_text(result)},
                   {"svg", result.pair ? harness::graphs_as_svg(result.pair->graphs) : ""},
                   {"failure", census_failures(result).first}}};
}

}  // namespace rsvp::cli
