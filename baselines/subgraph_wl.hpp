#pragma once

#include "baselines/colours.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/graph/labelled.hpp"

/// Tests that refine copies of the graph with marked vertices (Zhang, Feng, Du, He and Wang, 2023).
/// c(u, v) is the colour of v in the copy that is marked at u. The graph's value pools over v and
/// then over u.
namespace rsvp::baselines {

/// Colour refinement of each copy alone. O(n (n + m) log n) time and linear memory.
Digest subgraph_wl(const LabelledGraph& labelled, Colours* kept = nullptr);

/// The same with the two ends of each edge marked, pooled over the second mark and then the first.
/// O(m (n + m) log n) time and linear memory.
Digest edge_marked_wl(const LabelledGraph& labelled, Colours* kept = nullptr);

/// What c(u, v) learns in each round from the other copies.
enum class Exchange {
  own_copy,    ///< c(v, v): PSWL.
  all_copies,  ///< The multiset of c(w, v) over all w: GSWL.
  neighbours,  ///< The same over the neighbours w of u: SSWL.
};

/// O(n (n + m)) time a round, and up to 64 n^2 bytes.
Digest exchanging_subgraph_wl(const LabelledGraph& labelled, Exchange exchange,
                              Colours* kept = nullptr);

}  // namespace rsvp::baselines
