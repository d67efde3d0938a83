#pragma once

#include "harness/results/description.hpp"

/// Compares the descriptions of runs: what they measure, and with which programs.
namespace rsvp::harness {

/// Each different build that has worked on a run, in words.
std::vector<std::string> builds_of(const RunDescription& run);

/// The first difference in what two runs measure, with both values. It passes over the build and
/// the external programs.
std::optional<std::string> first_mismatch(const RunDescription& a, const RunDescription& b);

/// Among a fingerprint's files, this stands for a Python function's own code and data.
inline constexpr const char* function_entry = "of its function";

/// Whether a fingerprint's file is a script, a library or a package.
bool is_code(const std::string& name);

/// A reason to think that a user's method is not the one that measured earlier.
struct Change {
  std::string method;
  std::string text;
  bool is_certain = false;  ///< Its answers differ, so its old and new ones cannot be compared.
};

/// At most one for each method. There are none unless both fingerprints are known.
std::vector<Change> changes_between(const std::optional<Fingerprints>& earlier,
                                    const std::optional<Fingerprints>& later);

Change other_answers(const std::string& method);

/// Returns the methods that the user vouches for. Throws Error for any other change.
std::set<std::string> require_unchanged(const std::vector<Change>& changes, bool is_assumed,
                                        const std::string& folder);

std::string assumption_warning(const std::string& method);

}  // namespace rsvp::harness
