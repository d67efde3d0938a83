// The dense kernel's short cut, for a vertex v whose removal changes no distance from a start
// vertex. Its levels are then unions of the graph's own distance layers, and need no search.
// Highway includes this file once for each instruction set.
#if defined(RSVP_KERNELS_LAYERED_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef RSVP_KERNELS_LAYERED_INL_HPP
#undef RSVP_KERNELS_LAYERED_INL_HPP
#else
#define RSVP_KERNELS_LAYERED_INL_HPP
#endif

#include "rsvp/signature/kernels/common_words-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace rsvp::kernels::HWY_NAMESPACE {

class LayeredKernel {
 public:
  LayeredKernel(const RowJob& job, const Neighbourhoods& shared, const std::vector<Layer>& layers,
                const CommonWords& common_words)
      : job_(job),
        graph_(job.graph),
        shared_(shared),
        layers_(layers),
        common_words_(common_words),
        parents_(graph_, shared),
        level_(shared.adjacent.words()),
        reached_(level_.size()),
        open_(level_.size()),
        idle_(job.variant.has_revisits() ? 0 : graph_.order(), graph_.order(), vector_words),
        common_(graph_.order()),
        row_(graph_.order()),
        whole_means_(graph_.order()),
        is_open_{false, has_all_distinct_pairs(shared.two_common)} {
    for (Vertex t = 0; t < graph_.order(); ++t)
      whole_means_[t] = job.mean_distance(graph_.degree(t), shared.triangles[t]);
    for (const Layer& layer : layers) is_open_.push_back(has_all_distinct_pairs(layer.beside));
  }

  void compute(Vertex v) {
    std::ranges::fill(row_, 0);
    for (const Vertex start : graph_.neighbours(v)) row_[start] = job_.words.hop(1);
    add_start_level(v);
    if (job_.variant.has_revisits()) {
      // A path s - p - t must avoid v, which is one common neighbour when t is a start vertex.
      add_level(v, 1, shared_.adjacent, shared_.two_common, shared_.one_common);
      for (std::size_t i = 0; i < layers_.size(); ++i)
        add_level(v, i + 2, layers_[i].at, layers_[i].beside, layers_[i].beside);
    } else {
      for (std::size_t i = 0; i < layers_.size(); ++i)
        add_first_visits(v, i + 1, i == 0 ? shared_.adjacent : layers_[i - 1].at, layers_[i].at);
    }
    finish_row(job_, v, row_);
  }

 private:
  void add_start_level(Vertex v) {
    for (const Vertex t : graph_.neighbours(v))
      common_[t] = count_both(shared_.adjacent[t], shared_.adjacent[v], level_.size());
    if (!common_words_.is_empty()) return common_words_.add_to_row(v, row_);
    for (Vertex t = 0; t < graph_.order(); ++t) {
      if (t == v) continue;
      const Word count = parents_.find(t, shared_.adjacent[v]);
      row_[t] += job_.factor(2, count, count, parents_.edges());
    }
  }

  [[nodiscard]] bool has_all_distinct_pairs(const BitMatrix& matrix) const {
    const std::size_t order = graph_.order();
    std::size_t pairs = count_both(matrix[0], matrix[0], order * matrix.words());
    for (Vertex t = 0; t < order; ++t) pairs -= test_bit(matrix[t], t) ? 1 : 0;
    return pairs == order * (order - 1);
  }

  /// For an open level that holds every vertex but v, as most do in a dense graph.
  void add_whole_level(Vertex v, Word prime, const BitMatrix& reaching_start) {
    const Word power = graph_.degree(v) * prime;
    for (Vertex t = 0; t < graph_.order(); ++t) row_[t] += power + whole_means_[t];
    for (const Vertex t : graph_.neighbours(v)) {
      const Word without_v =
          job_.mean_distance(graph_.degree(t) - 1, shared_.triangles[t] - common_[t]);
      row_[t] += without_v - whole_means_[t];
      if (!test_bit(reaching_start[t], t)) row_[t] -= prime;
    }
    row_[v] = 0;
  }

  /// Row t of the last two matrices has the vertices that reach t through this level, for a t that
  /// is a start vertex and for one that is not.
  void add_level(Vertex v, std::size_t level, const BitMatrix& at, const BitMatrix& reaching_start,
                 const BitMatrix& reaching_other) {
    const std::size_t words = level_.size();
    const Word* const starts = shared_.adjacent[v];
    unite_rows(at, graph_.neighbours(v), level_.data());
    clear_bit(level_.data(), v);
    const Word members = count_both(level_.data(), level_.data(), words);
    const bool has_all_others = members + 1 == graph_.order();
    if (has_all_others && is_open_[level] && job_.variant.counts_starts())
      return add_whole_level(v, job_.words.hop(level + 2), reaching_start);
    for (Vertex t = 0; t < graph_.order() && members != 0; ++t) {
      if (t == v) continue;
      const bool is_start = test_bit(starts, t);
      const Word count =
          has_all_others ? graph_.degree(t) - (is_start ? 1 : 0) : parents_.find(t, level_.data());
      if (count == 0) continue;
      const Word edges =
          has_all_others ? shared_.triangles[t] - (is_start ? common_[t] : 0) : parents_.edges();
      const Word* const reaching = (is_start ? reaching_start : reaching_other)[t];
      row_[t] += job_.factor(level + 2, count_both(reaching, starts, words), count, edges);
    }
  }

  /// Without revisits, p is a parent of t only for a start vertex that has p `at` this level and t
  /// `beyond` it. Few neighbours in the level are not, so those are the ones to find.
  void add_first_visits(Vertex v, std::size_t level, const BitMatrix& at, const BitMatrix& beyond) {
    const std::size_t words = level_.size();
    const Word* const starts = shared_.adjacent[v];
    unite_rows(at, graph_.neighbours(v), level_.data());
    unite_rows(beyond, graph_.neighbours(v), reached_.data());
    clear_bit(level_.data(), v);
    clear_bit(reached_.data(), v);
    for (Vertex p = 0; p < graph_.order(); ++p) {
      if (test_bit(level_.data(), p)) note_where_idle(p, starts, at, beyond);
    }
    for (Vertex t = 0; t < graph_.order(); ++t) {
      if (!test_bit(reached_.data(), t)) continue;
      for (std::size_t i = 0; i < words; i += vector_words) {
        hn::Store(hn::AndNot(load(idle_[t] + i), load(&level_[i])), word_tag, &open_[i]);
        hn::Store(hn::Zero(word_tag), word_tag, idle_[t] + i);
      }
      const Word count = parents_.find(t, open_.data());
      row_[t] +=
          job_.factor(level + 2, count_both(beyond[t], starts, words), count, parents_.edges());
    }
  }

  HWY_INLINE void note_where_idle(Vertex p, const Word* starts, const BitMatrix& at,
                                  const BitMatrix& beyond) {
    const std::size_t words = level_.size();
    for (std::size_t i = 0; i < words; i += vector_words) {
      Words open = hn::And(load(shared_.adjacent[p] + i), load(&reached_[i]));
      for (std::size_t word = 0; word < words && !is_zero(open); ++word) {
        for (Word bits = at[p][word] & starts[word]; bits != 0 && !is_zero(open); bits &= bits - 1)
          open = hn::AndNot(load(beyond[64 * word + std::countr_zero(bits)] + i), open);
      }
      if (is_zero(open)) continue;
      hn::Store(open, word_tag, &open_[i]);
      for (std::size_t word = i; word < i + vector_words; ++word) {
        for (Word bits = open_[word]; bits != 0; bits &= bits - 1)
          set_bit(idle_[64 * word + std::countr_zero(bits)], p);
      }
    }
  }

  const RowJob& job_;
  const Graph& graph_;
  const Neighbourhoods& shared_;
  const std::vector<Layer>& layers_;
  const CommonWords& common_words_;
  Parents parents_;
  AlignedVector<Word> level_;
  // These three serve only the variant without revisits.
  AlignedVector<Word> reached_;  ///< The next level.
  AlignedVector<Word> open_;
  BitMatrix idle_;            ///< Row t has its neighbours in the level that are not its parents.
  std::vector<Word> common_;  ///< Each start vertex's number of common neighbours with v.
  std::vector<Word> row_;
  std::vector<Word> whole_means_;  ///< AvPD's word for all the neighbours of each vertex.
  std::vector<bool> is_open_;      ///< By level: every vertex reaches every other through it.
};

}  // namespace rsvp::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
