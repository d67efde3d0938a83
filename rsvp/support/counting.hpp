#pragma once

#include <cstdint>

namespace rsvp::support {

/// The unordered pairs of up to 2^32 things.
constexpr std::uint64_t pairs_among(std::uint64_t count) {
  return count * (count - 1) / 2;
}

}  // namespace rsvp::support
