#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rsvp/graph/read.hpp"
#include "rsvp/io/bytes.hpp"

namespace rsvp::input {

/// A place in a file, for messages. Line 0 stands for the whole file.
class Position {
 public:
  Position(std::string file, const ReadOptions& options)
      : file_(std::move(file)), options_(options) {}

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] std::size_t line() const { return line_; }
  void move_to(std::size_t line) { line_ = line; }

  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_, cause); }
  [[noreturn]] void fail_at(std::size_t line, std::string_view cause) const;

  /// Warns, unless this file has had the same warning.
  void warn(const std::string& message);

  /// A trial only finds out whether a format fits. It builds no graph and gives no warning.
  [[nodiscard]] bool is_trial() const { return is_trial_; }
  void start_trial() { is_trial_ = true; }

  /// Refuses a file that fits its format all the same, so a trial goes on.
  void refuse_at(std::size_t line, std::string_view cause) const;
  void refuse(std::string_view cause) const { refuse_at(line_, cause); }

  /// The word as a whole number. Fails if it is none.
  [[nodiscard]] std::uint64_t count(std::string_view word) const;

 private:
  std::string file_;
  const ReadOptions& options_;
  std::size_t line_ = 0;
  bool is_trial_ = false;
  std::vector<std::string> warned_;
};

/// The lines of a text, which may end in LF, CRLF or CR.
class Lines : public Position {
 public:
  Lines(Bytes& bytes, const ReadOptions& options)
      : Position(bytes.name(), options), bytes_(bytes) {}

  /// The next line without its ending. Valid until the next call.
  std::optional<std::string_view> next_raw();

  /// The next line that is not blank or a comment, trimmed.
  std::optional<std::string_view> next();

  /// The words of the next such line that has any. False at the end.
  bool next_words(std::vector<std::string_view>& words);

  /// For a format that is not read by lines.
  Bytes& bytes() { return bytes_; }

 private:
  Bytes& bytes_;
  std::string buffer_;
  std::size_t start_ = 0;
  bool after_cr_ = false;
};

}  // namespace rsvp::input
