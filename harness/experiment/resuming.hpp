#pragma once

#include "harness/experiment/experiment.hpp"

/// Continues a saved run.
namespace rsvp::harness {

/// The saved run under the build of today, with its start and its history. Throws Error if it
/// measured anything else.
Run reopen_run(const Experiment& experiment, const RunDescription& today);

/// Takes the limits of the retry that was asked for or is under way, if there is one, and notes a
/// new one in `run`. Returns whether there is.
bool adopt_retry(Experiment& experiment, Run& run);

/// Throws Error if an external program is not the one that the run began with.
void require_same_programs(const Experiment& experiment, const Run& run,
                           const Fingerprints& programs);

}  // namespace rsvp::harness
