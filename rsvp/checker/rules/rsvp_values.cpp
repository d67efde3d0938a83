// Sound because S(v -> t), as docs/algorithm.md defines it, is made of distances and counts. The
// key of a pair is that fraction modulo a prime, which does not depend on the order of its factors.
#include <bit>
#include <utility>

#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {
namespace {

constexpr Hash prime_modulus = (Hash{1} << 61) - 1;

Hash times(Hash x, Hash y) {
  return static_cast<Hash>(__uint128_t{x} * y % prime_modulus);
}

Hash power(Hash base, Hash exponent) {
  if (exponent == 0) return 1;
  const Hash even = power(times(base, base), exponent / 2);
  return exponent % 2 == 0 ? even : times(even, base);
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
    for (Hash k = 0; k <= graph.max_degree(); ++k)
      per_pair_.push_back(power(k * (k - 1), prime_modulus - 2));
    for (Vertex t = 0; t < graph.order(); ++t) {
      const std::span<const Vertex> around = graph.neighbours(t);
      Sets& joined = edges_around_.emplace_back(around.size(), around.size());
      for (std::size_t i = 0; i < around.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
          if (graph.adjacent(around[i], around[j])) joined.insert(i, j);
        }
      }
    }
  }

  /// The searches from all of v's neighbours advance together, with a bit for each.
  Keys row(Vertex v) {
    Keys values(graph_.order());
    std::vector<Vertex> front(graph_.neighbours(v).begin(), graph_.neighbours(v).end());
    Sets arriving(graph_.order(), front.size());
    for (std::size_t start = 0; start < front.size(); ++start) {
      values[front[start]] = primes_[1];
      arriving.insert(front[start], start);
    }
    Sets arrived = arriving;
    Sets next(graph_.order(), front.size());
    std::vector<Vertex> parent_at(graph_.order());
    std::vector<Vertex> target_at(graph_.order());
    for (Vertex hop = 2; !front.empty(); ++hop, std::swap(arriving, next)) {
      std::vector<Vertex> targets;
      for (const Vertex parent : std::exchange(front, {})) {
        parent_at[parent] = hop;
        if (targets.size() + 1 == graph_.order()) continue;
        for (const Vertex t : graph_.neighbours(parent)) {
          if (t != v && std::exchange(target_at[t], hop) != hop) targets.push_back(t);
        }
      }
      for (const Vertex t : targets) {
        const std::span<const Vertex> around = graph_.neighbours(t);
        places_.clear();
        for (Vertex i = 0; i < around.size(); ++i) {
          if (parent_at[around[i]] == hop) places_.push_back(i);
        }
        Hash count = 0;
        Hash any_new = 0;
        for (std::size_t k = 0; k < next.words; ++k) {
          Hash starts = 0;
          for (const Vertex i : places_) starts |= arriving[around[i]][k];
          count += std::popcount(starts);
          any_new |= next[t][k] = starts & ~arrived[t][k];
          arrived[t][k] |= starts;
        }
        if (any_new != 0) front.push_back(t);
        const Hash factor = times(power(primes_[hop], count), mean_distance(t, places_));
        values[t] = values[t] == 0 ? factor : times(values[t], factor);
      }
    }
    return values;
  }

 private:
  /// Of the neighbours of t in these places. Two are at distance 2, unless they are joined.
  Hash mean_distance(Vertex t, const std::vector<Vertex>& places) {
    const Hash count = places.size();
    if (count == 1) return 1;
    const bool has_all = count == graph_.degree(t);
    if (has_all && mean_of_all_[t] != 0) return mean_of_all_[t];
    Hash edges = 0;
    Sets& joined = edges_around_[t];
    earlier_.assign(joined.words, 0);
    for (const Vertex i : places) {
      for (Vertex k = 0; k <= i / 64; ++k) edges += std::popcount(joined[i][k] & earlier_[k]);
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
  std::vector<Vertex> places_;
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
