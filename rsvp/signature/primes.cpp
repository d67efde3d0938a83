#include "rsvp/signature/primes.hpp"

#include <algorithm>
#include <bit>
#include <mutex>

#include "rsvp/signature/certificate.hpp"

namespace rsvp {

std::vector<Word> first_primes(std::size_t count) {
  // The k-th prime is below k (ln k + ln ln k) from k = 6, and so below k log2 k + 16.
  std::vector<bool> composite(count * std::bit_width(count) + 16);
  std::vector<Word> primes;
  for (Word p = 2; primes.size() < count; ++p) {
    if (composite[p]) continue;
    primes.push_back(p);
    for (Word multiple = p * p; multiple < composite.size(); multiple += p) {
      composite[multiple] = true;
    }
  }
  return primes;
}

WordTable::WordTable(std::size_t hops, std::size_t integers)
    : primes_(first_primes(hops)), integers_(integers) {
  for (const Word prime : primes_) hops_.push_back(prime_word(prime));
  std::vector<bool> composite(integers);
  for (Word p = 2; p < integers; ++p) {
    if (composite[p]) continue;
    // Each multiple is rewritten for every prime that divides it. The last is its largest, and
    // by then its cofactor is final.
    const Word word = prime_word(p);
    for (Word k = 1; k * p < integers; ++k) {
      integers_[k * p] = integers_[k] + word;
      composite[k * p] = true;
    }
  }
}

Word WordTable::factorised(Word value) const {
  // Values are below the square of a degree, and the table has more primes than vertices.
  Word word = 0;
  for (std::size_t i = 0; value >= integers_.size(); ++i) {
    if (primes_[i] * primes_[i] > value) return word + prime_word(value);
    for (; value % primes_[i] == 0; value /= primes_[i]) word += hops_[i];
  }
  return word + integers_[value];
}

std::shared_ptr<const WordTable> WordTable::covering(std::size_t order, std::size_t max_degree) {
  constexpr std::size_t most_integers = std::size_t{1} << 21;
  const std::size_t hops = order + 3;
  const std::size_t integers = std::min(max_degree * max_degree + 2, most_integers);
  static std::mutex mutex;
  static auto table = std::make_shared<const WordTable>(128, 256);
  const std::lock_guard lock(mutex);
  if (table->hops_.size() < hops || table->integers_.size() < integers) {
    table = std::make_shared<const WordTable>(
        std::max(table->hops_.size(), std::bit_ceil(hops)),
        std::max(table->integers_.size(), std::bit_ceil(integers)));
  }
  return table;
}

}  // namespace rsvp
