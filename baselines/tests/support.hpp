#pragma once

#include "baselines/ladder.hpp"
#include "baselines/weisfeiler_leman.hpp"
#include "datasets/tests/support.hpp"

namespace rsvp::test {

/// For `wl1`, `fwl2` and the tests of the ladder.
inline Digest digest_by(const std::string& method, const LabelledGraph& graph) {
  if (method == "wl1" || method == "fwl2")
    return baselines::folklore_wl(graph, method == "wl1" ? 1 : 2).digest;
  const auto rungs = baselines::ladder();
  return std::ranges::find(rungs, method, &baselines::Rung::name)->digest(graph, nullptr);
}

}  // namespace rsvp::test
