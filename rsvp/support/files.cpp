#include "rsvp/support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <random>

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/io/bytes.hpp"

namespace rsvp::support {
namespace {

[[noreturn]] void fail_to_write(const std::filesystem::path& path, int fault) {
  throw Error(fmt::format("cannot write {}: {}", path.string(), std::strerror(fault)));
}

}  // namespace

std::string read_file(const std::filesystem::path& path) {
  return input::Bytes::open(path).take_rest();
}

bool write_fully(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(count);
  }
  return true;
}

void create_folder(const std::filesystem::path& folder) {
  std::error_code fault;
  if (!folder.empty()) std::filesystem::create_directories(folder, fault);
  if (fault) throw Error(fmt::format("cannot create {}: {}", folder.string(), fault.message()));
}

std::filesystem::path behind_links(std::filesystem::path path) {
  constexpr int most_links = 40;
  for (int links = 0; is_symlink(path); ++links) {
    if (links == most_links) fail_to_write(path, ELOOP);
    path = path.parent_path() / read_symlink(path);
  }
  return path;
}

std::filesystem::path temporary_beside(const std::filesystem::path& path) {
  return path.parent_path() / fmt::format(".{:08x}.tmp", std::random_device()());
}

void write_file(const std::filesystem::path& name, std::string_view contents) {
  const std::filesystem::path path = behind_links(name);
  create_folder(path.parent_path());
  struct stat earlier {};
  const bool replaces = stat(path.c_str(), &earlier) == 0;
  if (replaces && access(path.c_str(), W_OK) != 0) fail_to_write(name, errno);
  const mode_t mode = replaces ? earlier.st_mode & 0777 : 0666;
  const std::filesystem::path temporary = temporary_beside(path);
  sigset_t interrupts;
  sigset_t before;
  sigemptyset(&interrupts);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&interrupts, signal);
  pthread_sigmask(SIG_BLOCK, &interrupts, &before);

  int fault = 0;
  const int file = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (file >= 0 && replaces) fchmod(file, mode);  // The umask may have taken some bits.
  if (file < 0 || !write_fully(file, contents)) fault = errno;
  if (file >= 0 && close(file) != 0 && fault == 0) fault = errno;
  if (fault == 0 && rename(temporary.c_str(), path.c_str()) != 0) fault = errno;
  if (file >= 0 && fault != 0) unlink(temporary.c_str());

  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (fault != 0) fail_to_write(name, fault);
}

}  // namespace rsvp::support
