#pragma once

#include <filesystem>

namespace rsvp::cli {

/// A new folder that appears whole or not at all. Its files are written under a hidden name, which
/// is deleted with this object unless it has been published.
class StagedFolder {
 public:
  /// Throws Error unless the target is missing, or an empty folder that can be replaced.
  explicit StagedFolder(const std::filesystem::path& target);
  StagedFolder(const StagedFolder&) = delete;
  StagedFolder& operator=(const StagedFolder&) = delete;
  ~StagedFolder();

  [[nodiscard]] const std::filesystem::path& target() const { return target_; }
  /// Where its files go meanwhile.
  [[nodiscard]] const std::filesystem::path& stage() const { return stage_; }

  /// `name` is the target, or a sibling of it.
  void publish_as(const std::filesystem::path& name) const;

 private:
  std::filesystem::path target_;
  std::filesystem::path stage_;
};

}  // namespace rsvp::cli
