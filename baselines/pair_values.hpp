#pragma once

#include "baselines/colours.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/graph/labelled.hpp"

/// Tests that give each pair of vertices a fixed value, and recolour u by the multiset of (value of
/// (u, v), colour of v) until no class splits. A round takes O(n^2). Where edges have labels,
/// distances ignore them and their directions, and a joined pair's value includes its type.
namespace rsvp::baselines {

/// The value is the distance. O(nm) before the rounds, and 8 n^2 bytes.
Digest shortest_path_wl(const LabelledGraph& labelled, Colours* kept = nullptr);

/// Generalised distance WL (Zhang, Luo, Wang and He, 2023) on shortest-path and resistance
/// distance together. Resistances are rationals, compared exactly modulo the prime 2^61 - 1.
/// O(n^3) time and 16 n^2 bytes.
Digest generalised_distance_wl(const LabelledGraph& labelled, Colours* kept = nullptr);

/// Eigenspace projection WL (Zhang, Zhao and Maron, 2024), for the adjacency matrix. O(n^3) time
/// and 8 n^2 bytes.
Digest eigenspace_projection_wl(const LabelledGraph& labelled, Colours* kept = nullptr);

}  // namespace rsvp::baselines
