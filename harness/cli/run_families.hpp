#pragma once

#include "harness/cli/arguments.hpp"

namespace rsvp::cli {

/// The families that `run` names or generates, as its flags change them. A name among `given`
/// stands for that family. `options` have their defaults.
std::vector<datasets::Family> families_of_run(const Arguments& arguments,
                                              const harness::RunOptions& options,
                                              const std::vector<datasets::Family>& given);

}  // namespace rsvp::cli
