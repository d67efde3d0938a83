#pragma once

#include <string>

#include "rsvp/graph/read.hpp"

namespace rsvp {

/// The graph as DIMACS, graph6, sparse6, digraph6, an edge list or GraphML, with a final newline.
/// The last two use `vertex_names` if there are any. Throws Error if the format would lose
/// something: colours (all but DIMACS and GraphML), loops (graph6) or isolated vertices (edge
/// list). It also refuses a line of graph6 or digraph6 that would have more than so many bytes.
std::string write_graph(const Graph& graph, Format format,
                        const std::vector<std::string>& vertex_names = {},
                        std::size_t most_matrix_bytes = ReadLimits().line_bytes);

/// The same, where GraphML holds everything, digraph6 directions, sparse6 parallel edges, and
/// DIMACS the reduction to vertex colours. Throws Error if any of those would be lost.
std::string write_labelled_graph(const LabelledGraph& graph, Format format,
                                 const std::vector<std::string>& vertex_names = {},
                                 std::size_t most_matrix_bytes = ReadLimits().line_bytes);

/// The first of graph6, sparse6, digraph6, DIMACS and GraphML that holds the graph itself. A graph
/// above 1,000 vertices gets neither of the matrices, graph6 and digraph6.
Format simplest_format(const LabelledGraph& graph);

}  // namespace rsvp
