#include "datasets/pattern.hpp"

#include <regex>

#include "rsvp/error.hpp"

namespace rsvp::datasets {

struct Pattern::Compiled {
  std::regex expression;
};

Pattern::Pattern(const std::string& expression) {
  try {
    compiled_ = std::make_shared<Compiled>(Compiled{std::regex(expression)});
  } catch (const std::regex_error&) {
    throw Error("expected a regular expression");
  }
}

bool Pattern::matches(const std::string& whole) const {
  return std::regex_match(whole, compiled_->expression);
}

std::optional<std::string> Pattern::first_in(const std::string& text) const {
  std::smatch match;
  if (!std::regex_search(text, match, compiled_->expression)) return std::nullopt;
  return match.str();
}

}  // namespace rsvp::datasets
