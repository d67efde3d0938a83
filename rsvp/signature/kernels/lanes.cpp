// The sparse kernel. Each vector lane belongs to one removed vertex v and has a bit for each of its
// start vertices, so one vector advances up to 512 searches by a level. At a target t, the OR of
// its neighbours' frontiers gives c by a population count, and the non-zero ones are its parents.
#include "rsvp/signature/kernels/lanes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <utility>

#include "rsvp/graph/bit_matrix.hpp"
#include "rsvp/support/parallel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rsvp/signature/kernels/lanes.cpp"
#include <hwy/foreach_target.h>

#include "rsvp/signature/kernels/mix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace rsvp::kernels::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR

std::size_t vector_bytes() {
  return 0;
}
void run_lanes(const RowJob& /*job*/, const Triangles& /*triangles*/) {}

#else

template <class Lane>
class LaneKernel {
  using Tag = hn::ScalableTag<Lane>;
  using Lanes = hn::Vec<Tag>;
  static constexpr Tag tag{};
  static constexpr int lane_bits = std::numeric_limits<Lane>::digits;
  static constexpr int lanes_per_word = 64 / lane_bits;

 public:
  static constexpr std::size_t width = hn::MaxLanes(tag);

  LaneKernel(const RowJob& job, const Triangles& triangles)
      : job_(job),
        graph_(job.graph),
        triangles_(triangles),
        frontier_(graph_.order() * width),
        next_(frontier_.size()),
        seen_(frontier_.size()),
        twos_(frontier_.size()),
        words_(frontier_.size()),
        targets_((graph_.order() + 63) / 64),
        active_(graph_.order() + 1),
        next_active_(active_.size()) {}

  void compute(std::span<const Vertex> batch) {
    used_ = batch.size();
    start(batch);
    for (std::size_t level = 0; active_count_ != 0; ++level) {
      const Word prime = job_.words.hop(level + 2);
      job_.variant.has_revisits() ? advance<true>(prime) : advance<false>(prime);
    }
    for (std::size_t i = 0; i < batch.size(); ++i) {
      words_[batch[i] * width + i] = 0;
      twos_[batch[i] * width + lane(i)] = 0;
    }
    finish(batch);
  }

 private:
  /// The lane of a batch's i-th vertex. A lane is widened within its own word, and
  /// this order then puts its word i-th, so that a small batch fills few vectors of words.
  static std::size_t lane(std::size_t i) {
    return i % vector_words * lanes_per_word + i / vector_words;
  }

  /// For each part, the byte shuffle that puts the part-th lane of each word into both its halves.
  static constexpr auto spreading = [] {
    constexpr std::uint8_t zero = 0x80;
    std::array<std::array<std::uint8_t, 16>, lanes_per_word> shuffles{};
    for (std::size_t part = 0; part < shuffles.size(); ++part) {
      for (std::size_t byte = 0; byte < 16; ++byte) {
        const std::size_t source = byte / 8 * 8 + part * sizeof(Lane) + byte % 4;
        shuffles[part][byte] = byte % 4 < sizeof(Lane) ? source : zero;
      }
    }
    return shuffles;
  }();

  /// The part-th lane of each word, times `factor`. One multiplication takes the factor's low half
  /// in full. The other takes its high half, whose overflow would leave the word anyway.
  static HWY_INLINE Words scaled(Lanes counts, int part, Words factor) {
    const hn::Repartition<std::uint8_t, WordTag> bytes;
    const hn::Repartition<std::uint32_t, WordTag> halves;
    const auto twice = hn::TableLookupBytesOr0(hn::BitCast(bytes, counts),
                                               hn::LoadDup128(bytes, spreading[part].data()));
    const Words high_half = hn::And(factor, hn::Set(word_tag, ~Word{0} << 32));
    const auto high = hn::Mul(hn::BitCast(halves, twice), hn::BitCast(halves, high_half));
    return hn::Add(multiply_halves(hn::BitCast(word_tag, twice), factor),
                   hn::BitCast(word_tag, high));
  }

  void start(std::span<const Vertex> batch) {
    for (std::size_t i = 0; i < batch.size(); ++i) {
      seen_[batch[i] * width + lane(i)] = std::numeric_limits<Lane>::max();
      Lane bit = 1;
      for (const Vertex s : graph_.neighbours(batch[i])) {
        if (!test_bit(targets_.data(), s)) active_[active_count_++] = s;
        set_bit(targets_.data(), s);
        frontier_[s * width + lane(i)] = seen_[s * width + lane(i)] = bit;
        words_[s * width + i] = job_.words.hop(1);
        bit = static_cast<Lane>(bit << 1);
      }
    }
    std::ranges::fill(targets_, 0);
  }

  /// Marks the frontier's neighbours, or every vertex when that is cheaper than finding them.
  void choose_targets() {
    if (2 * active_count_ > graph_.order()) {
      std::ranges::fill(targets_, ~Word{0});
      targets_.back() >>= 64 * targets_.size() - graph_.order();
      return;
    }
    Word* const targets = targets_.data();
    for (const Vertex p : std::span(active_.data(), active_count_)) {
      for (const Vertex t : graph_.neighbours(p)) set_bit(targets, t);
    }
  }

  template <bool has_revisits>
  void advance(Word prime) {
    choose_targets();
    const Words prime_words = hn::Set(word_tag, prime);
    const Lanes one = hn::Set(tag, 1);
    const bool counts_starts = job_.variant.counts_starts();
    const bool has_avpd = job_.variant.has_avpd();
    const Lanes most_parents = hn::Set(tag, static_cast<Lane>(job_.variant.most_counted_parents()));
    // Locals, because stores through byte lanes may alias any member.
    const Lane* const frontier = frontier_.data();
    Lane* const next = next_.data();
    Lane* const seen = seen_.data();
    Lane* const twos = twos_.data();
    Word* const words = words_.data();
    Vertex* const next_active = next_active_.data();
    const std::size_t* const triangle_offsets = triangles_.offsets.data();
    // Prefetching pays once the frontier outgrows a core's own cache.
    constexpr Vertex ahead = 12;
    const Vertex prefetched_order = graph_.order() > 6000 ? graph_.order() : 0;
    std::size_t next_count = 0;
    for (std::size_t block = 0; block < targets_.size(); ++block) {
      for (Word bits = std::exchange(targets_[block], 0); bits != 0; bits &= bits - 1) {
        const auto t = static_cast<Vertex>(64 * block + std::countr_zero(bits));
        const std::size_t at = t * width;
        if (t + ahead < prefetched_order) {
          for (const Vertex p : graph_.neighbours(t + ahead))
            __builtin_prefetch(frontier + p * width);
        }
        Lanes incoming = hn::Zero(tag);
        Lanes parents = hn::Zero(tag);
        for (const Vertex p : graph_.neighbours(t)) {
          const Lanes starts = hn::Load(tag, frontier + p * width);
          incoming = hn::Or(incoming, starts);
          parents = hn::Add(parents, hn::Min(starts, one));
        }
        const Lanes old = hn::Load(tag, seen + at);
        const Lanes fresh = hn::AndNot(old, incoming);
        hn::Store(hn::Or(old, incoming), tag, seen + at);
        hn::Store(fresh, tag, next + at);
        next_active[next_count] = t;
        next_count += hn::AllTrue(tag, hn::Eq(fresh, hn::Zero(tag))) ? 0 : 1;

        if constexpr (!has_revisits) {
          incoming = fresh;
          parents = count_parents(t, fresh);
        }
        const Lanes exponent =
            counts_starts ? hn::PopulationCount(incoming) : hn::Min(parents, most_parents);
#pragma GCC unroll 8
        for (int part = 0; part < lanes_per_word; ++part) {
          Word* const sum = words + at + part * vector_words;
          hn::Store(hn::Add(hn::Load(word_tag, sum), scaled(exponent, part, prime_words)), word_tag,
                    sum);
        }
        if (!has_avpd) continue;
        if (triangle_offsets[t] == triangle_offsets[t + 1] ||
            !add_mean_distances<has_revisits>(t, parents, fresh)) {
          const Lanes several = hn::IfThenElseZero(hn::Gt(parents, one), one);
          hn::Store(hn::Add(hn::Load(tag, twos + at), several), tag, twos + at);
        }
      }
    }
    Lane* const spent = frontier_.data();
    for (const Vertex p : std::span(active_.data(), active_count_)) {
      hn::Store(hn::Zero(tag), tag, spent + p * width);
    }
    frontier_.swap(next_);
    active_.swap(next_active_);
    active_count_ = next_count;
  }

  /// The neighbours of t that are on the frontier of one of these searches.
  [[nodiscard]] HWY_INLINE Lanes count_parents(Vertex t, Lanes searches) const {
    Lanes parents = hn::Zero(tag);
    for (const Vertex p : graph_.neighbours(t)) {
      const Lanes starts = hn::And(hn::Load(tag, &frontier_[p * width]), searches);
      parents = hn::Add(parents, hn::Min(starts, hn::Set(tag, 1)));
    }
    return parents;
  }

  /// Adds AvPD's words if any lane has adjacent parents. Otherwise every AvPD is 1 or 2.
  template <bool has_revisits>
  HWY_INLINE bool add_mean_distances(Vertex t, Lanes parents, Lanes fresh) {
    const Lanes one = hn::Set(tag, 1);
    if (hn::AllFalse(tag, hn::Gt(parents, one))) return false;
    const Lane* const frontier = frontier_.data();
    const auto starts_at = [&](Vertex p) HWY_ATTR {
      const Lanes starts = hn::Load(tag, frontier + p * width);
      return has_revisits ? starts : hn::And(starts, fresh);
    };
    Lanes edges = hn::Zero(tag);
#pragma GCC unroll 4
    for (const auto& [p, q] : triangles_.at(t)) {
      const Lanes both = hn::Min(starts_at(p), starts_at(q));
      edges = hn::Add(edges, hn::Min(both, one));
    }
    if (hn::AllTrue(tag, hn::Eq(edges, hn::Zero(tag)))) return false;
    HWY_ALIGN std::array<Lane, width> parent_counts;
    HWY_ALIGN std::array<Lane, width> edge_counts;
    hn::Store(parents, tag, parent_counts.data());
    hn::Store(edges, tag, edge_counts.data());
    Word* const words = &words_[t * width];
    for (std::size_t i = 0, used = used_; i < used; ++i) {
      words[i] += job_.words.mean_distance(parent_counts[lane(i)], edge_counts[lane(i)]);
    }
    return true;
  }

  /// Hashes the batch's rows and clears the buffers for the next batch.
  void finish(std::span<const Vertex> batch) {
    HWY_ALIGN std::array<Word, width> high{};
    HWY_ALIGN std::array<Word, width> low{};
    HWY_ALIGN std::array<Word, width> column;
    const Words two = hn::Set(word_tag, job_.words.integer(2));
    const std::size_t order = graph_.order();
    for (std::size_t t = 0; t < order; ++t) {
      const Lanes twos = hn::Load(tag, &twos_[t * width]);
      const Words key = hn::Set(word_tag, job_.keys[t]);
      Word* const words = &words_[t * width];
#pragma GCC unroll 8
      for (int part = 0; part < lanes_per_word; ++part) {
        const std::size_t at = part * vector_words;
        if (at >= batch.size()) break;
        const Words value = hn::Add(hn::Load(word_tag, words + at), scaled(twos, part, two));
        const Words keyed = hn::Add(value, key);
        hn::Store(value, word_tag, &column[at]);
        hn::Store(hn::Add(hn::Load(word_tag, &high[at]), mix_words(keyed)), word_tag, &high[at]);
        hn::Store(hn::Add(hn::Load(word_tag, &low[at]), mix_words(hn::Not(keyed))), word_tag,
                  &low[at]);
        hn::Store(hn::Zero(word_tag), word_tag, words + at);
      }
      hn::Store(hn::Zero(tag), tag, &twos_[t * width]);
      hn::Store(hn::Zero(tag), tag, &seen_[t * width]);
      if (job_.values.empty()) continue;
      for (std::size_t i = 0; i < batch.size(); ++i) job_.values[batch[i] * order + t] = column[i];
    }
    for (std::size_t i = 0; i < batch.size(); ++i) job_.sums[batch[i]] = {high[i], low[i]};
  }

  const RowJob& job_;
  const Graph& graph_;
  const Triangles& triangles_;
  // A vector of lanes for each vertex.
  AlignedVector<Lane> frontier_;
  AlignedVector<Lane> next_;
  AlignedVector<Lane> seen_;
  AlignedVector<Lane> twos_;  ///< Factors of 2 from AvPD: at most three for each start vertex.
  AlignedVector<Word> words_;
  std::vector<Word> targets_;
  std::vector<Vertex> active_;  ///< The vertices with a non-zero frontier.
  std::vector<Vertex> next_active_;
  std::size_t active_count_ = 0;
  std::size_t used_ = 0;
};

/// Takes the vertices from degree `least` that fit this lane, and moves `least` past them.
template <class Lane>
void run_width(const RowJob& job, const Triangles& triangles, Vertex& least) {
  constexpr Vertex most = std::numeric_limits<Lane>::digits;
  constexpr std::size_t width = LaneKernel<Lane>::width;
  // A lane also counts parents and the edges among them.
  const std::size_t count =
      std::max<std::size_t>(job.graph.max_degree(), triangles.most_at_a_vertex);
  if (count > std::numeric_limits<Lane>::max() || least > job.graph.max_degree()) return;
  const std::vector<Vertex> vertices = clustered_vertices(job.graph, least, most, width);
  least = most + 1;
  share_work((vertices.size() + width - 1) / width, job.context, [&](WorkQueue& queue) {
    LaneKernel<Lane> kernel(job, triangles);
    while (const auto batch = queue.take()) {
      const std::size_t first = *batch * width;
      kernel.compute(std::span(vertices).subspan(first, std::min(width, vertices.size() - first)));
    }
  });
}

std::size_t vector_bytes() {
  return vector_words * sizeof(Word);
}

void run_lanes(const RowJob& job, const Triangles& triangles) {
  Vertex least = 0;
  run_width<std::uint8_t>(job, triangles, least);
  run_width<std::uint16_t>(job, triangles, least);
  run_width<std::uint32_t>(job, triangles, least);
  run_width<std::uint64_t>(job, triangles, least);
}

#endif

}  // namespace rsvp::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rsvp::kernels {

HWY_EXPORT(vector_bytes);
HWY_EXPORT(run_lanes);

std::size_t lane_bytes() {
  return HWY_DYNAMIC_DISPATCH(vector_bytes)();
}

void lane_rows(const RowJob& job, const Triangles& triangles) {
  HWY_DYNAMIC_DISPATCH(run_lanes)(job, triangles);
}

}  // namespace rsvp::kernels
#endif
