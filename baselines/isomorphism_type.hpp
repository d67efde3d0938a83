#pragma once

#include "rsvp/digest.hpp"
#include "rsvp/graph/graph.hpp"

namespace rsvp::baselines {

/// A digest that only isomorphic graphs share. Unlike a canonical key, it is the same in every
/// version.
Digest isomorphism_type(const Graph& graph);

}  // namespace rsvp::baselines
