#pragma once

#include "python/drafts.hpp"

/// What a method of the registry makes of a graph's own vertices, and of their ordered pairs.
namespace rsvp::python {

Object vertex_values_of(const InputGraph& named, std::string_view method);

/// Row by row, in one dimension.
Object pair_values_of(const InputGraph& named, std::string_view method);

}  // namespace rsvp::python
