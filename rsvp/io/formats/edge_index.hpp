#pragma once

#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {

/// Completes the draft of an edge_index, which does not state its number of vertices.
void infer_order(Draft& draft, Position& position);

}  // namespace rsvp::formats
