#include "harness/machine.hpp"

#include <link.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <fstream>

#include <fmt/format.h>

#include "baselines/solvers.hpp"
#include "harness/version.hpp"
#include "rsvp/graph/input/text.hpp"
#include "rsvp/kernels/lanes.hpp"
#include "rsvp/parallel.hpp"

namespace rsvp::harness {
namespace {

std::string cpu_name() {
  std::ifstream lines("/proc/cpuinfo");
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("model name"))
      return std::string(input::trim(line.substr(line.find(':') + 1)));
  }
  utsname system{};
  uname(&system);
  return system.machine;
}

}  // namespace

Json describe_machine() {
  return {
      {"version", version()},
      {"commit", commit_name()},
      {"compiler", compiler_name()},
      {"cpu", cpu_name()},
      {"cores", thread_count(0)},
      {"vector_bits", 8 * kernels::lane_bytes()},
      {"solvers", {{"nauty", baselines::nauty_version()}, {"bliss", baselines::bliss_version()}}}};
}

const std::string& build_identity() {
  static const std::string identity = [] {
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
  }();
  return identity;
}

std::size_t physical_memory() {
  return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
}

}  // namespace rsvp::harness
