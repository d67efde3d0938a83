#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace rsvp::support {

/// The unordered pairs of up to 2^32 things.
constexpr std::uint64_t pairs_among(std::uint64_t count) {
  return count * (count - 1) / 2;
}

/// Numbers the unordered pairs of distinct things: 01, 02, 12, 03 and so on.
constexpr std::uint64_t pair_index(std::uint64_t first, std::uint64_t second) {
  return first < second ? pairs_among(second) + first : pairs_among(first) + second;
}

inline std::vector<std::size_t> indices_between(std::size_t first, std::size_t end) {
  std::vector<std::size_t> indices(end - first);
  std::iota(indices.begin(), indices.end(), first);
  return indices;
}

inline std::vector<std::size_t> indices_below(std::size_t count) {
  return indices_between(0, count);
}

/// The first index below `count` that has the highest merit.
template <class Index, class Merit>
Index best_index(Index count, const Merit& merit) {
  Index best = 0;
  for (Index index = 1; index < count; ++index) {
    if (merit(best) < merit(index)) best = index;
  }
  return best;
}

}  // namespace rsvp::support
