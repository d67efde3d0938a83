#include "harness/jobs/machine.hpp"

#include <link.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <fstream>

#include <fmt/format.h>

#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

std::string identity_of_loaded_files() {
  std::string text = commit_name();
  const auto add_file = [](dl_phdr_info* object, std::size_t /*size*/, void* out) {
    const bool is_program = *object->dlpi_name == '\0';
    struct stat file {};
    if (stat(is_program ? "/proc/self/exe" : object->dlpi_name, &file) == 0) {
      *static_cast<std::string*>(out) +=
          fmt::format(" {}:{}.{}", file.st_size, file.st_mtim.tv_sec, file.st_mtim.tv_nsec);
    }
    return 0;
  };
  dl_iterate_phdr(add_file, &text);
  return text;
}

// Which libraries are loaded later depends on what a command reads or downloads.
// NOLINTNEXTLINE(bugprone-throwing-static-initialization)
const std::string identity_at_start = identity_of_loaded_files();

}  // namespace

std::string cpu_name() {
  std::ifstream lines("/proc/cpuinfo");
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("model name")) return std::string(trim(line.substr(line.find(':') + 1)));
  }
  utsname system{};
  uname(&system);
  return system.machine;
}

const std::string& build_identity() {
  return identity_at_start;
}

std::size_t physical_memory() {
  return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
}

}  // namespace rsvp::harness
