#include "harness/outside/recorded_command.hpp"

#include <filesystem>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "datasets/checksum.hpp"
#include "datasets/pattern.hpp"
#include "harness/outside/command.hpp"
#include "rsvp/support/process.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

constexpr std::string_view hidden_mark = "…";

/// A word as the part that may be shown, and the rest.
struct SplitWord {
  std::string shown;
  std::string hidden;
};

/// `key` is the option or variable that the value may belong to.
bool is_harmless(const std::string& value, const std::string& key) {
  static const datasets::Pattern of_secret("key|token|secret|pass|pw|pin|auth|^-p$");
  // A number may follow an option's letter, as in -r4, unless that is -p.
  static const datasets::Pattern short_number(R"((-[a-oq-zA-Z]?)?([\d.]{1,4}|\{seed\}|\{size\}))");
  std::error_code no_file;
  if (std::filesystem::exists(value, no_file) || key == "-m") return true;
  if (of_secret.first_in(lower(key))) return false;
  return short_number.matches(value) || support::is_program(value);
}

std::vector<SplitWord> split_words_of(const std::vector<std::string>& words) {
  static const datasets::Pattern option("-[A-Za-z]|--[a-z-]{0,40}");
  static const datasets::Pattern key_and_sign("^(--[a-z_-]{1,40}|[A-Z_][A-Z_0-9]{0,40})=(?=[^=])");
  std::vector<SplitWord> all;
  std::string latest_option;
  for (const std::string& word : words) {
    const bool is_option = option.matches(word);
    const std::string key = key_and_sign.first_in(word).value_or("");
    const std::string value = word.substr(key.size());
    if (is_option || is_harmless(value, key.empty() ? latest_option : key)) {
      all.push_back({.shown = word});
    } else {
      all.push_back({.shown = key, .hidden = value});
    }
    latest_option = is_option ? word : "";
  }
  return all;
}

}  // namespace

std::string recorded_command(const std::string& command) {
  std::vector<std::string> words;
  bool hides_any = false;
  for (const auto& [shown, hidden] : split_words_of(split_command(command))) {
    hides_any |= !hidden.empty();
    words.push_back(shown + std::string(hidden.empty() ? "" : hidden_mark));
  }
  return hides_any ? fmt::format("{}", fmt::join(words, " ")) : command;
}

std::string without_hidden_values(std::string text, const std::vector<std::string>& words) {
  constexpr std::size_t shortest_secret = 6;
  for (const auto& [shown, hidden] : split_words_of(words)) {
    if (hidden.size() < shortest_secret) continue;
    for (std::size_t at = 0; (at = text.find(hidden, at)) != std::string::npos;)
      text.replace(at, hidden.size(), hidden_mark);
  }
  return text;
}

std::string digest_of_commands(const std::vector<std::string>& commands) {
  return datasets::password_hash(fmt::format("{}", fmt::join(commands, "\n"))).substr(0, 8);
}

}  // namespace rsvp::harness
