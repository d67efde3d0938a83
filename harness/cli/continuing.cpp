#include "harness/cli/continuing.hpp"

#include <fmt/format.h>

#include "datasets/address.hpp"
#include "datasets/pattern.hpp"
#include "harness/methods/registry.hpp"
#include "harness/outside/recorded_command.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

using harness::CommandLine;
using Values = std::vector<std::string>;

bool adds_programs(const std::string& flag) {
  return flag.starts_with("external") || flag == "generator";
}

/// The columns are left to run.json, which has them whatever gave them.
bool is_lasting(const std::string& flag) {
  static const datasets::Pattern name("[a-z][a-z-]*");
  return name.matches(flag) &&
         !is_one_of(flag, {"out", "resume", "retry", "overwrite", "assume-unchanged", "threads",
                           "verbose", "place", "placement", "methods"});
}

/// The cache has the graphs that the mirror gave.
void go_offline(CommandLine& line) {
  line.flags.erase("mirror");
  line.flags["offline"] = {};
}

std::string mirror_of(const CommandLine& line) {
  const auto found = line.flags.find("mirror");
  return found == line.flags.end() || found->second.empty() ? "" : found->second[0];
}

/// A folder from elsewhere must neither run a program nor choose whom to contact.
CommandLine trusted_part(CommandLine line) {
  std::erase_if(line.flags, [](const auto& flag) { return !is_lasting(flag.first); });
  // A flag that lacks its value takes the next word for it, be that a flag or the "--" before
  // names.
  std::erase_if(line.flags,
                [](const auto& flag) { return adds_programs(flag.first) && flag.second.empty(); });
  if (line.is_own) return line;
  for (std::string& name : line.names) {
    if (name.starts_with('-')) name.insert(0, "./");
  }
  if (datasets::is_web_address(mirror_of(line))) go_offline(line);
  for (auto& [flag, values] : line.flags) {
    if (adds_programs(flag)) std::ranges::transform(values, values.begin(), harness::external_name);
  }
  return line;
}

/// The earlier programs in their order, each as it is given now if it is, and then the new ones.
Values joined_programs(const std::string& flag, const Values& earlier, Values given, bool is_own) {
  Values all;
  for (const std::string& definition : earlier) {
    const std::string name = harness::external_name(definition);
    const auto again = std::ranges::find(given, name, harness::external_name);
    if (again == given.end() && name == definition) {
      throw Error(fmt::format("give --{} '{}=COMMAND' again: {}", flag, name,
                              is_own
                                  ? "it may hold a secret, so the run has not kept it"
                                  : "this folder is a copy, so no command in it is run unasked"));
    }
    all.push_back(again == given.end() ? definition : *again);
    if (again != given.end()) given.erase(again);
  }
  std::ranges::move(given, std::back_inserter(all));
  return all;
}

Values words_of(const CommandLine& line) {
  Values words{line.command};
  for (const auto& [flag, values] : line.flags) {
    if (values.empty()) words.push_back("--" + flag);
    for (const std::string& value : values) {
      words.push_back(fmt::format("--{}={}", flag, value));
      if (!value.empty()) continue;
      words.back().pop_back();
      words.emplace_back();
    }
  }
  if (!line.names.empty()) words.emplace_back("--");
  words.insert(words.end(), line.names.begin(), line.names.end());
  return words;
}

}  // namespace

CommandLine lasting_part(CommandLine line) {
  std::erase_if(line.flags, [](const auto& flag) { return !is_lasting(flag.first); });
  if (datasets::without_secrets(mirror_of(line)) != mirror_of(line)) go_offline(line);
  for (auto& [flag, values] : line.flags) {
    if (!adds_programs(flag)) continue;
    for (std::string& definition : values) {
      const std::string name = harness::external_name(definition);
      const std::string command = definition.substr(name.size() + 1);
      if (harness::recorded_command(command) != command) definition = name;
    }
  }
  return line;
}

void keep_first_limits(CommandLine& line, const std::filesystem::path& folder) {
  const CommandLine first = harness::load_command_line(folder).value_or(CommandLine());
  for (const char* const limit : {"timeout", "solver-timeout", "confirm-timeout", "memory"}) {
    line.flags.erase(limit);
    if (first.flags.contains(limit)) line.flags[limit] = first.flags.at(limit);
  }
}

std::optional<Values> words_to_continue(const Arguments& arguments) {
  CommandLine line = arguments.typed;
  if (!is_one_of(line.command, {"run", "reproduce"}) || !(arguments.resume || arguments.retry))
    return std::nullopt;
  const std::optional<CommandLine> kept = harness::load_command_line(arguments.run_folder());
  if (!kept) return std::nullopt;
  if (line.names.empty() && kept->command == "reproduce") line.command = kept->command;
  if (line.command != kept->command) return std::nullopt;

  CommandLine earlier = trusted_part(*kept);
  if (line.flags.contains("mirror")) earlier.flags.erase("offline");
  if (line.names.empty()) line.names = earlier.names;
  for (const auto& [flag, values] : earlier.flags) {
    const auto [given, is_new] = line.flags.try_emplace(flag);
    if (adds_programs(flag)) {
      given->second = joined_programs(flag, values, given->second, earlier.is_own);
    } else if (is_new || is_one_of(flag, {"cap", "vectors"})) {
      std::erase_if(given->second, [&known = values](const std::string& one) {
        return std::ranges::count(known, one) != 0;
      });
      given->second.insert(given->second.begin(), values.begin(), values.end());
    }
  }
  return words_of(line);
}

}  // namespace rsvp::cli
