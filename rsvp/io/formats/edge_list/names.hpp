#pragma once

#include "rsvp/io/formats/edge_list/body.hpp"

namespace rsvp::formats {

/// Any text with two words on each line can be read as edges. This refuses a table whose names
/// show that it is something else, unless a header or a flag has named its ends.
void check_names_are_vertices(const TableBody& body, const TableHead& head, const Reading& reading);

/// Names are compared as text, which is not what `1` beside `1.0` or `Oslo` beside `oslo` means.
/// Fails where two differ only in spelling or typography, and warns where in case or accents.
void check_spellings(const std::vector<std::string>& names, Position& position);

}  // namespace rsvp::formats
