#pragma once

#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {

/// What an edge list says of itself, in its opening comments or its first row.
struct Declarations {
  std::optional<Direction> direction;
  std::optional<std::uint64_t> vertices;
  std::optional<std::uint64_t> edges;
  std::size_t line = 0;  ///< Of the counts.

  /// SNAP starts with `# Directed graph` and `# Nodes: N Edges: M`. KONECT starts with `% asym`
  /// and `% M N N`.
  void read_comment(std::string_view comment, const Position& position);

  /// Checks the number of vertices, and adds those that are declared and in no edge.
  void complete(VertexNames& names, const Position& position) const;

 private:
  bool is_konect_ = false;
};

}  // namespace rsvp::formats
