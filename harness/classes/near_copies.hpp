#pragma once

#include "harness/jobs/job.hpp"
#include "rsvp/graph/labelled.hpp"

namespace rsvp::harness {

struct NearCopy {
  std::size_t copy;
  std::size_t original;  ///< An earlier graph, which is no near copy itself.
};

/// Whether some label has a number that is not whole.
bool has_fractions(const LabelledGraph& graph);

/// The graphs that are isomorphic to an earlier one only if numbers that agree to rounding are
/// equal, as computed features of two numberings of one graph are. docs/internals/judging.md gives
/// the tolerance. Throws Error if the limits are too low to tell.
std::vector<NearCopy> near_copies(std::span<const LabelledGraph> graphs,
                                  const Allowance& allowance);

}  // namespace rsvp::harness
