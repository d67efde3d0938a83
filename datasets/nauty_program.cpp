#include "datasets/nauty_program.hpp"

#include <filesystem>

#include "rsvp/support/process.hpp"

namespace rsvp::datasets {

std::string nauty_program(const std::string& name) {
  const std::string prefixed = "nauty-" + name;
  std::error_code unknown;
  const std::string own =
      std::filesystem::read_symlink("/proc/self/exe", unknown).replace_filename(prefixed);
  for (const std::string& command : {own, prefixed}) {
    if (support::is_program(command)) return command;
  }
  return name;
}

}  // namespace rsvp::datasets
