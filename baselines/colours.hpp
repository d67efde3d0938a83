#pragma once

#include <vector>

#include "rsvp/mix.hpp"

namespace rsvp::baselines {

/// What a test makes of the parts of one graph. Those of vertices compare between graphs, and
/// those of pairs do beside the colours of their ends. A test that is given one fills it in. The
/// graph's own vertices come first, and a reduction's may follow.
struct Colours {
  bool wants_pairs = false;
  std::vector<Word> vertices;
  /// Of (u, v), at u * vertices.size() + v. It may stay empty unless it is wanted, and does if the
  /// test has no colours for pairs.
  std::vector<Word> pairs;
};

}  // namespace rsvp::baselines
