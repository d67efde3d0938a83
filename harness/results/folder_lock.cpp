#include "harness/results/folder_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <utility>

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

/// A lock file has this, and then its holder's process id.
std::string lock_prefix() {
  utsname machine{};
  uname(&machine);
  return fmt::format("rsvp on {}, process ", machine.nodename);
}

/// Only the holder's own machine can tell.
bool has_dead_holder(const std::filesystem::path& lock_file) {
  const std::string text = support::read_file(lock_file);
  const std::string prefix = lock_prefix();
  if (!text.starts_with(prefix)) return false;
  const std::optional<std::uint64_t> holder = parse_count(text.substr(prefix.size()));
  return holder && kill(static_cast<pid_t>(*holder), 0) != 0 && errno == ESRCH;
}

void create_lock_file(const std::filesystem::path& path) {
  if (exists(path) && has_dead_holder(path)) remove(path);
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (file < 0 && errno == EEXIST) {
    throw Error(fmt::format("another run seems to be writing to {}; if it has ended, delete {}",
                            path.parent_path().string(), path.string()));
  }
  if (file < 0)
    throw Error(fmt::format("cannot write {}: {}", path.string(), std::strerror(errno)));
  support::write_fully(file, lock_prefix() + std::to_string(getpid()));
  close(file);
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder) {
  support::create_folder(folder);
  descriptor_ = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor_ < 0)
    throw Error(fmt::format("cannot open {}: {}", folder.string(), std::strerror(errno)));
  if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0) return;
  const bool is_held = errno == EWOULDBLOCK;
  close(std::exchange(descriptor_, -1));
  if (is_held) {
    throw Error(fmt::format("another run is writing to {}; choose another folder with {}",
                            folder.string(), setting("out")));
  }
  stand_in_ = folder / ".rsvp-lock";
  create_lock_file(stand_in_);
}

FolderLock::~FolderLock() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!stand_in_.empty()) unlink(stand_in_.c_str());
}

}  // namespace rsvp::harness
