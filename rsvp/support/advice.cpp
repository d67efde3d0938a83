#include "rsvp/support/advice.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace rsvp {
namespace {

constexpr std::size_t npos = std::string_view::npos;

AdviceWording front_ends_wording = as_flag;

/// Between these marks, each of which is spelled as `escaped` in the text itself.
std::string enclosed(std::string_view text, char mark, std::string_view escaped) {
  std::string result(1, mark);
  for (const char c : text) result += c == mark ? escaped : std::string_view(&c, 1);
  return result + mark;
}

std::string shell_word(const std::string& value) {
  const auto is_plain = [](unsigned char c) {
    return c >= 128 || std::isalnum(c) != 0 || std::string_view("_-.,:/+").find(c) != npos;
  };
  return std::ranges::all_of(value, is_plain) ? value : enclosed(value, '\'', R"('\'')");
}

}  // namespace

std::string as_flag(const Advice& advice) {
  std::vector<std::string> flags;
  flags.reserve(advice.values.size());
  for (const std::string& value : advice.values)
    flags.push_back(fmt::format("--{} {}", advice.name, shell_word(value)));
  return flags.empty() ? fmt::format("--{}", advice.name)
                       : fmt::format("{}", fmt::join(flags, " "));
}

std::string as_keyword(const Advice& advice) {
  std::string keyword = std::string(advice.name) + '=';
  std::ranges::replace(keyword, '-', '_');
  if (advice.is_switch) return keyword + "True";
  std::vector<std::string> strings;
  strings.reserve(advice.values.size());
  for (const std::string& value : advice.values) strings.push_back(enclosed(value, '"', R"(\")"));
  const std::string listed = fmt::format("{}", fmt::join(strings, ", "));
  return keyword + (strings.size() > 1 ? '[' + listed + ']' : listed);
}

void word_advice(AdviceWording wording) {
  front_ends_wording = wording;
}

std::string setting(std::string_view name, std::string_view value) {
  return value.empty() ? settings(name, {}) : settings(name, {std::string(value)});
}

std::string settings(std::string_view name, std::vector<std::string> values) {
  return front_ends_wording({.name = name, .values = std::move(values)});
}

std::string switch_on(std::string_view name) {
  return front_ends_wording({.name = name, .is_switch = true});
}

}  // namespace rsvp
