#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace rsvp::harness {

/// How a run was asked for. Its folder keeps this, so that resuming needs no other argument.
struct CommandLine {
  std::string command;
  std::vector<std::string> names;
  /// By name, without dashes. A switch has no values.
  std::map<std::string, std::vector<std::string>> flags;
  /// Whether this user gave it for this very folder, which so is no copy from elsewhere.
  bool is_own = true;
};

void save_command_line(const std::filesystem::path& folder, const CommandLine& line);

/// Nothing if the folder has none, as that of a merged run or of an earlier release has not.
std::optional<CommandLine> load_command_line(const std::filesystem::path& folder);

}  // namespace rsvp::harness
