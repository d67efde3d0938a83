#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <numeric>
#include <vector>

namespace rsvp::support {

/// A union-find forest on fewer than 2^32 things. Each set is named by its least member.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parents_(count) {
    assert(count <= UINT32_MAX);
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  std::uint32_t least_of(std::size_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return static_cast<std::uint32_t>(member);
  }

  void join(std::size_t first, std::size_t second) {
    const std::uint32_t one = least_of(first);
    const std::uint32_t other = least_of(second);
    parents_[std::max(one, other)] = std::min(one, other);
  }

  /// The name of each thing's set.
  std::vector<std::uint32_t> least_members() {
    for (std::uint32_t& parent : parents_) parent = parents_[parent];
    return parents_;
  }

 private:
  std::vector<std::uint32_t> parents_;  ///< None is above its child.
};

}  // namespace rsvp::support
