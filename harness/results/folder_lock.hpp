#pragma once

#include <filesystem>

namespace rsvp::harness {

/// Keeps other processes from writing a run to the same folder.
class FolderLock {
 public:
  /// Creates the folder if need be. Throws Error if another process holds it.
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  /// Empty unless the file system has no locks, so that this file stands in for one.
  [[nodiscard]] const std::filesystem::path& stand_in() const { return stand_in_; }

 private:
  int descriptor_ = -1;
  std::filesystem::path stand_in_;
};

}  // namespace rsvp::harness
