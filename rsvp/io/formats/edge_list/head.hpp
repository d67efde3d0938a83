#pragma once

#include "rsvp/io/formats/edge_list/column_names.hpp"

namespace rsvp::formats {

struct NumberedCells {
  Cells cells;
  std::size_t line = 0;
};

/// What the first rows of an edge list say about the rest.
struct TableHead {
  enum class First {
    edge,
    names,
    counts,     ///< `N`, `N M` or `N N M`.
    undecided,  ///< An edge, unless the rest of the table shows otherwise.
  };

  First kind = First::edge;
  std::size_t titles = 0;  ///< Rows above the first.
  EndColumns ends{0, 1};
  bool are_ends_named = false;  ///< By the header or by `--columns`. Otherwise they are a guess.
  bool has_index = false;       ///< The first column numbers the rows.
  Cells names;                  ///< Of the columns, if the table has a header.
};

/// `rows` are the first of the file, and at least one. Fails if `--columns` does not fit them.
TableHead read_table_head(const std::vector<NumberedCells>& rows, Reading& reading);

/// Whether a cell is a word, and neither a number, a missing value nor networkx's attributes.
bool is_word_cell(std::string_view cell);

}  // namespace rsvp::formats
