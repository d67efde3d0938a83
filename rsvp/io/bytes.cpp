#include "rsvp/io/bytes.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include "rsvp/error.hpp"

namespace rsvp::input {

Bytes::Bytes(std::string name, const Stored& stored) : name_(std::move(name)), stored_(stored) {
  read_ = [stored, offset = std::size_t{0}](char* out, std::size_t capacity) mutable {
    const std::size_t count = stored.read_at(offset, out, capacity);
    offset += count;
    return count;
  };
}

Bytes Bytes::open(const std::filesystem::path& path) {
  const bool is_stdin = path == "-";
  const std::string name = path.string();
  const auto fault = [name] { return Error(name + ": " + std::generic_category().message(errno)); };
  std::shared_ptr<std::FILE> file;
  if (!is_stdin) {
    std::FILE* const opened = std::fopen(path.c_str(), "rbe");
    if (opened == nullptr) throw fault();
    file.reset(opened, [](std::FILE* closing) { std::fclose(closing); });
  }
  struct stat status {};
  if (file && fstat(fileno(file.get()), &status) == 0 && S_ISREG(status.st_mode)) {
    const auto read_at = [file, fault](std::size_t offset, char* out, std::size_t capacity) {
      const auto count = pread(fileno(file.get()), out, capacity, static_cast<off_t>(offset));
      if (count < 0) throw fault();
      return static_cast<std::size_t>(count);
    };
    return {name, Stored{.size = static_cast<std::size_t>(status.st_size), .read_at = read_at}};
  }
  // read(2) returns what a pipe holds now, where fread would wait for a full buffer.
  return {name, [file, fault](char* out, std::size_t capacity) {
            for (;;) {
              const auto count = ::read(file ? fileno(file.get()) : STDIN_FILENO, out, capacity);
              if (count >= 0) return static_cast<std::size_t>(count);
              if (errno != EINTR) throw fault();
            }
          }};
}

Bytes Bytes::view(std::string name, std::string_view bytes) {
  const auto read_at = [bytes](std::size_t offset, char* out, std::size_t capacity) {
    return bytes.copy(out, capacity, std::min(offset, bytes.size()));
  };
  return {std::move(name), Stored{.size = bytes.size(), .read_at = read_at}};
}

std::string_view Bytes::peek(std::size_t count) {
  // Clearing a large buffer would take much of the time that a small file needs.
  const std::size_t step = stored_ && stored_->size < 4096 ? 4096 : 65536;
  if (ahead_.size() - used_ < count) ahead_.erase(0, std::exchange(used_, 0));
  while (ahead_.size() - used_ < count) {
    const std::size_t held = ahead_.size();
    ahead_.resize(std::min(count, held + step));
    ahead_.resize(held + read_(ahead_.data() + held, ahead_.size() - held));
    if (ahead_.size() == held) break;
  }
  return std::string_view(ahead_).substr(used_, count);
}

std::size_t Bytes::read(char* out, std::size_t capacity) {
  if (used_ == ahead_.size()) return read_(out, capacity);
  const std::size_t count = ahead_.copy(out, capacity, used_);
  used_ += count;
  return count;
}

std::string Bytes::take(std::size_t count) {
  std::string taken(peek(count));
  used_ += taken.size();
  return taken;
}

std::string Bytes::take_rest() {
  std::string rest;
  for (std::string part; !(part = take(65536)).empty();) rest += part;
  return rest;
}

void Bytes::fail(std::string_view cause) const {
  throw Error(name_ + ": " + std::string(cause));
}

}  // namespace rsvp::input
