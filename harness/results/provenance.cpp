#include "harness/results/provenance.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace rsvp::harness {

std::vector<std::string> builds_of(const RunDescription& run) {
  std::vector<std::string> builds;
  const auto add = [&](const Build& build) {
    const std::string text = fmt::format("{} at commit {}, with nauty {} and bliss {}",
                                         build.version.empty() ? run.build.version : build.version,
                                         build.commit, build.solvers.nauty, build.solvers.bliss);
    if (std::ranges::count(builds, text) == 0) builds.push_back(text);
  };
  const auto add_all = [&](const Effort& effort) {
    for (const EarlierBuild& earlier : effort.earlier_builds) add(earlier.build);
    add(effort.build);
  };
  std::ranges::for_each(run.merged_from, add_all);
  add_all(run);
  return builds;
}

std::optional<std::string> changed_generator(const RunDescription& a, const RunDescription& b) {
  for (std::size_t i = 0; i < std::min(a.files.size(), b.files.size()); ++i) {
    const FileRecord& first = a.files[i];
    const FileRecord& second = b.files[i];
    const bool is_same_call = first.family == second.family && first.file == second.file;
    if (!first.is_generated || !is_same_call || first.sha256 == second.sha256) continue;
    return fmt::format("the generator {} has printed other graphs{}", first.family,
                       a.options.sizes.empty() ? "" : " at size " + first.file);
  }
  return std::nullopt;
}

std::optional<std::string> first_mismatch(const RunDescription& a, const RunDescription& b) {
  const auto settings_of = [](const RunDescription& run) {
    Json settings{{"command", run.command}, {"seed", run.seed}};
    settings.update(run.options);
    settings.erase("structure_only");  // The plan shows whether it changed any graph.
    return settings;
  };
  Json of_a = settings_of(a);
  Json of_b = settings_of(b);
  // What the record of a command shows depends on which files exist.
  const std::string& commands = a.options.external_digest;
  if (!commands.empty() && commands == b.options.external_digest)
    of_b["external"] = of_a["external"];
  Json of_either = of_a;
  of_either.update(of_b);
  for (const auto& item : of_either.items()) {
    const std::string& key = item.key();
    if (of_a[key] != of_b[key])
      return fmt::format("{} is {} in one and {} in the other", key, json_words(of_a[key]),
                         json_words(of_b[key]));
  }
  if (a.plan == b.plan) return std::nullopt;
  return changed_generator(a, b).value_or("their graphs or pairs differ");
}

}  // namespace rsvp::harness
