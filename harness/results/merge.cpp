#include "harness/results/merge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/results/audit.hpp"
#include "harness/results/folder.hpp"
#include "harness/results/placement.hpp"
#include "harness/results/provenance.hpp"
#include "harness/results/task_checks.hpp"
#include "harness/results/truth.hpp"
#include "rsvp/error.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::harness {
namespace {

std::optional<std::string> mismatch_of_shards(const RunDescription& a, const RunDescription& b) {
  if (auto mismatch = first_mismatch(a, b)) return mismatch;
  if (a.build.version != b.build.version)
    return "their versions differ; " + switch_on("resume") + " brings a shard up to date";
  if (a.shard.count != b.shard.count) return "their numbers of shards differ";
  for (const auto& changes :
       {changes_between(a.programs, b.programs), changes_between(b.programs, a.programs)}) {
    if (!changes.empty()) return changes[0].text;
  }
  return std::nullopt;
}

void add_damage(const std::string& name, const Run& run, std::vector<std::string>& obstacles) {
  const Audit found = audit(run);
  for (const auto* const kind : {&found.foreign, &found.damage}) {
    for (const std::string& warning : *kind)
      obstacles.push_back(fmt::format("{} is a damaged shard. {}", name, warning));
  }
}

/// Moves a shard's records and what its description says of them into the whole.
void absorb(Run&& shard, Run& merged) {
  for_each_kind_of_record(shard.is_of_single_graphs(), [&](auto list) {
    std::ranges::move(shard.*list, std::back_inserter(merged.*list));
  });
  merged.witness_graphs.merge(shard.witness_graphs);
  RunDescription& whole = merged.description;
  whole.merged_from.push_back(
      {static_cast<const Effort&>(shard.description), shard.description.shard.index});
  whole.seconds += shard.description.seconds;
  whole.assumed_unchanged.merge(shard.description.assumed_unchanged);
  whole.faults.merge(shard.description.faults);
}

RunDescription without_history(RunDescription description) {
  description.merged_from.clear();
  description.earlier_builds.clear();
  description.retries.clear();
  description.faults.clear();
  description.seconds = 0;
  return description;
}

}  // namespace

PlacedRun merge_shards(const std::vector<std::filesystem::path>& folders) {
  Run merged;
  std::map<std::size_t, std::string> seen;
  std::vector<std::string> obstacles;
  for (const std::filesystem::path& folder : folders) {
    const std::string name = folder.string();
    Run run = load_run(folder);
    if (seen.empty()) merged.description = without_history(run.description);
    if (const auto mismatch = mismatch_of_shards(merged.description, run.description)) {
      obstacles.push_back(
          fmt::format("{} does not match {}: {}", name, folders[0].string(), *mismatch));
      continue;
    }
    const auto [first, is_new] = seen.emplace(run.description.shard.index, name);
    if (!is_new)
      obstacles.push_back(
          fmt::format("{} and {} are both shard {}", first->second, name, first->first));
    if (!run.description.is_complete)
      obstacles.push_back(name + " is unfinished; continue it with " + switch_on("resume"));
    add_damage(name, run, obstacles);
    absorb(std::move(run), merged);
  }
  const std::size_t count = merged.description.shard.count;
  for (std::size_t index = 1; index <= count; ++index) {
    if (!seen.contains(index))
      obstacles.push_back(fmt::format("shard {}/{} is missing", index, count));
  }
  merged.description.shard = {};
  merged.description.records.reset();
  merged.stamp();
  // A shard need not say how many records it has, and then only the whole shows a loss.
  if (obstacles.empty()) add_damage("one of these", merged, obstacles);
  if (!obstacles.empty())
    throw Error(fmt::format("cannot merge:\n  {}", fmt::join(obstacles, "\n  ")));
  withdraw_refuted_statements(merged);
  spread_doubts(merged);
  merged.sort();
  check_answers(merged);
  PlacedRun placed(std::move(merged));
  keep_witness_graphs(placed, std::bind_front(witness_graph, std::cref(placed)));
  return placed;
}

}  // namespace rsvp::harness
