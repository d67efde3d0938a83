#pragma once

#include "harness/run/experiment.hpp"

/// The columns of a run that are Python's functions.
namespace rsvp::harness {

/// Asks again what each has answered, if it can be rechecked.
std::vector<Change> recheck_python_methods(const Experiment& experiment,
                                           const std::vector<datasets::Dataset>& all,
                                           const Run& resumed);

/// Gets all their answers, which the run's folder keeps, and describes the functions.
void consult_python_methods(const Experiment& experiment, const std::vector<datasets::Dataset>& all,
                            RunDescription& description);

}  // namespace rsvp::harness
