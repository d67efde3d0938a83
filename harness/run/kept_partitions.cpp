#include "harness/run/kept_partitions.hpp"

#include <utility>

#include "harness/results/own_files.hpp"

namespace rsvp::harness {
namespace {

/// What a finished partition by exact digests holds.
struct StoredPartition {
  std::size_t classes = 0;
  double seconds = 0;
  std::vector<Members> colliding;
};

auto fields_of(Like<StoredPartition> auto& stored) {
  return std::tie(stored.classes, stored.seconds, stored.colliding);
}

}  // namespace

KeptPartitions::KeptPartitions(const std::filesystem::path& folder, const RunMethods& methods,
                               std::string run_id)
    : journal_(folder / partitions_file), methods_(methods), run_id_(std::move(run_id)) {}

bool KeptPartitions::stands_alone(std::size_t method) const {
  const auto has_it_as_seed = [&](const ConfiguredMethod& one) {
    return std::ranges::count(one.members, method) != 0;
  };
  return methods_.at(method).takes_numberings() &&
         !methods_.at(method).method->gives_embeddings() &&
         std::ranges::none_of(methods_.all, has_it_as_seed);
}

Partitions KeptPartitions::take(const std::string& family, const std::string& collection) {
  Partitions found;
  for (std::size_t method = 0; method < methods_.all.size(); ++method) {
    const std::string& name = methods_.at(method).method->name();
    const std::optional<Outcome> entry = journal_.take(pack(run_id_, family, collection, name), {});
    if (!entry || !stands_alone(method)) continue;
    auto stored = from_words<StoredPartition>(entry->result.data);
    found[method] = {
        .count = {.method = name, .classes = stored.classes, .seconds = stored.seconds},
        .colliding = std::move(stored.colliding)};
  }
  return found;
}

void KeptPartitions::keep(const std::string& family, const std::string& collection,
                          std::size_t method, const Partition& partition) {
  if (!partition.unfinished.empty() || !stands_alone(method)) return;
  if (!std::exchange(is_open_, true)) journal_.open();
  const ClassCount& count = partition.count;
  const StoredPartition stored{
      .classes = count.classes, .seconds = count.seconds, .colliding = partition.colliding};
  journal_.add(pack(run_id_, family, collection, count.method), {},
               {.result = {.data = as_words(stored)}});
}

}  // namespace rsvp::harness
