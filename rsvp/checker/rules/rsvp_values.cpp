// Sound because S(v -> t), as docs/methods.md defines it, is made of distances and counts. The
// key of a pair is that fraction modulo a prime, which does not depend on the order of its factors.
#include <utility>

#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {
namespace {

constexpr Hash prime_modulus = (Hash{1} << 61) - 1;

/// 2^61 is 1 modulo the prime, so a product's high bits are added to its low ones.
Hash times(Hash x, Hash y) {
  const __uint128_t product = __uint128_t{x} * y;
  return static_cast<Hash>((product >> 61) + (product & prime_modulus)) % prime_modulus;
}

Hash power(Hash base, Hash exponent) {
  if (exponent == 0) return 1;
  const Hash even = power(times(base, base), exponent / 2);
  return exponent % 2 == 0 ? even : times(even, base);
}

/// Counts the bits in pairs, fours and bytes. std::popcount is a slow call unless the whole program
/// is built for newer processors.
Hash size_of(Hash set) {
  set -= set >> 1 & 0x5555555555555555;
  set = (set & 0x3333333333333333) + (set >> 2 & 0x3333333333333333);
  return ((set + (set >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
}

/// Sets of numbers below one bound, as bits.
struct Sets {
  Sets(std::size_t count, std::size_t bound) : words((bound + 63) / 64), bits(count * words) {}
  Hash* operator[](std::size_t set) { return bits.data() + set * words; }
  void insert(std::size_t set, std::size_t i) { (*this)[set][i / 64] |= Hash{1} << i % 64; }

  std::size_t words;
  std::vector<Hash> bits;
};

class Values {
 public:
  explicit Values(const Graph& graph) : graph_(graph), mean_of_all_(graph.order()) {
    for (Hash odd = 3; primes_.size() < graph.order() + 2; odd += 2) {
      Hash divisor = 3;
      while (divisor * divisor <= odd && odd % divisor != 0) divisor += 2;
      if (divisor * divisor > odd) primes_.push_back(odd);
    }
    for (Hash k = 0; k <= graph.max_degree(); ++k) {
      per_pair_.push_back(power(k * (k - 1), prime_modulus - 2));
      all_places_.push_back(k);
    }
    some_places_ = all_places_;
    constexpr Vertex nowhere = ~Vertex{0};
    std::vector<Vertex> place_of(graph.order(), nowhere);
    for (Vertex t = 0; t < graph.order(); ++t) {
      const std::span<const Vertex> around = graph.neighbours(t);
      Sets& joined = edges_around_.emplace_back(around.size(), around.size());
      for (std::size_t i = 0; i < around.size(); ++i) {
        for (const Vertex other : graph.neighbours(around[i])) {
          if (place_of[other] != nowhere) joined.insert(i, place_of[other]);
        }
        place_of[around[i]] = i;
      }
      for (const Vertex neighbour : around) place_of[neighbour] = nowhere;
    }
  }

  /// The searches from all of v's neighbours advance together, with a bit for each.
  Keys row(Vertex v) {
    Keys values(graph_.order());
    std::vector<Vertex> front(graph_.neighbours(v).begin(), graph_.neighbours(v).end());
    std::vector<bool> is_start(graph_.order());
    Sets arriving(graph_.order(), front.size());
    for (std::size_t start = 0; start < front.size(); ++start) {
      values[front[start]] = primes_[1];
      arriving.insert(front[start], start);
      is_start[front[start]] = true;
    }
    Sets arrived = arriving;
    Sets next(graph_.order(), front.size());
    std::vector<Vertex> parent_at(graph_.order());
    std::vector<Vertex> target_at(graph_.order());
    for (Vertex hop = 2; !front.empty(); ++hop, std::swap(arriving, next)) {
      const bool are_all_parents = front.size() + 1 == graph_.order();
      std::vector<Hash> powers{1};
      while (powers.size() <= graph_.degree(v))
        powers.push_back(times(powers.back(), primes_[hop]));
      std::vector<Hash> all_starts(next.words);
      std::vector<Vertex> targets;
      for (const Vertex parent : std::exchange(front, {})) {
        parent_at[parent] = hop;
        for (std::size_t k = 0; k < next.words; ++k) all_starts[k] |= arriving[parent][k];
        if (targets.size() + 1 == graph_.order()) continue;
        for (const Vertex t : graph_.neighbours(parent)) {
          if (t != v && std::exchange(target_at[t], hop) != hop) targets.push_back(t);
        }
      }
      for (const Vertex t : targets) {
        const std::span<const Vertex> around = graph_.neighbours(t);
        const std::span<const Vertex> places = are_all_parents && !is_start[t]
                                                   ? std::span(all_places_).first(around.size())
                                                   : places_where(around, parent_at, hop);
        Hash count = 0;
        Hash any_new = 0;
        for (std::size_t k = 0; k < next.words; ++k) {
          Hash starts = 0;
          for (std::size_t i = 0; i < places.size() && starts != all_starts[k]; ++i)
            starts |= arriving[around[places[i]]][k];
          count += size_of(starts);
          any_new |= next[t][k] = starts & ~arrived[t][k];
          arrived[t][k] |= starts;
        }
        if (any_new != 0) front.push_back(t);
        const Hash factor = times(powers[count], mean_distance(t, places));
        values[t] = values[t] == 0 ? factor : times(values[t], factor);
      }
    }
    return values;
  }

 private:
  /// The places in `around` of the vertices that have this mark.
  std::span<Vertex> places_where(std::span<const Vertex> around, const std::vector<Vertex>& marks,
                                 Vertex mark) {
    std::size_t found = 0;
    for (Vertex i = 0; i < around.size(); ++i) {
      some_places_[found] = i;
      found += marks[around[i]] == mark ? 1 : 0;
    }
    return std::span(some_places_).first(found);
  }

  /// Of the neighbours of t in these places. Two are at distance 2, unless they are joined.
  Hash mean_distance(Vertex t, std::span<const Vertex> places) {
    const Hash count = places.size();
    if (count == 1) return 1;
    const bool has_all = count == graph_.degree(t);
    if (has_all && mean_of_all_[t] != 0) return mean_of_all_[t];
    Hash edges = 0;
    Sets& joined = edges_around_[t];
    earlier_.assign(joined.words, 0);
    for (const Vertex i : places) {
      for (Vertex k = 0; k <= i / 64; ++k) edges += size_of(joined[i][k] & earlier_[k]);
      earlier_[i / 64] |= Hash{1} << i % 64;
    }
    const Hash mean = times(2 * count * (count - 1) - 2 * edges, per_pair_[count]);
    return has_all ? mean_of_all_[t] = mean : mean;
  }

  const Graph& graph_;
  std::vector<Hash> primes_{2};
  std::vector<Hash> per_pair_;      ///< At k, the inverse of k (k - 1).
  std::vector<Sets> edges_around_;  ///< For each neighbour of t, the earlier ones joined to it.
  Keys mean_of_all_;
  std::vector<Vertex> all_places_;  ///< 0, 1, 2 and so on.
  std::vector<Vertex> some_places_;
  std::vector<Hash> earlier_;
};

}  // namespace

void rsvp_values(Coloured& state) {
  constexpr Vertex largest_kept_order = 4096;
  const std::size_t order = state.order();
  if (order * (order + state.graph().size()) > std::size_t{1} << 32) return;
  Values values(state.graph());
  Rows kept;
  for (Vertex v = 0; v < order && order <= largest_kept_order; ++v) kept.push_back(values.row(v));
  state.refine_by_rows([&](Vertex v) { return kept.empty() ? values.row(v) : kept[v]; });
}

}  // namespace rsvp::checker
