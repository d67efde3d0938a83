#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "rsvp/digest.hpp"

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

}  // namespace rsvp::harness
