#pragma once

#include <string>

namespace rsvp::datasets {

/// The command for one of nauty's programs, such as geng. Debian puts `nauty-` before their names,
/// and the Python package has its own copy beside rsvp.
std::string nauty_program(const std::string& name);

}  // namespace rsvp::datasets
