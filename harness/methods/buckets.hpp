#pragma once

#include <deque>
#include <vector>

#include "harness/methods/noise.hpp"
#include "rsvp/support/numbering.hpp"

/// The one way to group graphs, or their vertices, by a method's values.
namespace rsvp::harness {

struct DigestHash {
  Word operator()(const Digest& digest) const { return mix(digest.high + digest.low); }
};

/// It keeps no graph, and under 30 bytes for each group. A deque grows without a second copy.
using DigestGroups = support::Numbering<std::deque<Digest>, DigestHash>;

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
