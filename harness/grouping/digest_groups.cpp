#include "harness/grouping/digest_groups.hpp"

#include "rsvp/error.hpp"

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

}  // namespace rsvp::harness
