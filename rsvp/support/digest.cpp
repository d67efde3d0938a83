#include "rsvp/digest.hpp"

#include <bit>
#include <utility>
#include <vector>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace rsvp {

static_assert(std::endian::native == std::endian::little, "digests hash little-endian words");

std::string Digest::hex() const {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text(32, '0');
  for (std::size_t i = 0; i < 16; ++i) {
    text[15 - i] = digits[(high >> (4 * i)) & 15];
    text[31 - i] = digits[(low >> (4 * i)) & 15];
  }
  return text;
}

Digest hash_bytes(std::string_view bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return {hash.high64, hash.low64};
}

Digest hash_words(std::span<const Word> words) {
  return hash_bytes({reinterpret_cast<const char*>(words.data()), words.size_bytes()});
}

Digest hash_multiset(std::span<const Word> words) {
  Digest sum;
  for (const Word word : words) sum += multiset_term(word);
  return sum;
}

std::size_t count_distinct(std::span<const Word> words) {
  // Every round of refinement counts, so this has a table of its own, which can fetch ahead. It is
  // open addressing with 0 as the empty slot. It starts small because the stable colourings of
  // symmetric graphs have few classes.
  std::vector<Word> table(64);
  std::size_t count = 0;
  bool has_zero = false;
  const auto first_slot = [&](Word word) { return (word ^ (word >> 32)) & (table.size() - 1); };
  const auto insert = [&](Word word) {
    std::size_t slot = first_slot(word);
    while (table[slot] != 0 && table[slot] != word) slot = (slot + 1) & (table.size() - 1);
    return std::exchange(table[slot], word) == 0;
  };
  constexpr std::size_t fetched_ahead = 16;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i + fetched_ahead < words.size())
      __builtin_prefetch(&table[first_slot(words[i + fetched_ahead])]);
    has_zero |= words[i] == 0;
    if (words[i] == 0 || !insert(words[i])) continue;
    // Collisions are slow, so the table is kept sparse for as long as memory allows.
    const bool is_small = table.size() < words.size();
    if (++count * (is_small ? 8 : 2) <= table.size()) continue;
    for (const Word kept :
         std::exchange(table, std::vector<Word>(table.size() * (is_small ? 4 : 2)))) {
      if (kept != 0) insert(kept);
    }
  }
  return count + (has_zero ? 1 : 0);
}

}  // namespace rsvp
