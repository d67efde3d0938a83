#pragma once

#include <memory>
#include <optional>
#include <string>

namespace rsvp::datasets {

/// A regular expression in ECMAScript's syntax. std::regex takes seconds to compile, so it is
/// compiled once, behind this.
class Pattern {
 public:
  /// Throws Error if it is malformed.
  explicit Pattern(const std::string& expression);

  [[nodiscard]] bool matches(const std::string& whole) const;
  /// The first piece of the text that matches.
  [[nodiscard]] std::optional<std::string> first_in(const std::string& text) const;

 private:
  struct Compiled;

  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace rsvp::datasets
