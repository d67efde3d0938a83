#pragma once

#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {

/// A NumPy array in the .npy format. Its header has been read, and its elements are next in
/// `bytes`.
class ArrayHeader {
 public:
  explicit ArrayHeader(Bytes& bytes);

  char kind = 0;  ///< b, i, u or f for numbers, and S or U for strings.
  std::size_t item_bytes = 0;
  bool is_big_endian = false;
  bool is_fortran_order = false;
  std::vector<std::uint64_t> shape;
  std::uint64_t items = 1;

  [[nodiscard]] bool holds_strings() const { return kind == 'S' || kind == 'U'; }
  /// One element of an array of strings, without its padding.
  [[nodiscard]] std::string decode_string(std::string_view item) const;
  /// Such as `(2, 5)`.
  [[nodiscard]] std::string shape_text() const;
};

/// An array with all its elements, which are numbered in C order however they are stored.
class Array : public ArrayHeader {
 public:
  Array(const ArrayHeader& header, Bytes& bytes, const ReadOptions& options);

  [[nodiscard]] double number(std::uint64_t index) const;
  /// Fails unless the element is a whole number that a vertex can have.
  [[nodiscard]] Vertex vertex(std::uint64_t index, const Position& position) const;
  /// Exact for every type.
  [[nodiscard]] std::string text(std::uint64_t index) const;
  /// All elements whose first index is `row`, between commas.
  [[nodiscard]] std::string row_text(std::uint64_t row) const;

 private:
  [[nodiscard]] std::string_view item(std::uint64_t index) const;
  [[nodiscard]] std::uint64_t bits(std::uint64_t index) const;
  [[nodiscard]] std::int64_t signed_value(std::uint64_t index) const;

  std::string data_;
};

/// Adds the edges of an array of shape (2, E), or else (E, 2), to a draft.
void add_array_edges(const Array& array, bool has_two_rows, const Position& position, Draft& draft);

}  // namespace rsvp::formats
