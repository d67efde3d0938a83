#pragma once

#include "python/drafts.hpp"

/// A short cut for the commonest input: networkx's own dictionaries, of a graph without parallel
/// edges. Each function gives nothing where Python must take the long way.
namespace rsvp::python {

/// Each edge of an undirected graph once, by the nodes' places, if none has attributes.
Object plain_edges(const Object& adjacency);

/// The graph, if its labels are whole numbers and words, which are spelled as in a file.
std::optional<Finished> finish_networkx(const Object& nodes, const Object& adjacency,
                                        const Object& is_directed, const Object& reading);

/// A graph in which only these count: a number for each node, if `colours` is not empty, and the
/// one that `number_of_edge` gives for an edge's entry, if that is not None. Nothing if the
/// adjacency is not made of plain dictionaries.
std::optional<Finished> number_networkx(const Object& adjacency, const Object& is_directed,
                                        const Object& colours, const Object& number_of_edge);

}  // namespace rsvp::python
