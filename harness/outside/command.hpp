#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rsvp::harness {

/// A column's name, and the words that start its program.
struct Command {
  std::string name;
  std::vector<std::string> words;
  std::string temporary_folder;  ///< For its graphs' files, if not the system's.
};

/// From NAME=COMMAND. Throws Error if that is malformed or the program is not found.
Command parse_command(const std::string& definition);

/// With the value in place of each `mark`, such as {seed}.
std::string filled_in(std::string text, std::string_view mark, std::uint64_t value);

/// Splits at spaces, with quotes and backslashes as in a shell. Nothing is expanded.
std::vector<std::string> split_command(std::string_view command);

}  // namespace rsvp::harness
