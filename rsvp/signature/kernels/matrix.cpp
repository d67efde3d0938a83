// The dense kernel. Sets of vertices are bit rows, and so are the sets of start vertices that have
// reached a vertex. Levels 0 and 1 are read off matrices that all rows share. A later level ORs the
// parents' frontiers and stops once every live start vertex is present, which on a dense graph is
// after a few parents. Most vertices of most dense graphs take the short cut of layered-inl.hpp.
#include <algorithm>

#include "rsvp/graph/bit_matrix.hpp"
#include "rsvp/signature/kernels/rows.hpp"
#include "rsvp/support/parallel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rsvp/signature/kernels/matrix.cpp"
#include <hwy/foreach_target.h>

#include "rsvp/signature/kernels/layered-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace rsvp::kernels::HWY_NAMESPACE {

class MatrixKernel {
 public:
  MatrixKernel(const RowJob& job, const Neighbourhoods& shared)
      : job_(job),
        graph_(job.graph),
        shared_(shared),
        words_(shared.adjacent.words()),
        frontier_(graph_.order(), graph_.order(), vector_words),
        next_(frontier_),
        seen_(frontier_),
        level_(words_),
        next_level_(words_),
        live_(words_),
        next_live_(words_),
        incoming_(words_),
        kept_parents_(words_),
        parents_(graph_, shared),
        row_(graph_.order()) {}

  void compute(Vertex v) {
    std::ranges::fill(row_, 0);
    for (const Vertex start : graph_.neighbours(v)) row_[start] = job_.words.hop(1);
    std::copy_n(shared_.adjacent[v], words_, level_.begin());
    for (std::size_t level = 0; std::ranges::any_of(level_, std::identity()); ++level) {
      std::ranges::fill(next_level_, 0);
      std::ranges::fill(next_live_, 0);
      for (Vertex t = 0; t < graph_.order(); ++t) {
        if (t != v) visit(v, t, level);
      }
      std::fill_n(next_[v], words_, 0);
      std::swap(frontier_, next_);
      level_.swap(next_level_);
      live_.swap(next_live_);
    }
    finish_row(job_, v, row_);
  }

 private:
  HWY_INLINE void visit(Vertex v, Vertex t, std::size_t level) {
    const std::size_t words = words_;
    const Word* const starts = shared_.adjacent[v];
    Word* const seen = seen_[t];
    Word* const next = next_[t];
    Word parent_count = parents_.find(t, level_.data());
    if (level == 0) {
      for (std::size_t i = 0; i < words; i += vector_words) {
        hn::Store(hn::Zero(word_tag), word_tag, seen + i);
      }
    }

    const Word* incoming = parents_.bits();
    if (parent_count != 0 && level == 1) {
      // A path s - p - t must avoid v, which is one common neighbour when t is a start vertex.
      incoming = test_bit(starts, t) ? shared_.two_common[t] : shared_.one_common[t];
    } else if (parent_count != 0 && level > 1) {
      incoming = gather_frontiers(t, parent_count);
    }
    Words any_fresh = hn::Zero(word_tag);
    Words count = hn::Zero(word_tag);
    for (std::size_t i = 0; i < words; i += vector_words) {
      const Words arrived = hn::And(load(incoming + i), load(starts + i));
      const Words fresh = hn::AndNot(load(seen + i), arrived);
      hn::Store(hn::Or(load(seen + i), arrived), word_tag, seen + i);
      hn::Store(fresh, word_tag, next + i);
      hn::Store(hn::Or(load(&next_live_[i]), fresh), word_tag, &next_live_[i]);
      any_fresh = hn::Or(any_fresh, fresh);
      count = hn::Add(count, hn::PopulationCount(arrived));
    }
    if (level == 0) set_bit(seen, t);
    if (parent_count == 0) return;
    next_level_[t / 64] |= Word{is_zero(any_fresh) ? 0U : 1U} << (t % 64);
    Word start_count = total(count);
    // At level 0, every search is at its first visit.
    if (!job_.variant.has_revisits() && level != 0) {
      if (is_zero(any_fresh)) return;
      start_count = count_both(next, next, words);
      parent_count = keep_parents_on(t, next);
    }
    row_[t] += job_.factor(level + 2, start_count, parent_count, parents_.edges());
  }

  /// Keeps the parents that are on the frontier of one of these searches. Returns their number.
  HWY_INLINE Word keep_parents_on(Vertex t, const Word* searches) {
    std::ranges::fill(kept_parents_, 0);
    for (const Vertex p : parents_.list(false)) {
      std::size_t i = 0;
      while (i < words_ && (frontier_[p][i] & searches[i]) == 0) ++i;
      if (i < words_) set_bit(kept_parents_.data(), p);
    }
    return parents_.find(t, kept_parents_.data());
  }

  HWY_INLINE const Word* gather_frontiers(Vertex t, Word parent_count) {
    // Other neighbours have empty frontiers, so the parents need listing only when they are few.
    const auto sources =
        4 * parent_count < graph_.degree(t) ? parents_.list(false) : graph_.neighbours(t);
    const std::size_t words = words_;
    for (std::size_t i = 0; i < words; i += vector_words) {
      const Word* const column = frontier_[0] + i;
      const Words live = load(&live_[i]);
      Words all = hn::Zero(word_tag);
      std::size_t k = 0;
      for (; k + 8 <= sources.size() && !is_zero(hn::Xor(all, live)); k += 8) {
        Words group = load(column + sources[k] * words);
#pragma GCC unroll 8
        for (std::size_t j = 1; j < 8; ++j)
          group = hn::Or(group, load(column + sources[k + j] * words));
        all = hn::Or(all, group);
      }
      if (!is_zero(hn::Xor(all, live))) {
        for (; k < sources.size(); ++k) all = hn::Or(all, load(column + sources[k] * words));
      }
      hn::Store(all, word_tag, &incoming_[i]);
    }
    return incoming_.data();
  }

  const RowJob& job_;
  const Graph& graph_;
  const Neighbourhoods& shared_;
  std::size_t words_;
  // For each vertex, a set of start vertices.
  BitMatrix frontier_;
  BitMatrix next_;
  BitMatrix seen_;
  AlignedVector<Word> level_;  ///< The vertices with a non-empty frontier.
  AlignedVector<Word> next_level_;
  AlignedVector<Word> live_;  ///< The start vertices that are in some frontier.
  AlignedVector<Word> next_live_;
  AlignedVector<Word> incoming_;
  AlignedVector<Word> kept_parents_;
  Parents parents_;
  std::vector<Word> row_;
};

void run_matrix(const RowJob& job) {
  const Graph& graph = job.graph;
  const Neighbourhoods shared(graph);
  std::vector<Vertex> bypassed;
  std::vector<Vertex> searched;
  for (Vertex v = 0; v < graph.order(); ++v)
    (shared.can_bypass(graph, v) ? bypassed : searched).push_back(v);
  const auto layers = bypassed.empty() ? std::nullopt : distance_layers(graph, shared);
  if (layers) {
    const bool is_worth_a_table = bypassed.size() > searched.size();
    const CommonWords common_words = is_worth_a_table ? CommonWords(job, shared) : CommonWords();
    share_work(bypassed.size(), job.context, [&](WorkQueue& queue) {
      LayeredKernel kernel(job, shared, *layers, common_words);
      while (const auto i = queue.take()) kernel.compute(bypassed[*i]);
    });
  } else {
    searched.insert(searched.end(), bypassed.begin(), bypassed.end());
  }
  if (searched.empty()) return;
  share_work(searched.size(), job.context, [&](WorkQueue& queue) {
    MatrixKernel kernel(job, shared);
    while (const auto i = queue.take()) kernel.compute(searched[*i]);
  });
}

}  // namespace rsvp::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rsvp::kernels {

HWY_EXPORT(run_matrix);

void matrix_rows(const RowJob& job) {
  HWY_DYNAMIC_DISPATCH(run_matrix)(job);
}

}  // namespace rsvp::kernels
#endif
