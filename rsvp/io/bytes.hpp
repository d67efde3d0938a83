#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace rsvp::input {

/// Fills part of a buffer and returns how much, or 0 at the end. Throws Error on a fault.
using ReadFunction = std::function<std::size_t(char*, std::size_t)>;

/// A file or buffer that can be read in any order.
struct Stored {
  std::size_t size = 0;
  /// As a ReadFunction, from the offset that is its first argument.
  std::function<std::size_t(std::size_t, char*, std::size_t)> read_at;
};

/// A named stream of bytes whose start can be looked at before it is read.
class Bytes {
 public:
  Bytes(std::string name, ReadFunction read) : name_(std::move(name)), read_(std::move(read)) {}

  Bytes(std::string name, const Stored& stored);

  /// Opens a file, or standard input for `-`.
  static Bytes open(const std::filesystem::path& path);
  static Bytes view(std::string name, std::string_view bytes);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Nothing for a pipe or the contents of an archive, which can be read only once.
  [[nodiscard]] const std::optional<Stored>& stored() const { return stored_; }

  /// The next `count` bytes, or fewer at the end.
  std::string_view peek(std::size_t count);
  std::size_t read(char* out, std::size_t capacity);
  /// Reads `count` bytes, or fewer at the end.
  std::string take(std::size_t count);
  std::string take_rest();

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  std::string name_;
  ReadFunction read_;
  std::optional<Stored> stored_;
  std::string ahead_;
  std::size_t used_ = 0;  ///< Of `ahead_`.
};

}  // namespace rsvp::input
