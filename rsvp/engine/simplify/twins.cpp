// Twins have one colour and the same neighbours apart from each other, so any exchange of them is
// an automorphism. The one that stays takes their number into its colour.
#include <algorithm>
#include <numeric>

#include "rsvp/engine/classes.hpp"
#include "rsvp/engine/simplify/rules.hpp"

namespace rsvp::engine {
namespace {

/// A vertex's term in the sum that stands for a neighbourhood. It is cheap to add in vectors.
constexpr Vertex spread(Vertex v) {
  return v ^ (v << 11) ^ (v << 21);
}

class TwinFinder {
 public:
  /// Twins that are joined share their neighbourhoods only with themselves included.
  TwinFinder(Side side, bool are_joined) : side_(side), are_joined_(are_joined) {}

  /// `sums` has the sum of each vertex's neighbours.
  std::optional<Rewrite> merge(const std::vector<Vertex>& sums, Budget& budget) {
    const Vertex order = side_.graph.order();
    std::vector<Word> keys(order);
    for (Vertex v = 0; v < order; ++v) keys[v] = key_of(v, sums[v]);
    const Classes alike(keys);
    if (alike.count() == order) return std::nullopt;

    Rewrite rewrite{.rule = Rule::twins, .colours = side_.colours};
    for (Vertex number = 0; number < alike.count(); ++number) {
      if (alike.size(number) > 1) merge_among(alike.members(number), rewrite, budget);
    }
    if (rewrite.folds.empty()) return std::nullopt;
    rewrite.edges = edges_without_loops(side_.graph, budget);
    return rewrite;
  }

 private:
  void merge_among(std::span<const Vertex> alike, Rewrite& rewrite, Budget& budget) {
    const auto compare = [&](Vertex u, Vertex v) {
      budget.spend(8 + side_.graph.degree(u));
      return compare_exactly(u, v);
    };
    const auto is_before = [&](Vertex u, Vertex v) { return std::is_lt(compare(u, v)); };
    sorted_.assign(alike.begin(), alike.end());
    if (!std::ranges::is_sorted(sorted_, is_before)) std::ranges::stable_sort(sorted_, is_before);
    for (std::size_t first = 0, end = 1; first < sorted_.size(); first = end++) {
      const Vertex kept = sorted_[first];
      for (; end < sorted_.size() && std::is_eq(compare(kept, sorted_[end])); ++end)
        rewrite.folds.push_back({{.anchor = kept, .is_twin = true}, sorted_[end]});
      if (end - first > 1)
        rewrite.colours[kept] =
            mix(side_.colours[kept], 2 * Word{end - first} + (are_joined_ ? 1 : 0));
    }
  }

  /// Twins share it, and few others do.
  [[nodiscard]] Word key_of(Vertex v, Vertex sum) const {
    const std::span<const Vertex> around = side_.graph.neighbours(v);
    if (around.empty()) return mix(side_.colours[v] + (are_joined_ ? v : 0));
    const Word least = are_joined_ ? std::min(v, around.front()) : around.front();
    const Word most = are_joined_ ? std::max(v, around.back()) : around.back();
    return mix(side_.colours[v] + (least << 32 | most), sum + (are_joined_ ? spread(v) : 0));
  }

  std::strong_ordering compare_exactly(Vertex u, Vertex v) {
    if (side_.colours[u] != side_.colours[v]) return side_.colours[u] <=> side_.colours[v];
    return list(u, first_) <=> list(v, second_);
  }

  const std::vector<Vertex>& list(Vertex v, std::vector<Vertex>& buffer) const {
    buffer.assign(side_.graph.neighbours(v).begin(), side_.graph.neighbours(v).end());
    if (are_joined_) buffer.insert(std::ranges::lower_bound(buffer, v), v);
    return buffer;
  }

  Side side_;
  bool are_joined_;
  std::vector<Vertex> sorted_;
  std::vector<Vertex> first_;
  std::vector<Vertex> second_;
};

}  // namespace

std::optional<Rewrite> merge_twins(Side side, Budget& budget) {
  std::vector<Vertex> sums(side.graph.order());
  for (Vertex v = 0; v < side.graph.order(); ++v) {
    budget.spend(8 + side.graph.degree(v));
    const std::span<const Vertex> around = side.graph.neighbours(v);
    sums[v] = std::transform_reduce(around.begin(), around.end(), Vertex{0}, std::plus(),
                                    [](Vertex w) { return spread(w); });
  }
  auto rewrite = TwinFinder(side, false).merge(sums, budget);
  return rewrite ? std::move(rewrite) : TwinFinder(side, true).merge(sums, budget);
}

}  // namespace rsvp::engine
