#pragma once

#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {

/// A row that outlives its line.
using Cells = std::vector<std::string>;
/// The columns of an edge's two ends, from 0.
using EndColumns = std::array<std::size_t, 2>;

/// Columns with names such as `source` and `target`, which vertices seldom have.
std::optional<EndColumns> ends_by_role(const Cells& names);

/// Columns with names such as `u` and `v`, or `node1` and `node2`, which vertices often have.
std::optional<EndColumns> ends_by_pairing(const Cells& names);

/// `node` for `Node_1` or `nodeA`.
std::string stem_of(std::string_view name);

/// Whether a column of this name holds something other than vertices, such as `id` or `weight`.
bool names_an_attribute(std::string_view name);

/// Whether a column of this name, such as `id`, tells the rows apart and says nothing else.
bool names_the_rows(std::string_view name);

/// Whether the cells are 0, 1, 2 and so on, as pandas names columns by default.
bool are_column_numbers(const Cells& cells);

}  // namespace rsvp::formats
