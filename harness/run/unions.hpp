#pragma once

#include "harness/jobs/job.hpp"
#include "harness/results/records.hpp"

/// A union's results, from those of its members.
namespace rsvp::harness {

/// The record must have the members' cells.
Cell united_cell(const Method& whole, const PairRecord& record);

/// Of one graph.
Outcome united_outcome(const std::vector<const Outcome*>& outcomes);

}  // namespace rsvp::harness
