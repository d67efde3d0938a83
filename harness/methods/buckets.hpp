#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "harness/methods/noise.hpp"

/// The one way to group graphs, or their vertices, by a method's values.
namespace rsvp::harness {

/// Numbers digests from 0 as they first come. It keeps no graph, and under 30 bytes for each group.
class DigestGroups {
 public:
  struct Place {
    std::uint32_t group;
    bool is_new;
  };

  /// Throws Error if there are more groups than 31 bits can number.
  Place add(const Digest& digest);

  [[nodiscard]] std::size_t count() const { return digests_.size(); }

 private:
  /// The digest's slot, or else the empty one that it would take.
  std::uint32_t& slot_for(const Digest& digest, std::uint32_t& tag);
  void grow();

  std::deque<Digest> digests_;  ///< By group. A deque grows without a second copy.
  /// Open addressing. The low bits are one more than a group, or 0. The bits that those do not need
  /// are a tag from the digest, which spares most looks at other digests.
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(16);
};

struct Buckets {
  std::size_t count = 0;
  /// Those of two or more, as places among the values, in the order of their first members.
  std::vector<Cluster> shared;

  /// Turns those places into the entries of a list that has one for each value.
  template <class Entry>
  [[nodiscard]] std::vector<std::vector<Entry>> shared_among(
      const std::vector<Entry>& entries) const {
    std::vector<std::vector<Entry>> lists;
    for (const Cluster& bucket : shared) {
      lists.emplace_back();
      for (const std::size_t place : bucket.members) lists.back().push_back(entries[place]);
    }
    return lists;
  }
};

Buckets buckets_of(std::span<const Digest> digests);

/// Embeddings share a bucket if a chain of pairs that are not apart joins them. Other values do if
/// their digests are equal.
Buckets buckets_of(const std::vector<const Finding*>& values, bool are_embeddings);

}  // namespace rsvp::harness
