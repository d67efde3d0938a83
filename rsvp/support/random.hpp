#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "rsvp/mix.hpp"

namespace rsvp {

/// Seeded choices that are the same on every platform, which std::shuffle and the standard
/// distributions do not promise.
class Random {
 public:
  explicit Random(Word seed) : state_(mix(seed)) {}

  Word next() { return mix(state_ += golden_word); }

  /// A number in [0, bound). The modulo bias is below bound / 2^64.
  std::size_t below(std::size_t bound) { return next() % bound; }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  Word state_;
};

}  // namespace rsvp
