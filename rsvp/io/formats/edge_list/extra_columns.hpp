#pragma once

#include <set>

#include "rsvp/io/formats/edge_list/column_names.hpp"

namespace rsvp::formats {

/// Watches a table of more than two columns whose ends are only guessed. Ignoring the other columns
/// would make an edge list of almost any table, so this looks for signs of what else it is.
class ExtraColumns {
 public:
  /// `fields` starts at the first end, and `ends` are the vertices of its first two.
  void observe(std::span<const std::string_view> fields, Edge ends);

  /// Fails if the table is no edge list, and refuses it if the ends may be other columns.
  /// `offset` is the first end's column, from 0.
  void check(const Reading& reading, const VertexNames& vertices, std::size_t offset) const;

 private:
  void observe_run(std::span<const std::string_view> fields);
  [[nodiscard]] bool may_be_triples(const VertexNames& vertices) const;

  std::size_t rows_ = 0;
  std::size_t width_ = 0;
  bool is_binary_ = true;
  bool is_numeric_ = true;
  /// In five or more columns of whole numbers, the highest in the ends and in the others.
  std::array<std::uint64_t, 2> highest_{};

  /// Whether the first column counts up, as an index would, beside columns of whole numbers.
  bool is_run_ = true;
  std::uint64_t run_start_ = 0;
  std::size_t steps_off_path_ = 0;
  std::set<std::pair<std::uint64_t, std::uint64_t>> later_pairs_;

  /// For each vertex, a bit for each of the two columns that it stands in.
  std::vector<unsigned char> sides_;
  bool shares_vertices_ = false;
  VertexNames third_names_;  ///< What the third column holds that could be a vertex.
};

/// The keys and values of networkx's `{'weight': 2, 'colour': 'red'}`. Strings keep their quotes.
std::vector<std::pair<std::string_view, std::string_view>> parse_attributes(
    std::string_view text, const Position& position);

}  // namespace rsvp::formats
