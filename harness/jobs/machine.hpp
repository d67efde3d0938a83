#pragma once

#include <string>

namespace rsvp::harness {

// What the build records of itself. It changes with each commit, so version.cpp has it alone.
std::string version();
std::string commit_name();
std::string compiler_name();

/// Changes with the program's file and with each library that it loads at its start.
const std::string& build_identity();

std::string cpu_name();
std::size_t physical_memory();

}  // namespace rsvp::harness
