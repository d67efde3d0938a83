#pragma once

// From exact values to the digest. Every step is frozen: docs/internals/kernels.md is the
// specification.

#include <array>
#include <span>

#include "rsvp/digest.hpp"
#include "rsvp/graph/graph.hpp"

namespace rsvp {

/// A rational's word is the sum of its primes' words times their exponents, modulo 2^64.
/// The value 0 has the word 0.
constexpr Word prime_word(Word prime) {
  return mix(0x7072696d65, prime);
}

/// Added to the word of S(v -> t) to pair that value with t's colour.
inline Word colour_key(const Graph& graph, Vertex t) {
  return mix(0x636f6c6f7572, graph.label(t));
}

/// `row` is the sum of multiset_term(word + key) over all t, and `key` is v's own.
inline Digest signature_digest(const Digest& row, Word key) {
  return hash_words(std::array{row.high, row.low, key});
}

inline Digest certificate_digest(std::span<const Digest> signatures) {
  Digest sum;
  for (const Digest& signature : signatures) sum += signature;
  return hash_words(std::array<Word, 3>{sum.high, sum.low, signatures.size()});
}

}  // namespace rsvp
