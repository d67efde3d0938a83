// Most small graphs are ordered by refinement alone, but for twins, whose order does not matter.
// The smallest of the others are searched in full, since pruning would cost more than it saves.
#include "rsvp/engine/symmetry/small_graph.hpp"

#include <bit>
#include <utility>

#include "rsvp/support/counting.hpp"

namespace rsvp::engine {
namespace {

class SmallGraph {
 public:
  explicit SmallGraph(const Graph& graph) : graph_(graph), order_(graph.order()) {
    for (Vertex v = 0; v < order_; ++v) {
      Word row = 0;
      for (const Vertex w : graph.neighbours(v)) {
        row |= Word{1} << w;
        edges_[edge_count_] = {v, w};
        edge_count_ += v < w ? 1 : 0;
      }
      rows_[v] = row;
    }
  }

  std::optional<SmallForm> form() {
    SmallColours colours;
    for (Vertex v = 0; v < order_; ++v) colours[v] = mix(graph_.label(v) << 8 | graph_.degree(v));
    if (!search(colours)) return std::nullopt;
    return least_;
  }

 private:
  using SmallColours = std::array<Word, largest_small_order>;

  struct Ends {
    Vertex low;
    Vertex high;
  };

  [[nodiscard]] std::span<const Ends> edges() const { return std::span(edges_).first(edge_count_); }

  /// False if the tree is too large.
  bool search(SmallColours& colours) {
    constexpr Vertex largest_searched_order = 16;
    constexpr int most_leaves = 48;
    if (order_by_refinement(colours)) {
      const Digest digest = digest_in_order();
      if (leaves_ == 0 || digest < least_.digest) least_ = {digest, places_};
      return ++leaves_ <= most_leaves;
    }
    if (order_ > largest_searched_order) return false;
    for (Word left = first_open_class(colours); left != 0;) {
      const Vertex v = std::countr_zero(left);
      for (Vertex w = v; w < order_; ++w) left &= ~(Word{are_twins(v, w)} << w);
      SmallColours chosen;
      std::copy_n(colours.begin(), order_, chosen.begin());
      chosen[v] = mix(colours[v], 1);
      if (!search(chosen)) return false;
    }
    return true;
  }

  /// Refines the colours until only twins share one. Any order by colour then gives one matrix.
  /// Returns false if refinement stops short of that.
  bool order_by_refinement(SmallColours& colours) {
    refine(colours);  // One round is seldom enough, and costs less than finding that out.
    for (int classes = 0;;) {
      refine(colours);
      const int refined = place_by_colour(colours);
      if (std::cmp_equal(refined, order_) || are_ties_twins()) return true;
      if (refined <= std::exchange(classes, refined)) return false;
    }
  }

  /// A vertex's own colour is mixed once more, so that no sum of its neighbours' can stand for it.
  void refine(SmallColours& colours) const {
    SmallColours sums;
    for (Vertex v = 0; v < order_; ++v) sums[v] = mix(colours[v]);
    for (const auto& [u, v] : edges()) {
      sums[u] += colours[v];
      sums[v] += colours[u];
    }
    for (Vertex v = 0; v < order_; ++v) colours[v] = mix(sums[v]);
  }

  /// Returns the number of colours. Counting is quicker than sorting, whose branches go astray.
  int place_by_colour(const SmallColours& colours) {
    std::array<Vertex, largest_small_order> vertex_at;
    Word taken = 0;
    int classes = 0;
    for (Vertex v = 0; v < order_; ++v) {
      Vertex below = 0;
      for (Vertex w = 0; w < order_; ++w) below += colours[w] < colours[v] ? 1 : 0;
      const int earlier_ties = std::countr_one(taken >> below);
      classes += earlier_ties == 0 ? 1 : 0;
      places_[v] = static_cast<std::uint8_t>(below + earlier_ties);
      taken |= Word{1} << places_[v];
      vertex_at[places_[v]] = v;
      first_alike_[v] = vertex_at[below];
    }
    return classes;
  }

  [[nodiscard]] Word differences(Vertex u, Vertex v) const {
    const Word neighbours = (rows_[u] ^ rows_[v]) & ~(Word{1} << u | Word{1} << v);
    return neighbours | (graph_.label(u) ^ graph_.label(v));
  }

  [[nodiscard]] bool are_twins(Vertex u, Vertex v) const { return differences(u, v) == 0; }

  [[nodiscard]] bool are_ties_twins() const {
    Word all = 0;
    for (Vertex v = 0; v < order_; ++v) all |= differences(v, first_alike_[v]);
    return all == 0;
  }

  /// The vertices of the least colour that others than twins share.
  [[nodiscard]] Word first_open_class(const SmallColours& colours) const {
    Word least = ~Word{0};
    for (Vertex v = 0; v < order_; ++v) {
      if (!are_twins(v, first_alike_[v])) least = std::min(least, colours[v]);
    }
    Word members = 0;
    for (Vertex v = 0; v < order_; ++v) members |= Word{colours[v] == least} << v;
    return members;
  }

  [[nodiscard]] Digest digest_in_order() const {
    std::array<Word, 2 * largest_small_order> form;
    const bool has_labels = graph_.has_colours() || graph_.has_loops();
    for (Vertex v = 0; v < order_; ++v) {
      form[v] = 0;
      form[order_ + places_[v]] = graph_.label(v);
    }
    for (const auto& [u, v] : edges()) {
      form[places_[u]] |= Word{1} << places_[v];
      form[places_[v]] |= Word{1} << places_[u];
    }
    Digest digest = hash_words(std::span(form).first(has_labels ? 2 * order_ : order_));
    digest.high += order_;
    return digest;
  }

  const Graph& graph_;
  Vertex order_;
  /// One loop over these is quicker than one for each vertex, whose length cannot be foreseen.
  std::array<Ends, support::pairs_among(largest_small_order) + 1> edges_;
  std::size_t edge_count_ = 0;
  std::array<Word, largest_small_order> rows_;
  std::array<std::uint8_t, largest_small_order> places_{};
  std::array<Vertex, largest_small_order> first_alike_;
  SmallForm least_{};
  int leaves_ = 0;
};

}  // namespace

std::optional<SmallForm> small_form(const Graph& graph) {
  if (graph.order() > largest_small_order) return std::nullopt;
  return SmallGraph(graph).form();
}

}  // namespace rsvp::engine
