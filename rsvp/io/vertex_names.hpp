#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rsvp/graph/graph.hpp"
#include "rsvp/support/numbering.hpp"

namespace rsvp::input {

/// Numbers names in order of first appearance. Unicode's two spellings of an accented letter, as
/// one character or with a mark after it, are one name.
class VertexNames {
 public:
  Vertex intern(std::string_view name);
  /// The same, where only equal bytes are one name.
  Vertex intern_verbatim(std::string_view name) { return names_.add(name).number; }
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;
  [[nodiscard]] std::size_t size() const { return names_.count(); }
  [[nodiscard]] const std::vector<std::string>& names() const { return names_.keys(); }
  std::vector<std::string> release() { return names_.release(); }

 private:
  support::Numbering<std::vector<std::string>, std::hash<std::string_view>> names_;
};

}  // namespace rsvp::input
