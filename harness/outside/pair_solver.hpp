#pragma once

#include "harness/methods/method.hpp"
#include "harness/outside/command.hpp"
#include "harness/outside/program_files.hpp"

/// Users' programs that test a pair. docs/programs.md gives the protocol.
namespace rsvp::harness {

MethodPointer make_pair_solver(Command command, bool is_streaming);

/// A streaming solver that the Python package runs. Its files hold the user's own graphs, as
/// graph_bytes gives them.
MethodPointer make_python_solver(Command command, ProgramSource source);

}  // namespace rsvp::harness
