#include "harness/methods/buckets.hpp"

#include <algorithm>
#include <map>

#include "rsvp/error.hpp"
#include "rsvp/support/counting.hpp"

namespace rsvp::harness {

std::uint32_t& DigestGroups::slot_for(const Digest& digest, std::uint32_t& tag) {
  const auto mask = static_cast<std::uint32_t>(slots_.size() - 1);
  const Word hash = mix(digest.high + digest.low);
  tag = static_cast<std::uint32_t>(hash >> 32) & ~mask;
  for (auto place = static_cast<std::uint32_t>(hash);; ++place) {
    std::uint32_t& slot = slots_[place & mask];
    if (slot == 0 || ((slot & ~mask) == tag && digests_[(slot & mask) - 1] == digest)) return slot;
  }
}

void DigestGroups::grow() {
  const std::size_t size = 2 * slots_.size();
  if (size > UINT32_MAX) throw Error("there are too many classes to number");
  slots_ = std::vector<std::uint32_t>();
  slots_.resize(size);
  std::uint32_t number = 0;
  for (const Digest& digest : digests_) {
    std::uint32_t tag = 0;
    std::uint32_t& slot = slot_for(digest, tag);
    slot = tag | ++number;
  }
}

DigestGroups::Place DigestGroups::add(const Digest& digest) {
  if (4 * digests_.size() >= 3 * slots_.size()) grow();
  std::uint32_t tag = 0;
  std::uint32_t& slot = slot_for(digest, tag);
  const bool is_new = slot == 0;
  if (is_new) {
    digests_.push_back(digest);
    slot = tag | static_cast<std::uint32_t>(digests_.size());
  }
  return {.group = (slot ^ tag) - 1, .is_new = is_new};
}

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
