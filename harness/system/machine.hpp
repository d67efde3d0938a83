#pragma once

#include "harness/results/description.hpp"

namespace rsvp::harness {

/// The version, commit, compiler, CPU and solver versions. It names no host, user or path.
RunDescription describe_machine();

/// Changes with the program's file and with each library that it loads at its start.
const std::string& build_identity();

std::size_t physical_memory();

}  // namespace rsvp::harness
