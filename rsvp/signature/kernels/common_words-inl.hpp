// Highway includes this file once for each instruction set.
#if defined(RSVP_KERNELS_COMMON_WORDS_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef RSVP_KERNELS_COMMON_WORDS_INL_HPP
#undef RSVP_KERNELS_COMMON_WORDS_INL_HPP
#else
#define RSVP_KERNELS_COMMON_WORDS_INL_HPP
#endif

#include <array>
#include <memory>

#include "rsvp/signature/kernels/neighbourhoods-inl.hpp"
#include "rsvp/signature/kernels/rows.hpp"
#include "rsvp/support/parallel.hpp"

HWY_BEFORE_NAMESPACE();
namespace rsvp::kernels::HWY_NAMESPACE {

/// Transposes each square of 64 by 64 bits in 64 rows. A step exchanges the two off-diagonal
/// quarters of every square of one size.
HWY_INLINE void transpose_blocks(Word* rows, std::size_t row_words) {
  Word mask = 0xffffffff;
  for (int half = 32; half != 0; half /= 2, mask ^= mask << half) {
    const Words low_halves = hn::Set(word_tag, mask);
    for (int upper = 0; upper < 64; upper = (upper + half + 1) & ~half) {
      for (std::size_t i = 0; i < row_words; i += vector_words) {
        Word* const above = rows + upper * row_words + i;
        Word* const below = above + half * row_words;
        const Words differences =
            hn::And(hn::Xor(hn::ShiftRightSame(load(above), half), load(below)), low_halves);
        hn::Store(hn::Xor(load(above), hn::ShiftLeftSame(differences, half)), word_tag, above);
        hn::Store(hn::Xor(load(below), differences), word_tag, below);
      }
    }
  }
}

/// Each vertex's neighbours among those of one centre. With the centre's neighbours numbered from
/// 0, a set of them takes far fewer words than a row of the whole graph.
class LocalGraph {
 public:
  LocalGraph(const Graph& graph, const BitMatrix& adjacent) : graph_(graph), adjacent_(adjacent) {}

  /// For a larger degree, vectors are quicker. In a denser graph, so is counting what is left out.
  [[nodiscard]] bool suits(Vertex centre) const {
    constexpr std::size_t most_degree = 1024;
    const std::size_t degree = graph_.degree(centre);
    return degree <= most_degree && 3 * degree <= 2 * std::size_t{graph_.order()};
  }

  void centre_on(Vertex centre) {
    const std::span<const Vertex> around = graph_.neighbours(centre);
    const std::size_t row_words = adjacent_.words();
    words_ = (around.size() + 63) / 64;
    blocks_.assign(round_up(words_, group) * 64 * row_words, 0);
    for (std::size_t i = 0; i < around.size(); ++i)
      std::copy_n(adjacent_[around[i]], row_words, &blocks_[i * row_words]);
    for (std::size_t word = 0; word < words_; ++word)
      transpose_blocks(&blocks_[64 * word * row_words], row_words);

    earlier_.assign(round_up(words_, group) * words_ * 64, 0);
    for (std::size_t i = 0; i < around.size(); ++i) {
      for (std::size_t word = 0; word <= i / 64; ++word)
        earlier_[place_of(i, word)] = set_of(around[i], word);
      earlier_[place_of(i, i / 64)] &= (Word{1} << (i % 64)) - 1;
    }
  }

  /// The centre's neighbours that t is joined to.
  [[nodiscard]] HWY_INLINE Word neighbours_of(Vertex t) const {
    Word count = 0;
    for (std::size_t word = 0; word < words_; ++word) count += hwy::PopCount(set_of(t, word));
    return count;
  }

  /// The edges among those.
  [[nodiscard]] HWY_INLINE Word edges_beside(Vertex t) const {
    Word edges = 0;
    for (std::size_t first = 0; first < words_; first += group) {
      std::array<Word, group> among{};
      for (std::size_t i = 0; i < group; ++i) among[i] = set_of(t, first + i);
      for (std::size_t word = first; word < words_; ++word) {
        const Word* const rows = &earlier_[place_of(64 * word, first)];
        for (Word bits = set_of(t, word); bits != 0; bits &= bits - 1) {
          const Word* const earlier = rows + group * std::countr_zero(bits);
          for (std::size_t i = 0; i < group; ++i) edges += hwy::PopCount(earlier[i] & among[i]);
        }
      }
    }
    return edges;
  }

 private:
  /// The words of a set are taken this many at a time, in registers.
  static constexpr std::size_t group = 4;

  [[nodiscard]] Word set_of(Vertex t, std::size_t word) const {
    return blocks_[(64 * word + t % 64) * adjacent_.words() + t / 64];
  }

  [[nodiscard]] std::size_t place_of(std::size_t neighbour, std::size_t word) const {
    return (word / group * words_ * 64 + neighbour) * group + word % group;
  }

  const Graph& graph_;
  const BitMatrix& adjacent_;
  std::size_t words_ = 0;
  AlignedVector<Word>
      blocks_;  ///< The rows of the centre's neighbours, with each block transposed.
  /// For each of the centre's neighbours, the part of its set before it.
  std::vector<Word> earlier_;
};

/// The word that level 0 adds to a value. Its parents are the common neighbours of v and t, so it
/// is the same for (t, v). Counting the edges among them is the dearest part of a value.
class CommonWords {
 public:
  /// The table takes 4 n^2 bytes, and stays empty above this order.
  static constexpr std::size_t most_vertices = 4096;

  CommonWords() = default;
  CommonWords(const RowJob& job, const Neighbourhoods& shared) {
    const std::size_t order = job.graph.order();
    if (order > most_vertices) return;
    words_ = std::make_unique_for_overwrite<Word[]>(start_of(order));
    share_work(order, job.context, [&](WorkQueue& queue) HWY_ATTR {
      Parents parents(job.graph, shared);
      LocalGraph local(job.graph, shared.adjacent);
      while (const auto taken = queue.take()) {
        const auto v = static_cast<Vertex>(order - 1 - *taken);  // The longest rows first.
        const bool is_local = local.suits(v) && shared.triangles[v] != 0;
        if (is_local) local.centre_on(v);
        for (Vertex t = 0; t < v; ++t) {
          const Word count =
              is_local ? local.neighbours_of(t) : parents.find(t, shared.adjacent[v]);
          const Word edges = is_local ? local.edges_beside(t) : parents.edges();
          words_[start_of(v) + t] = job.factor(2, count, count, edges);
        }
      }
    });
  }

  [[nodiscard]] bool is_empty() const { return words_ == nullptr; }

  void add_to_row(Vertex v, std::vector<Word>& row) const {
    for (std::size_t t = 0; t < v; ++t) row[t] += words_[start_of(v) + t];
    for (std::size_t t = v + 1; t < row.size(); ++t) row[t] += words_[start_of(t) + v];
  }

 private:
  /// Row v has an entry for each t below v.
  static std::size_t start_of(std::size_t v) { return v * (v - 1) / 2; }

  std::unique_ptr<Word[]> words_;
};

}  // namespace rsvp::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
