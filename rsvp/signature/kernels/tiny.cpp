// The kernel for graphs of up to 16 vertices, where set-up and mispredicted loops cost more than
// the searches do. As in lanes.cpp, a lane belongs to one removed vertex v, and its bits are start
// vertices. Here it allocates nothing, and each level is one flat pass over the edges and one over
// the triangles.
#include <array>
#include <bit>
#include <cassert>

#include "rsvp/graph/bit_matrix.hpp"
#include "rsvp/signature/kernels/rows.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rsvp/signature/kernels/tiny.cpp"
#include <hwy/foreach_target.h>

#include "rsvp/signature/kernels/mix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace rsvp::kernels::HWY_NAMESPACE {

/// The words that a level can add to a value.
struct TinyWords {
  static constexpr int edge_bits = 7;  ///< 15 parents have at most 105 edges.
  static constexpr std::size_t most_levels = largest_tiny_order;

  explicit TinyWords(const WordTable& words) : start(words.hop(1)) {
    for (Word count = 0; count < largest_tiny_order; ++count) {
      for (std::size_t level = 0; level < most_levels; ++level)
        powers[level][count] = count * words.hop(level + 2);
      for (Word edges = 0; 2 * edges + count <= count * count; ++edges)
        mean_distances[(count << edge_bits) + edges] = words.mean_distance(count, edges);
    }
  }

  Word start;
  std::array<std::array<Word, largest_tiny_order>, most_levels>
      powers{};                                                        ///< By level and exponent.
  std::array<Word, largest_tiny_order << edge_bits> mean_distances{};  ///< By parents and edges.
};

class TinyKernel {
  using Lane = std::uint16_t;
  using Tag = hn::CappedTag<Lane, largest_tiny_order>;
  using Lanes = hn::Vec<Tag>;
  template <class Item>
  using ByVertex = std::array<Item, largest_tiny_order>;
  static constexpr Tag tag{};
  static constexpr std::size_t width = hn::MaxLanes(tag);

 public:
  TinyKernel(const RowJob& job, const TinyWords& words)
      : job_(job), words_(words), order_(job.graph.order()) {
    assert(order_ <= largest_tiny_order);
    for (Vertex u = 0; u < order_; ++u) {
      for (const Vertex v : job.graph.neighbours(u)) {
        adjacent_[u] |= 1U << v;
        edges_[edge_count_] = {static_cast<std::uint8_t>(u), static_cast<std::uint8_t>(v)};
        edge_count_ += v < u ? 1 : 0;
      }
    }
    for (const auto [u, v] : std::span(edges_.data(), edge_count_)) {
      for (unsigned thirds = adjacent_[u] & adjacent_[v] & ((1U << v) - 1); thirds != 0;
           thirds &= thirds - 1)
        triangles_[triangle_count_++] = {u, v, static_cast<std::uint8_t>(std::countr_zero(thirds))};
    }
  }

  void compute() {
    for (Vertex t = 0; t < order_; ++t) {
      for (Vertex v = 0; v < round_up(order_, vector_words); ++v)
        values_[t][v] = (adjacent_[t] >> v & 1) * words_.start;
    }
    for (std::size_t first = 0; first < order_; first += width) search(first);
    for (Vertex v = 0; v < order_; ++v) values_[v][v] = 0;
    hash_rows();
    for (std::size_t i = 0; i < job_.values.size(); ++i)
      job_.values[i] = values_[i % order_][i / order_];
  }

 private:
  /// What reaches a target in one level, in each lane.
  struct Arrival {
    Lanes starts;
    Lanes parents;
    Lanes edges;  ///< Among the parents.
  };

  /// For the removed vertices from `first` that one vector holds.
  void search(std::size_t first) {
    static constexpr ByVertex<Lane> bits{1,   2,   4,    8,    16,   32,   64,    128,
                                         256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
    const Lanes removed = hn::LoadU(tag, &bits[first]);
    for (Vertex t = 0; t < order_; ++t) {
      const Lanes own = hn::Set(tag, bits[t]);
      frontier_[t] = hn::IfThenElseZero(hn::TestBit(hn::Set(tag, adjacent_[t]), removed), own);
      seen_[t] = hn::Or(frontier_[t], hn::VecFromMask(tag, hn::Eq(own, removed)));
    }
    for (std::size_t level = 0;; ++level) {
      spread();
      if (!job_.variant.has_revisits()) keep_first_visits();
      if (!absorb(first, level)) return;
    }
  }

  void spread() {
    const Lanes zero = hn::Zero(tag);
    for (Vertex t = 0; t < order_; ++t) {
      arrivals_[t] = {zero, zero, zero};
      in_level_[t] = hn::IfThenZeroElse(hn::Eq(frontier_[t], zero), hn::Set(tag, 1));
    }
    const auto pass = [&](std::size_t from, std::size_t to) HWY_ATTR {
      arrivals_[to].starts = hn::Or(arrivals_[to].starts, frontier_[from]);
      arrivals_[to].parents = hn::Add(arrivals_[to].parents, in_level_[from]);
    };
    for (const auto [u, v] : std::span(edges_.data(), edge_count_)) {
      pass(u, v);
      pass(v, u);
    }
    const auto count = [&](std::size_t t, std::size_t p, std::size_t q) HWY_ATTR {
      arrivals_[t].edges = hn::Add(arrivals_[t].edges, hn::And(in_level_[p], in_level_[q]));
    };
    for (const auto [u, v, w] : std::span(triangles_.data(), triangle_count_)) {
      count(u, v, w);
      count(v, w, u);
      count(w, u, v);
    }
  }

  /// Counts the parents and their edges again, for only the searches that are new at a target.
  void keep_first_visits() {
    const Lanes zero = hn::Zero(tag);
    for (Vertex t = 0; t < order_; ++t)
      arrivals_[t] = {hn::AndNot(seen_[t], arrivals_[t].starts), zero, zero};
    const auto is_parent = [&](std::size_t p, std::size_t t) HWY_ATTR {
      return hn::Min(hn::And(frontier_[p], arrivals_[t].starts), hn::Set(tag, 1));
    };
    for (const auto [u, v] : std::span(edges_.data(), edge_count_)) {
      arrivals_[u].parents = hn::Add(arrivals_[u].parents, is_parent(v, u));
      arrivals_[v].parents = hn::Add(arrivals_[v].parents, is_parent(u, v));
    }
    const auto count = [&](std::size_t t, std::size_t p, std::size_t q) HWY_ATTR {
      arrivals_[t].edges = hn::Add(arrivals_[t].edges, hn::And(is_parent(p, t), is_parent(q, t)));
    };
    for (const auto [u, v, w] : std::span(triangles_.data(), triangle_count_)) {
      count(u, v, w);
      count(v, w, u);
      count(w, u, v);
    }
  }

  /// Adds the level's words and makes the next frontier. False if that is empty.
  bool absorb(std::size_t first, std::size_t level) {
    const Variant variant = job_.variant;
    const Lanes most_parents = hn::Set(tag, static_cast<Lane>(variant.most_counted_parents()));
    // The shape 0 adds no word.
    const Lanes shape_mask = hn::Set(tag, variant.has_avpd() ? 0xffff : 0);
    const std::size_t order = order_;
    HWY_ALIGN ByVertex<std::array<Lane, width>> exponents;
    HWY_ALIGN ByVertex<std::array<Lane, width>> shapes;
    Lanes any_fresh = hn::Zero(tag);
    for (std::size_t t = 0; t < order; ++t) {
      const Arrival& arrival = arrivals_[t];
      frontier_[t] = hn::AndNot(seen_[t], arrival.starts);
      seen_[t] = hn::Or(seen_[t], arrival.starts);
      any_fresh = hn::Or(any_fresh, frontier_[t]);
      const Lanes exponent = variant.counts_starts() ? hn::PopulationCount(arrival.starts)
                                                     : hn::Min(arrival.parents, most_parents);
      const Lanes shape =
          hn::Add(hn::ShiftLeft<TinyWords::edge_bits>(arrival.parents), arrival.edges);
      hn::Store(exponent, tag, exponents[t].data());
      hn::Store(hn::And(shape, shape_mask), tag, shapes[t].data());
    }
    const Word* const powers = words_.powers[level].data();
    const Word* const mean_distances = words_.mean_distances.data();
    for (std::size_t lane = 0; lane < std::min(width, order - first); ++lane) {
      for (std::size_t t = 0; t < order; ++t)
        values_[t][first + lane] += powers[exponents[t][lane]] + mean_distances[shapes[t][lane]];
    }
    return !hn::AllTrue(tag, hn::Eq(any_fresh, hn::Zero(tag)));
  }

  void hash_rows() {
    HWY_ALIGN ByVertex<Word> highs;
    HWY_ALIGN ByVertex<Word> lows;
    for (std::size_t first = 0; first < order_; first += vector_words) {
      Words high = hn::Zero(word_tag);
      Words low = hn::Zero(word_tag);
      for (Vertex t = 0; t < order_; ++t) {
        const Words keyed =
            hn::Add(hn::LoadU(word_tag, &values_[t][first]), hn::Set(word_tag, job_.keys[t]));
        high = hn::Add(high, mix_words(keyed));
        low = hn::Add(low, mix_words(hn::Not(keyed)));
      }
      hn::Store(high, word_tag, &highs[first]);
      hn::Store(low, word_tag, &lows[first]);
    }
    for (Vertex v = 0; v < order_; ++v) job_.sums[v] = {highs[v], lows[v]};
  }

  static constexpr std::size_t most_edges = 120;
  static constexpr std::size_t most_triangles = 560;

  const RowJob& job_;
  const TinyWords& words_;
  Vertex order_;
  ByVertex<Lane> adjacent_{};
  std::array<std::array<std::uint8_t, 2>, most_edges + 1> edges_;
  std::size_t edge_count_ = 0;
  std::array<std::array<std::uint8_t, 3>, most_triangles> triangles_;
  std::size_t triangle_count_ = 0;
  Lanes frontier_[largest_tiny_order];
  Lanes seen_[largest_tiny_order];
  Lanes in_level_[largest_tiny_order];  ///< 1 in the lanes where the frontier is not empty.
  Arrival arrivals_[largest_tiny_order];
  ByVertex<ByVertex<Word>> values_;  ///< By target, and then by removed vertex.
};

void run_tiny(const RowJob& job) {
  static const TinyWords words(job.words);
  TinyKernel(job, words).compute();
}

}  // namespace rsvp::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rsvp::kernels {

HWY_EXPORT(run_tiny);

void tiny_rows(const RowJob& job) {
  HWY_DYNAMIC_DISPATCH(run_tiny)(job);
}

}  // namespace rsvp::kernels
#endif
