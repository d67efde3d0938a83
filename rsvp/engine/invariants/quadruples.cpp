// The quadruple profile. Each triple of vertices with a common neighbour hashes, over all fourth
// vertices, the number of neighbours that the four share. A pair sums the hashes of its triples,
// and refinement runs on those pair values. On a Hadamard graph the counts are the products of four
// rows, which switching changes.
#include "rsvp/engine/invariants/quadruples.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "rsvp/graph/bit_matrix.hpp"
#include "rsvp/support/disjoint_sets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rsvp/engine/invariants/quadruples.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rsvp::engine::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// The neighbours of one vertex, the apex, against the vertices that are next to any of them.
class ApexTable {
 public:
  ApexTable(const Graph& graph, Vertex apex) : shared_(graph.order(), graph.degree(apex)) {
    const std::span<const Vertex> around = graph.neighbours(apex);
    std::vector<std::size_t> column_of(graph.order());
    for (std::size_t i = 0; i < around.size(); ++i) {
      for (const Vertex t : graph.neighbours(around[i])) set_bit(shared_[t], i);
    }
    for (Vertex t = 0; t < graph.order(); ++t) {
      if (std::none_of(shared_[t], shared_[t] + shared_.words(), std::identity())) continue;
      column_of[t] = nearby_.size();
      nearby_.push_back(t);
    }
    pitch_ = round_up(nearby_.size(), block);
    bytes_.resize(around.size() * pitch_);
    for (std::size_t i = 0; i < around.size(); ++i) {
      for (const Vertex t : graph.neighbours(around[i])) bytes_[i * pitch_ + column_of[t]] = 1;
    }
    rows_.resize(around.size());
  }

  /// The vertices that share a neighbour with the apex, in increasing order.
  [[nodiscard]] const std::vector<Vertex>& nearby() const { return nearby_; }

  /// A count of 0 adds nothing, so this does not depend on which of the three is the apex.
  HWY_INLINE Word triple_hash(Vertex b, Vertex c) {
    std::size_t common = 0;
    for (std::size_t k = 0; k < shared_.words(); ++k) {
      for (Word bits = shared_[b][k] & shared_[c][k]; bits != 0; bits &= bits - 1)
        rows_[common++] = &bytes_[(64 * k + std::countr_zero(bits)) * pitch_];
    }
    std::uint32_t sum = 0;
    for (std::size_t start = 0; start < pitch_ && common != 0; start += block) {
      HWY_ALIGN std::array<std::uint8_t, block> counts;
      add_rows(std::span(rows_).first(common), start, counts.data());
      for (const std::uint8_t count : counts) sum += scrambled(count);
    }
    return sum == 0 ? 0 : mix(sum);
  }

 private:
  static constexpr hn::ScalableTag<std::uint8_t> byte_tag{};
  static constexpr std::size_t lanes = hn::MaxLanes(byte_tag);
  static constexpr std::size_t block = 4 * lanes;

  HWY_INLINE static void add_rows(std::span<const std::uint8_t*> rows, std::size_t start,
                                  std::uint8_t* out) {
    hn::Vec<decltype(byte_tag)> sums[block / lanes];
    for (auto& sum : sums) sum = hn::Zero(byte_tag);
    for (const std::uint8_t* const row : rows) {
      for (std::size_t i = 0; i < block / lanes; ++i)
        sums[i] = hn::Add(sums[i], hn::Load(byte_tag, row + start + i * lanes));
    }
    for (std::size_t i = 0; i < block / lanes; ++i) hn::Store(sums[i], byte_tag, out + i * lanes);
  }

  HWY_INLINE static std::uint16_t scrambled(std::uint16_t x) {
    x = static_cast<std::uint16_t>(x * 0x88b5U);
    x = static_cast<std::uint16_t>((x ^ (x >> 7)) * 0xdb2dU);
    return x ^ (x >> 9);
  }

  BitMatrix shared_;  ///< For each vertex, which of the apex's neighbours it has.
  std::vector<Vertex> nearby_;
  std::size_t pitch_ = 0;
  AlignedVector<std::uint8_t> bytes_;
  std::vector<const std::uint8_t*> rows_;
};

std::vector<Word> sum_triples(const Graph& graph, Budget& budget) {
  const std::size_t n = graph.order();
  std::vector<Word> pairs(n * n);
  for (Vertex a = 0; a < n; ++a) {
    ApexTable table(graph, a);
    const std::vector<Vertex>& nearby = table.nearby();
    for (std::size_t i = 0; i < nearby.size() && nearby[i] < a; ++i) {
      const Vertex b = nearby[i];
      budget.spend(i * nearby.size());
      for (const Vertex c : std::span(nearby).first(i)) {
        const Word hash = table.triple_hash(b, c);
        pairs[a * n + b] += hash;
        pairs[a * n + c] += hash;
        pairs[b * n + c] += hash;
      }
    }
  }
  for (Vertex a = 0; a < n; ++a) {
    for (Vertex b = 0; b < a; ++b)
      pairs[b * n + a] = pairs[a * n + b] = mix(pairs[a * n + b], graph.adjacent(a, b) ? 1 : 0);
  }
  return pairs;
}

/// One row of those values, at three times its share of the cost.
void sum_triples_at(const Graph& graph, Vertex a, std::span<Word> row, Budget& budget) {
  ApexTable table(graph, a);
  std::vector<Vertex> others = table.nearby();
  std::erase(others, a);
  for (std::size_t i = 0; i < others.size(); ++i) {
    budget.spend(i * others.size());
    for (const Vertex c : std::span(others).first(i)) {
      const Word hash = table.triple_hash(others[i], c);
      row[others[i]] += hash;
      row[c] += hash;
    }
  }
  for (Vertex b = 0; b < graph.order(); ++b) {
    if (b != a) row[b] = mix(row[b], graph.adjacent(a, b) ? 1 : 0);
  }
}

}  // namespace rsvp::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rsvp::engine {

HWY_EXPORT(sum_triples);
HWY_EXPORT(sum_triples_at);

bool suits_quadruples(Side side) {
  // The cost is up to n^5 byte additions, and small classes are the linear stage's work.
  constexpr Vertex most_vertices = 600;
  constexpr std::size_t least_mean_class = 8;
  const Vertex order = side.graph.order();
  return order <= most_vertices && count_distinct(side.colours) * least_mean_class <= order;
}

std::vector<Word> quadruple_pairs(const Graph& graph, std::span<const Mapping> automorphisms,
                                  Budget& budget) {
  const std::size_t n = graph.order();
  support::DisjointSets orbits(n);
  for (const Mapping& automorphism : automorphisms) {
    for (Vertex v = 0; v < n; ++v) orbits.join(v, automorphism[v]);
  }
  std::vector<Vertex> known = orbits.least_members();
  std::ranges::sort(known);
  known.erase(std::unique(known.begin(), known.end()), known.end());
  if (3 * known.size() >= n) return HWY_DYNAMIC_DISPATCH(sum_triples)(graph, budget);

  std::vector<Word> pairs(n * n);
  std::vector<bool> is_known(n);
  for (const Vertex a : known) {
    HWY_DYNAMIC_DISPATCH(sum_triples_at)(graph, a, std::span(pairs).subspan(a * n, n), budget);
    is_known[a] = true;
  }
  for (std::size_t next = 0; next < known.size(); ++next) {
    const Vertex a = known[next];
    for (const Mapping& image : automorphisms) {
      if (is_known[image[a]]) continue;
      for (Vertex b = 0; b < n; ++b) pairs[image[a] * n + image[b]] = pairs[a * n + b];
      is_known[image[a]] = true;
      known.push_back(image[a]);
    }
  }
  return pairs;
}

std::optional<Colouring> by_quadruples(Side side, Budget& budget) {
  if (!suits_quadruples(side)) return std::nullopt;
  return refine_by_pairs(side.colours, quadruple_pairs(side.graph, {}, budget));
}

}  // namespace rsvp::engine
#endif
