#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rsvp/graph/graph.hpp"

namespace rsvp::input {

/// Numbers names in order of first appearance. Unicode's two spellings of an accented letter, as
/// one character or with a mark after it, are one name.
class VertexNames {
 public:
  Vertex intern(std::string_view name);
  /// The same, where only equal bytes are one name.
  Vertex intern_verbatim(std::string_view name);
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;
  [[nodiscard]] std::size_t size() const { return names_.size(); }
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  std::vector<std::string> release() { return std::move(names_); }

 private:
  /// Open addressing with part of the hash in each slot. A node-based map takes three times the
  /// memory, and reads each name that it passes.
  struct Slot {
    std::uint32_t hash = 0;
    Vertex number = 0;  ///< One more than the vertex; 0 is empty.
  };

  /// Where the name is, or the empty slot where it belongs.
  [[nodiscard]] std::size_t place_of(std::string_view name, std::uint32_t hash) const;

  std::vector<std::string> names_;
  std::vector<Slot> slots_;
};

}  // namespace rsvp::input
