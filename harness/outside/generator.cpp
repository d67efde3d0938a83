#include "harness/outside/generator.hpp"

#include <fmt/format.h>

#include "harness/methods/registry.hpp"
#include "harness/outside/command.hpp"
#include "harness/outside/recorded_command.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/process.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

constexpr std::string_view size_mark = "{size}";

/// Throws Error with the cause if the program fails.
std::string generator_output(const std::vector<std::string>& words, const Limits& limits,
                             std::size_t most_bytes) {
  const auto work = [&] {
    support::Process process(words);
    process.close_input();
    std::string output = process.read_rest(most_bytes);
    if (const auto failure = process.wait()) throw Error(words[0] + ' ' + *failure);
    return output;
  };
  OutcomeOf<std::string> outcome = run_task(limits, work, Programs::for_a_task);
  if (outcome.status != Status::ok) throw Error(outcome.reason);
  if (trim(outcome.result).empty()) throw Error("it printed no graph");
  return std::move(outcome.result);
}

datasets::Source generated_source(const std::string& name, const std::string& command,
                                  std::optional<std::size_t> size, const GeneratorSetup& setup) {
  const std::string file = size ? std::to_string(*size) : "all";
  const std::vector<std::string> words = split_command(
      filled_in(filled_in(command, size_mark, size.value_or(0)), "{seed}", setup.seed));
  const auto generate = [=](std::size_t most_bytes) {
    if (auto earlier = setup.earlier_output ? setup.earlier_output(name, file) : std::nullopt)
      return std::move(*earlier);
    try {
      return generator_output(words, setup.limits, most_bytes);
    } catch (const Error& fault) {
      throw Error(fmt::format("the generator {} failed{}: {}", name, size ? " at size " + file : "",
                              fault.what()));
    }
  };
  return {.file = file, .command = recorded_command(command), .generate = generate};
}

}  // namespace

datasets::Family generated_family(const std::string& definition, const GeneratorSetup& setup) {
  const std::string name = external_name(definition);
  const std::string command = name == definition ? "" : definition.substr(name.size() + 1);
  if (name.empty() || trim(command).empty())
    throw Error("a generator is given as NAME=COMMAND, not " + quote(definition));
  const bool takes_size = command.find(size_mark) != std::string::npos;
  if (takes_size && setup.sizes.empty())
    throw Error(
        fmt::format("the generator {} has {}, so it needs {}", name, size_mark, setting("sizes")));
  if (!takes_size && !setup.sizes.empty())
    throw Error(fmt::format("the generator {} has no {} for {} to fill in", name, size_mark,
                            setting("sizes")));

  datasets::Family family{.id = name, .title = name, .may_relabel = true, .is_local = true};
  if (!takes_size) family.sources.push_back(generated_source(name, command, std::nullopt, setup));
  for (const std::size_t size : setup.sizes)
    family.sources.push_back(generated_source(name, command, size, setup));
  return family;
}

}  // namespace rsvp::harness
