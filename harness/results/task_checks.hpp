#pragma once

#include "harness/results/records.hpp"

namespace rsvp::harness {

/// Sets each graph's group, and the check of each answer, from all records of a run on a task.
/// docs/benchmarking.md gives the rules in words. Any other run stays as it is.
void check_answers(Run& run);

/// The built-in methods whose answers to a task are evidence, the weightiest first.
const std::vector<std::string>& referee_names();

}  // namespace rsvp::harness
