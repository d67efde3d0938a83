#pragma once

#include "harness/methods/method.hpp"
#include "rsvp/decide.hpp"
#include "rsvp/graph/read.hpp"

namespace rsvp::harness {

/// Throws Error if the finding says `isomorphic` without an isomorphism.
void require_checked_mapping(const Method& method, const Finding& finding, const LabelledGraph& a,
                             const LabelledGraph& b);

/// A mapping on the file's own vertices. Those that a reduction adds come after them, and have
/// colours of their own, so an isomorphism keeps the two kinds apart.
Mapping own_part(const Mapping& mapping, const InputGraph& a, const InputGraph& b);

/// Throws Error unless the method gives a digest for one graph.
void require_digests(const Method& method);

/// For a finding that has a verdict.
Decision decision_of(Finding finding);

}  // namespace rsvp::harness
