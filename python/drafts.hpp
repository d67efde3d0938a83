#pragma once

#include "python/object.hpp"
#include "rsvp/graph/read.hpp"
#include "rsvp/io/draft.hpp"

/// Python's graphs, under the rules that files are read by.
namespace rsvp::python {

/// A graph and the warnings about it.
using Finished = std::pair<InputGraph, std::vector<std::string>>;

/// From an rsvp._reading.Reading. The options refer to `warnings`.
ReadOptions options_for(const Object& reading, std::vector<std::string>& warnings);

/// The graph that `fill` puts into a draft.
Finished finish_filled(const Object& reading, const std::function<void(input::Draft&)>& fill);

/// From an rsvp._drafts.Draft. Each of the two functions spells an attribute's labels.
Finished finish_draft(const Object& given, const Object& reading, const Object& vertex_texts,
                      const Object& edge_texts);

/// A NumPy array with one edge to a row.
Object edge_array(const std::vector<Edge>& edges);

}  // namespace rsvp::python
