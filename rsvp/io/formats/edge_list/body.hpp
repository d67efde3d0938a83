#pragma once

#include "rsvp/io/formats/edge_list/extra_columns.hpp"
#include "rsvp/io/formats/edge_list/head.hpp"

namespace rsvp::formats {

/// Turns the rows of an edge list into edges and their attributes.
class TableBody {
 public:
  TableBody(Reading& reading, const TableHead& head);

  void add_row(const Fields& fields);

  /// Whether a row with so many fields could be added.
  [[nodiscard]] bool has_width(std::size_t width) const;
  /// Whether every column is accounted for.
  [[nodiscard]] bool is_explained() const {
    return head_.are_ends_named || width_ <= head_.ends[1] + 1;
  }
  /// Whether rows end in networkx's braces.
  [[nodiscard]] bool has_attributes() const { return has_attributes_; }

  /// Makes the checks that need the whole table.
  void check();

  Draft draft;
  VertexNames names;

 private:
  [[nodiscard]] bool joins_all_pairs() const;
  void check_width(std::size_t width);
  Vertex vertex(std::string_view name);
  [[nodiscard]] std::string with_decimal_point(std::string_view field) const;
  void read_columns(const Fields& fields, std::size_t edge);
  void read_attributes(std::string_view text, std::size_t edge);
  void read_type(std::string_view type);
  void offer_columns(std::size_t width);

  Reading& reading_;
  const TableHead& head_;
  ExtraColumns extra_columns_;
  std::size_t width_ = 0;
  std::size_t offered_width_ = 0;
  std::map<std::size_t, LabelValues*> label_columns_;
  std::optional<std::size_t> type_column_;  ///< Gephi's, which says Directed or Undirected.
  std::optional<Direction> typed_direction_;
  bool has_attributes_ = false;
  bool has_zero_weight_ = false;
};

}  // namespace rsvp::formats
