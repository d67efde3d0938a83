#pragma once

#include "python/object.hpp"
#include "rsvp/graph/read.hpp"

namespace rsvp::python {

/// From pairs of a keyword and its value. Throws Error for one that is no option of reading.
void apply_keywords(const Object& keywords, ReadOptions& options);

/// The graphs of a file, archive or folder, and the warnings. Each graph comes with its name, its
/// vertices' names, the number of its first vertex, and its target label.
Object read_file(std::string_view path, const Object& reading, const Object& keywords,
                 const Object& is_single);

}  // namespace rsvp::python
