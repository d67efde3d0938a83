#pragma once

#include <map>
#include <set>

#include "harness/methods/method.hpp"

/// Tells whether a user's method is still the one that measured earlier.
namespace rsvp::harness {

/// How to know an external program again.
struct Fingerprint {
  /// Digests of the files that it is made of, but for any that it writes itself.
  std::map<std::string, std::string> files;
  std::vector<std::string> probes;           ///< Its digests of the trial graphs.
  std::vector<std::vector<double>> vectors;  ///< Or sketches of its embeddings of them.
};

using Fingerprints = std::map<std::string, Fingerprint>;

/// Adds the method's answers for some graphs, up to its first failure.
void add_probes(Fingerprint& fingerprint, std::span<const Outcome> outcomes);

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
