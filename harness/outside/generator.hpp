#pragma once

#include <functional>
#include <optional>

#include "datasets/family.hpp"
#include "harness/jobs/job.hpp"

/// Users' programs that print graphs.
namespace rsvp::harness {

struct GeneratorSetup {
  std::vector<std::size_t> sizes;
  Word seed = 1;
  Limits limits;  ///< For each size.
  /// Gives what was printed earlier for a file of this name, if the program is not to run again.
  std::function<std::optional<std::string>(const std::string& family, const std::string& file)>
      earlier_output;
};

/// From NAME=COMMAND: a family whose sources are what the command prints for each size. Throws
/// Error if the command does not suit the sizes, and so does reading a source if the command fails.
datasets::Family generated_family(const std::string& definition, const GeneratorSetup& setup);

}  // namespace rsvp::harness
