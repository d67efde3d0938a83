#pragma once

#include "rsvp/digest.hpp"
#include "rsvp/graph/graph.hpp"

namespace rsvp::baselines {

/// An invariant that is quick on every graph, and complete on most.
struct ClassDigest {
  Digest digest;
  bool is_complete =
      false;  ///< Only isomorphic graphs share it. It then compares within one build.
};

/// Up to this order it takes microseconds, so it needs no child process.
inline constexpr Vertex largest_instant_order = 16;

ClassDigest class_digest(const Graph& graph);

}  // namespace rsvp::baselines
