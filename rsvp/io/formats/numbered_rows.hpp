#pragma once

#include "rsvp/io/formats/file_format.hpp"
#include "rsvp/io/symmetry.hpp"

namespace rsvp::formats {

/// For formats whose k-th row lists the neighbours of the k-th vertex, by their numbers.
class NumberedRows {
 public:
  NumberedRows(Reading& reading, std::uint64_t order, Vertex first_vertex);

  /// Returns the edge's index.
  std::size_t add(std::string_view neighbour);
  /// Adds the neighbours that follow the degree at `words[at]`, and returns the place after them.
  std::size_t add_counted(const Fields& words, std::size_t at);
  void end_row();

  [[nodiscard]] Vertex row() const { return row_; }
  [[nodiscard]] bool is_complete() const { return row_ == draft.order(); }
  /// In a trial, whether each edge so far is listed at both ends.
  [[nodiscard]] bool is_symmetric() const { return symmetry_.holds(); }
  [[nodiscard]] std::size_t edges_seen_twice() const { return symmetry_.returns(); }

  /// Moves to the next row's words. Fails if the file ends first.
  void require_row(Fields& words);

  Draft draft;

 private:
  Reading& reading_;
  Symmetry symmetry_;
  Vertex row_ = 0;
};

/// The order in the line `Graph 3, order 10.`, which nauty's listg puts above each graph.
std::optional<std::uint64_t> listg_order(const Fields& words);

}  // namespace rsvp::formats
