#pragma once

#include "python/object.hpp"
#include "rsvp/graph/read.hpp"

/// Python's graphs, under the rules that files are read by.
namespace rsvp::python {

/// A graph and the warnings about it.
using Finished = std::pair<InputGraph, std::vector<std::string>>;

/// From an rsvp._reading.Reading. The options refer to `warnings`.
ReadOptions options_for(const Object& reading, std::vector<std::string>& warnings);

/// From an rsvp._drafts.Draft. Each of the two functions spells an attribute's labels.
Finished finish_draft(const Object& given, const Object& reading, const Object& vertex_texts,
                      const Object& edge_texts);

/// Each edge of networkx's adjacency once, by the nodes' places in it. None if an edge has
/// attributes or the rows are not plain dictionaries: Python then takes the slow way.
Object plain_edges(const Object& adjacency);
/// The same as a graph, to which no rule of a draft would apply.
std::optional<InputGraph> plain_graph(const Object& adjacency);

/// A NumPy array with one edge to a row.
Object edge_array(const std::vector<Edge>& edges);

}  // namespace rsvp::python
