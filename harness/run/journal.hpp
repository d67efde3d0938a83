#pragma once

#include <map>

#include "harness/jobs/job.hpp"
#include "harness/methods/method.hpp"
#include "harness/results/folder.hpp"

namespace rsvp::harness {

/// The tasks that an unfinished run has ended, so that resuming repeats none. It holds digests,
/// which compare only within one build, so any other build starts it afresh.
class Journal {
 public:
  /// Reads what an earlier process of this build left, up to the first damage.
  explicit Journal(const std::filesystem::path& path);

  /// Prepares the file for `add`. Until then it is as it was found.
  void open();

  /// The request's earlier outcome, unless that was a failure under lower limits.
  std::optional<Outcome> take(const std::string& request, const Limits& limits);

  /// Work that was cut short is left out.
  void add(const std::string& request, const Limits& limits, const Outcome& outcome);

 private:
  std::filesystem::path path_;
  std::size_t sound_bytes_ = 0;
  std::map<Digest, std::pair<Limits, Outcome>> earlier_;
  AppendFile file_;
};

}  // namespace rsvp::harness
