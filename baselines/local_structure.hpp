#pragma once

#include "baselines/typed_graph.hpp"

/// Colour refinement that starts from each vertex's label and something about its surroundings.
/// D is the largest degree.
namespace rsvp::baselines {

/// From the numbers of triangles and of induced paths on 3 vertices that contain it. O(mD).
Digest wl_from_3_subgraphs(const LabelledGraph& graph, Colours* kept = nullptr);

/// From the numbers of the six connected induced graphs on 4 vertices that contain it.
/// O(mD + m D^2 / 64) time, and D^2 / 8 bytes beside linear memory.
Digest wl_from_4_subgraphs(const LabelledGraph& graph, Colours* kept = nullptr);

/// For each vertex, a hash of the numbers of connected induced subgraphs on 3 or 4 vertices that
/// contain it, by their types. The labels of edges are part of a type, and those of vertices are
/// not. The two tests above count so where edges have labels. O(m D^(size - 2) log D).
std::vector<Word> typed_subgraph_counts(const TypedGraph& graph, std::size_t size);

/// From the isomorphism type of the labelled graph that its ball induces. The centre is not marked.
/// It costs a canonical form for each ball, which is exponential at worst.
Digest wl_from_balls(const LabelledGraph& labelled, unsigned radius, Colours* kept = nullptr);

}  // namespace rsvp::baselines
