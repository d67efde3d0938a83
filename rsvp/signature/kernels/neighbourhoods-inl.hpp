// What the dense kernel knows of a graph before it removes a vertex.
// Highway includes this file once for each instruction set.
#if defined(RSVP_KERNELS_NEIGHBOURHOODS_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef RSVP_KERNELS_NEIGHBOURHOODS_INL_HPP
#undef RSVP_KERNELS_NEIGHBOURHOODS_INL_HPP
#else
#define RSVP_KERNELS_NEIGHBOURHOODS_INL_HPP
#endif

#include <algorithm>
#include <bit>
#include <optional>

#include "rsvp/graph/bit_matrix.hpp"
#include "rsvp/signature/kernels/mix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace rsvp::kernels::HWY_NAMESPACE {

HWY_INLINE Words load(const Word* words) {
  return hn::Load(word_tag, words);
}

HWY_INLINE bool is_zero(Words x) {
  return hn::AllTrue(word_tag, hn::Eq(x, hn::Zero(word_tag)));
}

/// The number of bits that two rows share.
HWY_INLINE Word count_both(const Word* a, const Word* b, std::size_t words) {
  Words count = hn::Zero(word_tag);
  for (std::size_t i = 0; i < words; i += vector_words)
    count = hn::Add(count, hn::PopulationCount(hn::And(load(a + i), load(b + i))));
  return total(count);
}

/// Sets `out` to the union of some rows.
HWY_INLINE void unite_rows(const BitMatrix& matrix, std::span<const Vertex> rows, Word* out) {
  for (std::size_t i = 0; i < matrix.words(); i += vector_words) {
    Words all = hn::Zero(word_tag);
    for (const Vertex row : rows) all = hn::Or(all, load(matrix[row] + i));
    hn::Store(all, word_tag, out + i);
  }
}

struct Neighbourhoods {
  BitMatrix adjacent;
  BitMatrix one_common;  ///< The pairs with at least one common neighbour.
  BitMatrix two_common;
  std::vector<Word> triangles;

  explicit Neighbourhoods(const Graph& graph)
      : adjacent(graph, vector_words),
        one_common(graph.order(), graph.order(), vector_words),
        two_common(one_common),
        triangles(graph.order()) {
    for (Vertex t = 0; t < graph.order(); ++t) {
      Words count = hn::Zero(word_tag);
      for (std::size_t i = 0; i < adjacent.words(); i += vector_words) {
        const Words own = load(adjacent[t] + i);
        Words once = hn::Zero(word_tag);
        Words twice = hn::Zero(word_tag);
        for (const Vertex p : graph.neighbours(t)) {
          const Words row = load(adjacent[p] + i);
          twice = hn::OrAnd(twice, once, row);
          once = hn::Or(once, row);
          count = hn::Add(count, hn::PopulationCount(hn::And(own, row)));
        }
        hn::Store(once, word_tag, one_common[t] + i);
        hn::Store(twice, word_tag, two_common[t] + i);
      }
      triangles[t] = total(count) / 2;
    }
  }

  /// Whether removing v changes no distance from one of its neighbours. It changes one only if v
  /// is the sole common neighbour of two vertices that are not adjacent.
  [[nodiscard]] bool can_bypass(const Graph& graph, Vertex v) const {
    for (const Vertex t : graph.neighbours(v)) {
      for (std::size_t i = 0; i < adjacent.words(); i += vector_words) {
        const Words with_detour = hn::Or(load(two_common[t] + i), load(adjacent[t] + i));
        if (!is_zero(hn::AndNot(with_detour, load(adjacent[v] + i)))) return false;
      }
    }
    return true;
  }
};

/// The pairs at one distance from 2 upwards.
struct Layer {
  BitMatrix at;
  BitMatrix beside;  ///< Row t is the union of the rows of `at` of t's neighbours.
};

/// Every layer of the graph, unless they would take too much room.
inline std::optional<std::vector<Layer>> distance_layers(const Graph& graph,
                                                         const Neighbourhoods& shared) {
  constexpr std::size_t most_bytes = std::size_t{64} << 20;
  const std::size_t words = shared.adjacent.words();
  const std::size_t layer_bytes = 2 * sizeof(Word) * words * graph.order();
  std::vector<Layer> layers;
  BitMatrix nearer = shared.adjacent;
  for (Vertex t = 0; t < graph.order(); ++t) set_bit(nearer[t], t);
  for (;;) {
    BitMatrix at = layers.empty() ? shared.one_common : layers.back().beside;
    Word any = 0;
    for (std::size_t i = 0; i < words * graph.order(); ++i) {
      at[0][i] &= ~nearer[0][i];
      nearer[0][i] |= at[0][i];
      any |= at[0][i];
    }
    if (any == 0) return layers;
    if ((layers.size() + 1) * layer_bytes > most_bytes) return std::nullopt;
    BitMatrix beside(graph.order(), graph.order(), vector_words);
    for (Vertex t = 0; t < graph.order(); ++t) unite_rows(at, graph.neighbours(t), beside[t]);
    layers.push_back({std::move(at), std::move(beside)});
  }
}

/// The neighbours of one vertex that are in a level.
class Parents {
 public:
  Parents(const Graph& graph, const Neighbourhoods& shared)
      : graph_(graph), shared_(shared), bits_(shared.adjacent.words()), members_(graph.order()) {}

  /// Returns their number.
  HWY_INLINE Word find(Vertex t, const Word* level) {
    const Word* const around = shared_.adjacent[t];
    Word* const bits = bits_.data();
    Words count = hn::Zero(word_tag);
    for (std::size_t i = 0, words = bits_.size(); i < words; i += vector_words) {
      const Words both = hn::And(load(around + i), load(level + i));
      hn::Store(both, word_tag, bits + i);
      count = hn::Add(count, hn::PopulationCount(both));
    }
    child_ = t;
    count_ = total(count);
    return count_;
  }

  [[nodiscard]] const Word* bits() const { return bits_.data(); }

  /// The parents, or the rest of the neighbours.
  HWY_INLINE std::span<const Vertex> list(bool rest) {
    const Word* const around = shared_.adjacent[child_];
    Vertex* out = members_.data();
    for (std::size_t i = 0, used = (graph_.order() + 63) / 64; i < used; ++i) {
      for (Word bits = rest ? around[i] ^ bits_[i] : bits_[i]; bits != 0; bits &= bits - 1)
        *out++ = static_cast<Vertex>(64 * i + std::countr_zero(bits));
    }
    return {members_.data(), out};
  }

  /// The edges among the parents, counted through the rest of the neighbours if those are few.
  HWY_INLINE Word edges() {
    const Word triangles = shared_.triangles[child_];
    if (triangles == 0 || count_ <= 1) return 0;
    if (count_ == graph_.degree(child_)) return triangles;
    const bool rest = 3 * count_ > 2 * Word{graph_.degree(child_)};
    const auto members = list(rest);
    const std::size_t words = bits_.size();
    Words ends = hn::Zero(word_tag);
    const auto add_ends = [&](std::size_t i, Words among) HWY_ATTR {
      if (is_zero(among)) return;
      const Word* const column = shared_.adjacent[0] + i;
      for (const Vertex p : members)
        ends = hn::Add(ends, hn::PopulationCount(hn::And(among, load(column + p * words))));
    };
    for (std::size_t i = 0; i < words; i += vector_words) {
      add_ends(i, load(&bits_[i]));
      if (rest) add_ends(i, load(shared_.adjacent[child_] + i));
    }
    return rest ? triangles - total(ends) / 2 : total(ends) / 2;
  }

 private:
  const Graph& graph_;
  const Neighbourhoods& shared_;
  AlignedVector<Word> bits_;
  std::vector<Vertex> members_;
  Vertex child_ = 0;
  Word count_ = 0;
};

}  // namespace rsvp::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
