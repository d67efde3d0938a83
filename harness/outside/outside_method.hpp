#pragma once

#include <filesystem>

#include "harness/methods/method.hpp"
#include "harness/outside/command.hpp"
#include "harness/outside/program_files.hpp"
#include "rsvp/support/process.hpp"

namespace rsvp::harness {

/// A file that is deleted with this object.
class GraphFile {
 public:
  GraphFile(std::string path, std::string_view contents);
  GraphFile(const GraphFile&) = delete;
  GraphFile& operator=(const GraphFile&) = delete;
  ~GraphFile();

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// A method whose work a user's program does, on graphs in temporary files. Whatever talks to the
/// program throws Error if it fails, or CutShort if it was killed from outside.
class OutsideMethod : public Method {
 public:
  OutsideMethod(Command command, Traits traits);
  ~OutsideMethod() override;

  [[nodiscard]] const std::vector<std::string>& words() const { return words_; }

  [[nodiscard]] virtual ProgramSource source() const { return {.words = words_}; }

 protected:
  [[nodiscard]] const std::string& program() const { return words_[0]; }
  [[nodiscard]] GraphFile new_file(std::string_view contents) const;

  /// Runs the program to its end, with these last arguments, and returns what it printed.
  [[nodiscard]] std::string output_for(const std::vector<std::string>& paths,
                                       std::size_t most_bytes) const;

  /// The answer for these files, with only the program's own time on the clock. A program that
  /// keeps running gets them on a line, and may keep its reading out of its time.
  [[nodiscard]] std::string timed_answer(const std::vector<std::string>& paths,
                                         std::size_t most_bytes) const;

  /// The program that keeps running in this worker. The first call starts it.
  [[nodiscard]] support::Process& running() const;
  [[nodiscard]] bool is_running() const { return running_.has_value(); }
  void send(std::string_view text) const;
  [[nodiscard]] std::string next_line(std::size_t most_bytes) const;

 private:
  [[nodiscard]] std::string ask_running(std::string_view request, std::size_t most_bytes) const;
  [[nodiscard]] std::string timed_reply(std::string_view line, std::size_t most_bytes) const;
  [[noreturn]] void fail(support::Process& ended) const;

  std::vector<std::string> words_;
  std::filesystem::path folder_;
  // These change only within a worker, which ends at its first failure.
  mutable std::size_t written_files_ = 0;
  mutable std::optional<support::Process> running_;
};

}  // namespace rsvp::harness
