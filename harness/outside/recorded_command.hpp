#pragma once

#include <string>
#include <vector>

/// Any word of a user's command may be a key, and a run's files are shared.
namespace rsvp::harness {

/// The command with `…` for each value that is not known to be harmless. Programs, files, the names
/// of options and variables, and short numbers stay.
std::string recorded_command(const std::string& command);

/// The text with `…` for each long value that the record of this command hides.
std::string without_hidden_values(std::string text, const std::vector<std::string>& words);

/// Tells whether two runs had the same commands. It is short and slow to compute, so that it gives
/// away next to nothing of a password.
std::string digest_of_commands(const std::vector<std::string>& commands);

}  // namespace rsvp::harness
