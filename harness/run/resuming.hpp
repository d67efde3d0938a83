#pragma once

#include "harness/run/experiment.hpp"

/// Continues a saved run.
namespace rsvp::harness {

/// The saved run, with its start and its history. Throws Error if it
/// measured anything else.
Run reopen_run(const Experiment& experiment, const RunDescription& today);

/// Gives the run those of today's columns that it lacks, as work that is still to be done. Returns
/// their names.
std::vector<std::string> add_columns(const RunOptions& today, Run& run);

/// Notes that today's build goes on with another's run.
void adopt_build(const Experiment& experiment, const RunDescription& today, RunDescription& saved);

/// Takes the limits of the retry that was asked for or is under way, if there is one, and notes a
/// new one in `run`. Returns whether there is.
bool adopt_retry(Experiment& experiment, Run& run);

}  // namespace rsvp::harness
