// A folklore round hashes the multiset, over vertices w, of the k colours found by putting w in
// each position. Each position hashes colours with its own function, and the multiset becomes the
// sum of their products. Different multisets are different polynomials, so by Schwartz-Zippel
// they rarely agree. One function for all positions would lose their order, and even factors
// would cancel modulo 2^64. Each round has fresh functions, so a chance agreement does not last.
#include "baselines/wl_rounds.hpp"

#include <algorithm>
#include <array>
#include <cassert>

#include "rsvp/graph/bit_matrix.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "baselines/wl_rounds.cpp"
#include <hwy/foreach_target.h>

#include "rsvp/signature/kernels/mix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace rsvp::baselines::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
namespace simd = kernels::HWY_NAMESPACE;
using simd::vector_words;
using simd::word_tag;
using simd::Words;

// A tile of sums stays in registers: AVX-512 has 32 and the others 16.
constexpr std::size_t tile_rows = vector_words == 8 ? 8 : 4;
constexpr std::size_t tile_vectors = 2;
constexpr std::size_t tile_columns = tile_vectors * vector_words;

HWY_INLINE Word factor(Word colour, Word seed, std::size_t position) {
  return mix(colour ^ (seed + position * golden_word)) | 1;
}

HWY_INLINE void multiply_tile(const Word* left, const Word* right, std::size_t n, Word* out) {
  Words sums[tile_rows][tile_vectors];
  for (auto& row : sums) {
    for (Words& sum : row) sum = hn::Zero(word_tag);
  }
  for (std::size_t w = 0; w < n; ++w, left += tile_rows, right += tile_columns) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < tile_rows; ++i) {
      const Words a = hn::Set(word_tag, left[i]);
      for (std::size_t j = 0; j < tile_vectors; ++j) {
        const Words b = hn::Load(word_tag, right + j * vector_words);
        sums[i][j] = hn::Add(sums[i][j], simd::multiply_halves(a, b));
      }
    }
  }
  for (std::size_t i = 0; i < tile_rows; ++i) {
    for (std::size_t j = 0; j < tile_vectors; ++j) {
      hn::Store(sums[i][j], word_tag, out + i * tile_columns + j * vector_words);
    }
  }
}

/// Only the factors' low 32 bits are multiplied, which every instruction set does at full speed.
void run_pair_round(Word* colours, std::size_t n, Word seed) {
  AlignedVector<Word> left(round_up(n, tile_rows) * n);
  AlignedVector<Word> right(round_up(n, tile_columns) * n);
  for (std::size_t u = 0; u < n; ++u) {
    for (std::size_t v = 0; v < n; ++v) {
      left[(u / tile_rows * n + v) * tile_rows + u % tile_rows] =
          factor(colours[u * n + v], seed, 0);
      right[(v / tile_columns * n + u) * tile_columns + v % tile_columns] =
          factor(colours[u * n + v], seed, 1);
    }
  }
  HWY_ALIGN std::array<Word, tile_rows * tile_columns> tile;
  for (std::size_t v = 0; v < n; v += tile_columns) {
    for (std::size_t u = 0; u < n; u += tile_rows) {
      multiply_tile(&left[u * n], &right[v * n], n, tile.data());
      for (std::size_t i = 0; i < std::min(tile_rows, n - u); ++i) {
        for (std::size_t j = 0; j < std::min(tile_columns, n - v); ++j) {
          Word& colour = colours[(u + i) * n + v + j];
          colour = mix(colour, tile[i * tile_columns + j]);
        }
      }
    }
  }
}

/// A row is the n tuples that differ in their last position; vectors run along it.
void run_tuple_round(Word* colours, std::size_t size, std::size_t n, unsigned k, Word seed) {
  const std::size_t rows = size / n;
  const std::size_t pitch = round_up(n, tile_columns);
  std::vector<AlignedVector<Word>> factors(k);
  for (std::size_t position = 0; position < k; ++position) {
    factors[position].resize(rows * pitch);
    for (std::size_t row = 0; row < rows; ++row) {
      Word* const out = &factors[position][row * pitch];
      for (std::size_t z = 0; z < n; ++z) out[z] = factor(colours[row * n + z], seed, position);
    }
  }
  // For each other position: its factors with vertex 0 there, and the step to the next vertex.
  std::vector<std::pair<const Word*, std::size_t>> lines(k - 1);
  AlignedVector<Word> sums(pitch);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t i = 0, stride = 1; i < lines.size(); ++i, stride *= n) {
      lines[i] = {&factors[i][(row - row / stride % n * stride) * pitch], stride * pitch};
    }
    const Word* const last = &factors[k - 1][row * pitch];
    const auto sum_block = [&](std::size_t z, auto count) {
      Words first = hn::Zero(word_tag);
      Words second = hn::Zero(word_tag);
      for (std::size_t w = 0; w < n; ++w) {
        Words a = hn::Set(word_tag, last[w]);
        Words b = a;
        for (std::size_t i = 0; i < count; ++i) {
          const Word* const line = lines[i].first + w * lines[i].second + z;
          a = simd::multiply(a, hn::Load(word_tag, line));
          b = simd::multiply(b, hn::Load(word_tag, line + vector_words));
        }
        first = hn::Add(first, a);
        second = hn::Add(second, b);
      }
      hn::Store(first, word_tag, &sums[z]);
      hn::Store(second, word_tag, &sums[z + vector_words]);
    };
    for (std::size_t z = 0; z < n; z += tile_columns) {
      // A constant count lets the compiler unroll 3-FWL.
      k == 3 ? sum_block(z, std::integral_constant<std::size_t, 2>()) : sum_block(z, lines.size());
    }
    for (std::size_t z = 0; z < n; ++z) colours[row * n + z] = mix(colours[row * n + z], sums[z]);
  }
}

}  // namespace rsvp::baselines::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rsvp::baselines {

HWY_EXPORT(run_pair_round);
HWY_EXPORT(run_tuple_round);

void pair_round(std::vector<Word>& colours, std::size_t n, Word seed) {
  assert(colours.size() == n * n);
  HWY_DYNAMIC_DISPATCH(run_pair_round)(colours.data(), n, seed);
}

void tuple_round(std::vector<Word>& colours, std::size_t n, unsigned k, Word seed) {
  assert(k > 2 && colours.size() % (n * n * n) == 0);
  HWY_DYNAMIC_DISPATCH(run_tuple_round)(colours.data(), colours.size(), n, k, seed);
}

}  // namespace rsvp::baselines
#endif
