#include "harness/outside/command.hpp"

#include <utility>

#include <fmt/format.h>

#include "harness/methods/registry.hpp"
#include "rsvp/error.hpp"
#include "rsvp/support/process.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {

std::vector<std::string> split_command(std::string_view command) {
  std::vector<std::string> words;
  bool is_in_word = false;
  char quote = 0;
  for (std::size_t i = 0; i < command.size(); ++i) {
    const char c = command[i];
    if (quote == 0 && is_space(c)) {
      is_in_word = false;
      continue;
    }
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    const char next = i + 1 < command.size() ? command[i + 1] : '\0';
    if (c == '\\' && next != '\0' &&
        (quote == 0 || (quote == '"' && (next == '"' || next == '\\')))) {
      words.back() += command[++i];
    } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
      quote = quote == 0 ? c : '\0';
    } else {
      words.back() += c;
    }
  }
  if (quote != 0)
    throw Error(fmt::format("the command {} has an unclosed quote", rsvp::quote(command)));
  return words;
}

std::string filled_in(std::string text, std::string_view mark, std::uint64_t value) {
  for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos;)
    text.replace(at, mark.size(), std::to_string(value));
  return text;
}

Command parse_command(const std::string& definition) {
  const std::string name = external_name(definition);
  auto words = split_command(name == definition ? "" : definition.substr(name.size() + 1));
  if (name.empty() || words.empty()) {
    throw Error("an external method is given as NAME=COMMAND, not " + quote(definition));
  }
  require_free_name(name);
  if (!support::is_program(words[0])) {
    throw Error(fmt::format("{}: there is no program {} that can be run", name, quote(words[0])));
  }
  return {.name = name, .words = std::move(words)};
}

}  // namespace rsvp::harness
