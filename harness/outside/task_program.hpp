#pragma once

#include "harness/methods/method.hpp"
#include "harness/outside/command.hpp"

/// Users' programs that find a graph's group or canonical form. docs/programs.md gives the
/// protocol.
namespace rsvp::harness {

MethodPointer make_task_program(Command command, bool is_streaming);

}  // namespace rsvp::harness
