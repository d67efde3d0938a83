#include "rsvp/support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <sstream>
#include <utility>

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::support {

Process::Process(const std::vector<std::string>& arguments) {
  std::array<int, 2> in{};
  std::array<int, 2> out{};
  if (pipe2(in.data(), O_CLOEXEC) != 0 || pipe2(out.data(), O_CLOEXEC) != 0) {
    throw Error(fmt::format("cannot make a pipe: {}", std::strerror(errno)));
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, in[0], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, out[1], STDOUT_FILENO);
  std::vector<char*> words(arguments.size() + 1);
  for (std::size_t i = 0; i < arguments.size(); ++i)
    words[i] = const_cast<char*>(arguments[i].c_str());
  const int fault =
      posix_spawnp(&pid_, arguments.at(0).c_str(), &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(in[0]);
  close(out[1]);
  if (fault != 0) {
    close(in[1]);
    close(out[0]);
    throw Error(fmt::format("cannot start {}: {}", arguments[0], std::strerror(fault)));
  }
  input_ = in[1];
  output_ = out[0];
}

Process::~Process() {
  if (pid_ != 0) kill(pid_, SIGKILL);
  wait();
  close(output_);
}

bool Process::write(std::string_view text) const {
  return write_fully(input_, text);
}

void Process::close_input() {
  if (input_ >= 0) close(std::exchange(input_, -1));
}

void Process::wait_until_read() const {
  int unread = 0;
  while (ioctl(input_, FIONREAD, &unread) == 0 && unread != 0 && !has_output(1)) continue;
}

bool Process::read_more() {
  constexpr std::size_t chunk_bytes = 16384;
  read_ahead_.resize(chunk_bytes);
  const ssize_t count = read(output_, read_ahead_.data(), chunk_bytes);
  const bool has_ended = count == 0 || (count < 0 && errno != EINTR);
  read_ahead_.resize(std::max<ssize_t>(count, 0));
  used_ = 0;
  return !has_ended;
}

std::string Process::read_rest(std::size_t most_bytes) {
  std::string text;
  do {
    text.append(read_ahead_, used_);
    if (text.size() > most_bytes)
      throw Error(fmt::format("it printed more than {} bytes", most_bytes));
  } while (read_more());
  return text;
}

std::optional<std::string> Process::read_line(std::size_t most_bytes) {
  std::string line;
  for (;;) {
    const std::size_t end = read_ahead_.find('\n', used_);
    line.append(read_ahead_, used_, end - used_);
    if (line.size() > most_bytes)
      throw Error(fmt::format("it printed a line of more than {} bytes", most_bytes));
    if (end != std::string::npos) {
      used_ = end + 1;
      return line;
    }
    if (!read_more()) return line.empty() ? std::nullopt : std::optional(line);
  }
}

bool Process::has_output(int milliseconds) const {
  pollfd output{.fd = output_, .events = POLLIN, .revents = 0};
  return used_ < read_ahead_.size() || poll(&output, 1, milliseconds) > 0;
}

std::optional<std::string> Process::wait() {
  close_input();
  if (pid_ != 0) waitpid(std::exchange(pid_, 0), &status_, 0);
  return status_ == 0 ? std::nullopt : std::optional(describe_exit(status_));
}

bool Process::was_killed() const {
  return is_kill(status_);
}

std::optional<std::string> find_program(const std::string& name) {
  const auto runs = [](const std::filesystem::path& path) {
    return access(path.c_str(), X_OK) == 0 && !std::filesystem::is_directory(path);
  };
  if (name.find('/') != std::string::npos) return runs(name) ? std::optional(name) : std::nullopt;
  const char* const variable = std::getenv("PATH");
  std::istringstream folders(variable != nullptr ? variable : "/bin:/usr/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::filesystem::path path = std::filesystem::path(folder) / name;
    if (runs(path)) return path.string();
  }
  return std::nullopt;
}

bool is_program(const std::string& name) {
  return find_program(name).has_value();
}

bool is_kill(int status) {
  constexpr int shell_offset = 128;
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status) - shell_offset;
  return signal == SIGKILL || signal == SIGTERM || signal == SIGHUP || signal == SIGINT;
}

std::string describe_exit(int status) {
  return WIFSIGNALED(status)
             ? fmt::format("died of signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)))
             : fmt::format("exited with code {}", WEXITSTATUS(status));
}

}  // namespace rsvp::support
