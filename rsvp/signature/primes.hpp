#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "rsvp/mix.hpp"

namespace rsvp {

/// The first `count` primes: 2, 3, 5, ... The paper's P(h) is element h.
std::vector<Word> first_primes(std::size_t count);

/// The words (certificate.hpp) of the factors of an RSVP value.
class WordTable {
 public:
  /// A shared table that covers any graph of this order and largest degree.
  static std::shared_ptr<const WordTable> covering(std::size_t order, std::size_t max_degree);

  WordTable(std::size_t hops, std::size_t integers);

  /// The word of P(hop).
  [[nodiscard]] Word hop(std::size_t hop) const { return hops_[hop]; }

  [[nodiscard]] Word integer(Word value) const {
    return value < integers_.size() ? integers_[value] : factorised(value);
  }

  /// The word of AvPD for `parents` vertices with `edges` edges among them. Parents share a
  /// neighbour, so each pair is at distance 1 or 2.
  [[nodiscard]] Word mean_distance(Word parents, Word edges) const {
    const Word pairs = parents * (parents - 1) / 2;
    return integer(2 * pairs - edges) - integer(pairs);
  }

 private:
  [[nodiscard]] Word factorised(Word value) const;

  std::vector<Word> primes_;
  std::vector<Word> hops_;
  std::vector<Word> integers_;
};

}  // namespace rsvp
