#pragma once

#include "rsvp/io/formats/edge_list/body.hpp"

namespace rsvp::formats {

/// Whether the first row is two whole numbers, and no other row names a number. As an edge, it
/// would hang apart from all others.
bool are_counts_above_words(const Cells& first, const TableBody& body);

/// Whether an undecided first row is an edge, given all the other rows. If not, it names the
/// columns. Refuses the file if it may be either, or a row of counts.
bool is_first_row_an_edge(const Cells& first, const TableBody& body, Reading& reading);

/// Refuses a table whose header, which no flag confirms, has the names of two of its vertices.
void check_header_is_no_edge(const TableHead& head, const TableBody& body, const Reading& reading);

/// Refuses a table with a row such as `source target` below the first, if it may be the header.
void check_edge_is_no_header(const Cells& row, const TableBody& body, const Reading& reading);

}  // namespace rsvp::formats
