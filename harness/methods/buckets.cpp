#include "harness/methods/buckets.hpp"

#include <algorithm>
#include <map>

#include "rsvp/support/counting.hpp"

namespace rsvp::harness {

Buckets buckets_of(std::span<const Digest> digests) {
  DigestGroups groups;
  std::vector<std::size_t> firsts;
  std::map<std::uint32_t, std::vector<std::size_t>> shared;
  for (std::size_t place = 0; place < digests.size(); ++place) {
    const auto [group, is_new] = groups.add(digests[place]);
    if (is_new) {
      firsts.push_back(place);
      continue;
    }
    std::vector<std::size_t>& members = shared[group];
    if (members.empty()) members.push_back(firsts[group]);
    members.push_back(place);
  }
  Buckets buckets{.count = groups.count()};
  for (auto& [group, members] : shared) {
    const std::size_t pairs = support::pairs_among(members.size());
    buckets.shared.push_back({.members = std::move(members), .close_pairs = pairs});
  }
  return buckets;
}

Buckets buckets_of(const std::vector<const Finding*>& values, bool are_embeddings) {
  if (!are_embeddings) {
    std::vector<Digest> digests(values.size());
    std::ranges::transform(values, digests.begin(), &Finding::digest);
    return buckets_of(digests);
  }
  Buckets buckets{.shared = clusters_of(values)};
  buckets.count = buckets.shared.size();
  std::erase_if(buckets.shared, [](const Cluster& one) { return one.members.size() == 1; });
  return buckets;
}

}  // namespace rsvp::harness
