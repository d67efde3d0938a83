#include "harness/outside/fingerprint.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/methods/noise.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::harness {
namespace {

bool have_other_answers(const Fingerprint& before, const Fingerprint& after) {
  const auto probes = std::ranges::mismatch(before.probes, after.probes);
  const auto vectors = std::ranges::mismatch(before.vectors, after.vectors, sketches_agree);
  return (probes.in1 != before.probes.end() && probes.in2 != after.probes.end()) ||
         (vectors.in1 != before.vectors.end() && vectors.in2 != after.vectors.end());
}

std::optional<Change> change_in(const std::string& method, const Fingerprint& before,
                                const Fingerprint& after) {
  const bool is_certain = have_other_answers(before, after);
  for (const auto& [file, digest] : before.files) {
    if (after.files.contains(file) && after.files.at(file) == digest) continue;
    const std::string text =
        file == function_entry
            ? fmt::format("the code of {}, or the data that it holds, has changed", method)
            : fmt::format("the file {} of the method {} has changed", file, method);
    return Change{method, text, is_certain};
  }
  if (is_certain) return other_answers(method);
  for (const auto& [file, digest] : after.files) {
    if (is_code(file) && !before.files.contains(file))
      return Change{method, fmt::format("nothing shows that the code of {} is unchanged", method)};
  }
  return std::nullopt;
}

}  // namespace

void add_probes(Fingerprint& fingerprint, std::span<const Outcome> outcomes) {
  for (const Outcome& outcome : outcomes) {
    if (outcome.status != Status::ok) return;
    if (outcome.result.data.empty()) {
      fingerprint.probes.push_back(outcome.result.digest.hex());
    } else {
      fingerprint.vectors.push_back(sketch_of(outcome.result));
    }
  }
}

bool is_code(const std::string& name) {
  return name == function_entry || name.ends_with('/') ||
         is_one_of(ending_of(name),
                   {".py", ".sh", ".bash", ".so", ".pl", ".rb", ".js", ".jl", ".r", ".lua"});
}

std::vector<Change> changes_between(const std::optional<Fingerprints>& earlier,
                                    const std::optional<Fingerprints>& later) {
  std::vector<Change> changes;
  if (!earlier || !later) return changes;
  for (const auto& [method, after] : *later) {
    const Fingerprint before = earlier->contains(method) ? earlier->at(method) : Fingerprint();
    if (const auto change = change_in(method, before, after)) changes.push_back(*change);
  }
  return changes;
}

Change other_answers(const std::string& method) {
  return {method,
          fmt::format(
              "the method {} has changed: it gives another digest or embedding for the same graph",
              method),
          /*is_certain=*/true};
}

std::set<std::string> require_unchanged(const std::vector<Change>& changes, bool is_assumed,
                                        const std::string& folder) {
  std::set<std::string> assumed;
  for (const Change& change : changes) {
    assumed.insert(change.method);
    if (is_assumed && !change.is_certain) continue;
    std::string message =
        fmt::format("cannot resume the run in {}: {}. Restore it, or start again with {}", folder,
                    change.text, switch_on("overwrite"));
    if (!change.is_certain) {
      message +=
          fmt::format(". If you know that it works as it did, {} goes on and marks every table",
                      switch_on("assume-unchanged"));
    }
    throw Error(message);
  }
  return assumed;
}

std::string assumption_warning(const std::string& method) {
  return fmt::format(
      "{} was only assumed to be unchanged when this run was resumed, so its figures may be those "
      "of an earlier version.",
      method);
}

}  // namespace rsvp::harness
