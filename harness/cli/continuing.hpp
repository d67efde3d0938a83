#pragma once

#include "harness/cli/arguments.hpp"

/// `--resume` takes from the run's folder whatever is not given again.
namespace rsvp::cli {

/// Without the flags that are for one sitting, and without anything that may be a secret.
harness::CommandLine lasting_part(harness::CommandLine line);

/// The whole command line, if the arguments continue a run whose folder has kept its own. Throws
/// Error if one of its programs must be given again.
std::optional<std::vector<std::string>> words_to_continue(const Arguments& arguments);

/// Gives a retry's command the limits that the folder's run began with. run.json has the later
/// ones.
void keep_first_limits(harness::CommandLine& line, const std::filesystem::path& folder);

}  // namespace rsvp::cli
