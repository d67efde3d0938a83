#pragma once

#include "harness/experiment/experiment.hpp"

/// The columns of a run that are Python's functions.
namespace rsvp::harness {

/// Asks again what each has answered, unless it works pair by pair.
std::vector<Change> recheck_guests(const Experiment& experiment,
                                   const std::vector<datasets::Dataset>& all, const Run& resumed);

/// Gets all their answers, which the run's folder keeps, and describes the functions.
void consult_guests(const Experiment& experiment, const std::vector<datasets::Dataset>& all,
                    RunDescription& description);

}  // namespace rsvp::harness
