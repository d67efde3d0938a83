#pragma once

#include "rsvp/io/formats/file_format.hpp"
#include "rsvp/io/symmetry.hpp"

namespace rsvp::formats {

/// A matrix's entry: a number, a truth value, or a blank for 0.
std::optional<double> parse_entry(std::string_view text);

/// Collects the rows of one square matrix, and what they show about the file.
class MatrixRows {
 public:
  MatrixRows(Reading& reading, std::size_t order);

  /// Entries that are missing at the end are 0.
  void add_row(std::span<const std::string_view> entries);
  /// A row such as `0110`.
  void add_digits(std::string_view digits);

  [[nodiscard]] Vertex rows() const { return row_; }
  [[nodiscard]] bool is_complete() const { return row_ == draft.order(); }
  [[nodiscard]] bool is_weighted() const { return is_weighted_; }
  [[nodiscard]] bool has_loops() const { return has_loops_; }
  /// In a trial, whether the values so far are symmetric.
  [[nodiscard]] bool is_symmetric() const { return symmetry_.holds(); }

  Draft draft;

 private:
  void add_entry(Vertex column, double value, std::string_view text);
  void end_row();

  Reading& reading_;
  Symmetry symmetry_;
  Vertex row_ = 0;
  bool is_weighted_ = false;
  bool has_loops_ = false;
};

/// Matrices under a row of column names, beside a column of row names, or both.
template <bool HasColumnNames, bool HasRowNames>
Evidence read_named_matrices(Reading& reading);

}  // namespace rsvp::formats
