#pragma once

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace rsvp::support {

/// Another program, started without a shell, with pipes to its input and from its output.
class Process {
 public:
  /// The first argument is looked up on PATH. Throws Error if it cannot be started.
  explicit Process(const std::vector<std::string>& arguments);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// False if the program no longer reads. The caller must ignore SIGPIPE.
  [[nodiscard]] bool write(std::string_view text) const;
  void close_input();

  /// Waits until the program has read all that was written, has printed something or has ended.
  void wait_until_read() const;

  /// The next line without its ending, or nothing at the end. Throws Error if the line is longer
  /// than `most_bytes`.
  std::optional<std::string> read_line(std::size_t most_bytes = SIZE_MAX);

  /// All that it prints from here on. Throws Error if that is more than `most_bytes`.
  std::string read_rest(std::size_t most_bytes);

  /// Whether `read_line` would find text or the end, now or within a time.
  [[nodiscard]] bool has_output(int milliseconds = 0) const;

  /// Waits for the end. Says how the program failed, if it did.
  std::optional<std::string> wait();

  /// After `wait`, whether its status is one that is_kill accepts.
  [[nodiscard]] bool was_killed() const;

 private:
  /// Replaces `read_ahead_`. False at the end.
  bool read_more();

  pid_t pid_ = 0;
  int status_ = 0;
  int input_ = -1;
  int output_ = -1;
  std::string read_ahead_;
  std::size_t used_ = 0;  ///< Of `read_ahead_`.
};

/// Whether Process would find this program.
bool is_program(const std::string& name);

/// Describes a status from waitpid, as in "exited with code 3".
std::string describe_exit(int status);

/// Whether a status from waitpid shows a signal that users and schedulers send to end a process,
/// or a shell's report of one.
bool is_kill(int status);

/// The file that Process would start for this name, if there is one.
std::optional<std::string> find_program(const std::string& name);

}  // namespace rsvp::support
