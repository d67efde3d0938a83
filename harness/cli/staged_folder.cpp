#include "harness/cli/staged_folder.hpp"

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/support/files.hpp"

namespace rsvp::cli {

StagedFolder::StagedFolder(const std::filesystem::path& target)
    : target_(support::behind_links(target.has_filename() ? target : target.parent_path())),
      stage_(support::temporary_beside(target_)) {
  const bool is_there = exists(target_);
  if (is_there && !(is_directory(target_) && is_empty(target_)))
    throw Error(target.string() + " is not empty; give a new folder");
  // Replacing it would leave the user's shell in a deleted folder.
  if (is_there && equivalent(target_, "."))
    throw Error(target.string() + " is the working folder; give a new one");
  support::create_folder(stage_);
  if (is_there) permissions(stage_, status(target_).permissions());
}

StagedFolder::~StagedFolder() {
  std::error_code ignored;
  remove_all(stage_, ignored);
}

void StagedFolder::publish_as(const std::filesystem::path& name) const {
  std::error_code fault;
  rename(stage_, name, fault);
  if (fault) {
    throw Error(fmt::format("cannot make the folder {}: {}; give a new folder", name.string(),
                            fault.message()));
  }
}

}  // namespace rsvp::cli
