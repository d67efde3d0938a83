#pragma once

#include <exception>
#include <memory>

#include "rsvp/io/bytes.hpp"

struct archive;

namespace rsvp::input {

/// The libarchive adapter.
class Archive {
 public:
  enum class Kind { zip, tar, compressed };

  struct Member {
    std::string path;
    std::optional<std::string> link_target;  ///< A path in the archive, which may not exist.
  };

  /// A zip must be stored: its directory is at its end, and only that says which members are links.
  Archive(Bytes& source, Kind kind);

  /// Moves to the next file or link.
  std::optional<Member> next();
  std::size_t read(char* out, std::size_t capacity);

 private:
  std::size_t pull();
  [[noreturn]] void fail() const;

  Bytes& source_;
  Kind kind_;
  std::string buffer_;
  std::size_t offset_ = 0;  ///< In a zip.
  std::exception_ptr fault_;
  std::unique_ptr<archive, int (*)(archive*)> handle_;
};

}  // namespace rsvp::input
