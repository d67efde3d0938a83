#pragma once

#include "rsvp/graph/read.hpp"
#include "rsvp/io/bytes.hpp"

namespace rsvp::formats {

/// Reads one unpacked file in the format that fits it, and passes on its graphs unnamed.
void read_file(input::Bytes& bytes, const ReadOptions& options, const InputVisitor& visit);

}  // namespace rsvp::formats
