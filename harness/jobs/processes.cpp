#include "harness/jobs/processes.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <fmt/format.h>

#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

/// The processes or threads that a folder of /proc lists.
std::vector<pid_t> numbered_entries(const std::string& folder) {
  std::vector<pid_t> numbers;
  std::error_code gone;
  for (std::filesystem::directory_iterator entry(folder, gone), end; !gone && entry != end;
       entry.increment(gone)) {
    if (const auto number = parse_count(entry->path().filename().string()))
      numbers.push_back(static_cast<pid_t>(*number));
  }
  return numbers;
}

/// proc_pid_stat(5) gives the fields. The name before them may hold any character.
std::optional<ProcessState> read_stat(const std::string& path) {
  std::string text;
  std::ifstream file(path);
  std::getline(file, text, '\0');
  std::istringstream fields(text.substr(text.rfind(')') + 1));
  const auto skip = [&](int count) {
    for (std::string unused; count > 0; --count) fields >> unused;
  };
  const auto user_and_system_seconds = [&] {
    static const auto ticks_per_second = static_cast<double>(sysconf(_SC_CLK_TCK));
    double user = 0;
    double system = 0;
    fields >> user >> system;
    return (user + system) / ticks_per_second;
  };
  ProcessState state;
  fields >> state.letter >> state.parent >> state.group;
  skip(3);
  constexpr unsigned long forked_without_exec = 0x40;
  unsigned long flags = 0;
  fields >> flags;
  state.has_own_program = (flags & forked_without_exec) == 0;
  skip(4);
  state.own_cpu_seconds = user_and_system_seconds();
  state.reaped_cpu_seconds = user_and_system_seconds();
  skip(2);
  fields >> state.threads;
  return fields ? std::optional(state) : std::nullopt;
}

/// Adds up lines such as "RssAnon: 12 kB". Nothing if the file has no line of the first key.
std::optional<std::size_t> sum_of_sizes(const std::string& path,
                                        std::initializer_list<std::string_view> keys) {
  std::size_t bytes = 0;
  bool has_first = false;
  std::ifstream lines(path);
  for (std::string line; std::getline(lines, line);) {
    const std::string_view key = std::string_view(line).substr(0, line.find(':'));
    if (std::ranges::count(keys, key) == 0) continue;
    has_first |= key == *keys.begin();
    bytes += 1024 * std::stoull(line.substr(key.size() + 1));
  }
  return has_first ? std::optional(bytes) : std::nullopt;
}

}  // namespace

std::optional<ProcessState> state_of(pid_t process) {
  return read_stat(fmt::format("/proc/{}/stat", process));
}

bool is_runnable(pid_t process, const ProcessState& state) {
  if (state.letter == 'R' || state.threads == 1) return state.letter == 'R';
  const std::string folder = fmt::format("/proc/{}/task", process);
  return std::ranges::any_of(numbered_entries(folder), [&](pid_t thread) {
    const auto own = read_stat(fmt::format("{}/{}/stat", folder, thread));
    return own && own->letter == 'R';
  });
}

std::size_t used_bytes(pid_t process) {
  return sum_of_sizes(fmt::format("/proc/{}/status", process), {"RssAnon", "RssShmem", "VmSwap"})
      .value_or(0);
}

std::size_t proportional_bytes(pid_t process) {
  const auto share = sum_of_sizes(fmt::format("/proc/{}/smaps_rollup", process),
                                  {"Pss_Anon", "Pss_Shmem", "SwapPss"});
  return share ? *share : used_bytes(process);
}

std::map<pid_t, ProcessState> ProcessTable::followers_of(pid_t leader) {
  if (!all_) {
    all_.emplace();
    for (const pid_t process : numbered_entries("/proc")) {
      if (const auto state = state_of(process)) all_->emplace(process, *state);
    }
  }
  std::map<pid_t, ProcessState> found;
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    for (const auto& [process, state] : *all_) {
      if (state.group == leader || found.contains(state.parent))
        has_grown |= found.emplace(process, state).second;
    }
  }
  found.erase(leader);
  return found;
}

}  // namespace rsvp::harness
