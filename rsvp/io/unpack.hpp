#pragma once

#include "rsvp/graph/read.hpp"
#include "rsvp/io/bytes.hpp"

namespace rsvp::input {

using BytesVisitor = std::function<void(Bytes&)>;

/// Calls `visit` on the plain contents of `bytes`: once for a plain or compressed file, and once
/// for each chosen member of a zip or tar archive. Nothing is written to disk.
void unpack(Bytes& bytes, const ReadOptions& options, const BytesVisitor& visit);

/// Whether a path in an archive or folder is an operating system's litter, a read-me or a page.
bool is_litter(std::string_view path);

}  // namespace rsvp::input
