#pragma once

#include "harness/results/description.hpp"

/// Compares the descriptions of runs.
namespace rsvp::harness {

/// Each different build that has worked on a run, in words.
std::vector<std::string> builds_of(const RunDescription& run);

/// Names the first generator whose output differs between the two.
std::optional<std::string> changed_generator(const RunDescription& a, const RunDescription& b);

/// The first difference in what two runs measure, with both values. It passes over the build and
/// the external programs.
std::optional<std::string> first_mismatch(const RunDescription& a, const RunDescription& b);

}  // namespace rsvp::harness
