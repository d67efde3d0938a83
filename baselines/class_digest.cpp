// Which way a graph takes depends on its isomorphism type alone, so the ways need not agree.
#include "baselines/class_digest.hpp"

#include <array>
#include <bit>
#include <utility>

#include "baselines/solvers.hpp"
#include "baselines/symmetries.hpp"
#include "rsvp/graph/refinement.hpp"
#include "rsvp/support/counting.hpp"

namespace rsvp::baselines {
namespace {

/// nauty is quick on any graph of this order, whose rows are one word each.
constexpr Vertex largest_small_order = 64;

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
      colours_[v] = mix(graph.label(v) << 8 | graph.degree(v));
    }
  }

  /// Refines the colours until only twins share one. Any order by colour then gives one matrix.
  /// Returns false if refinement stops short of that.
  bool order_by_refinement() {
    refine();  // One round is seldom enough, and costs less than finding that out.
    for (int classes = 0;;) {
      refine();
      const int refined = place_by_colour();
      if (std::cmp_equal(refined, order_) || are_ties_twins()) return true;
      if (refined <= std::exchange(classes, refined)) return false;
    }
  }

  /// Goes on from there.
  void order_by_nauty() {
    order_small_graph(std::span(rows_).first(order_), colours_, vertex_at_);
    for (Vertex place = 0; place < order_; ++place) places_[vertex_at_[place]] = place;
  }

  [[nodiscard]] Digest digest() const {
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

 private:
  struct Ends {
    Vertex low;
    Vertex high;
  };

  [[nodiscard]] std::span<const Ends> edges() const { return std::span(edges_).first(edge_count_); }

  /// A vertex's own colour is mixed once more, so that no sum of its neighbours' can stand for it.
  void refine() {
    std::array<Word, largest_small_order> sums;
    for (Vertex v = 0; v < order_; ++v) sums[v] = mix(colours_[v]);
    for (const auto& [u, v] : edges()) {
      sums[u] += colours_[v];
      sums[v] += colours_[u];
    }
    for (Vertex v = 0; v < order_; ++v) colours_[v] = mix(sums[v]);
  }

  /// Returns the number of colours. Counting is quicker than sorting, whose branches go astray.
  int place_by_colour() {
    Word taken = 0;
    int classes = 0;
    for (Vertex v = 0; v < order_; ++v) {
      Vertex below = 0;
      for (Vertex w = 0; w < order_; ++w) below += colours_[w] < colours_[v] ? 1 : 0;
      const int earlier_ties = std::countr_one(taken >> below);
      classes += earlier_ties == 0 ? 1 : 0;
      places_[v] = below + earlier_ties;
      taken |= Word{1} << places_[v];
      vertex_at_[places_[v]] = static_cast<int>(v);
      first_alike_[v] = vertex_at_[below];
    }
    return classes;
  }

  [[nodiscard]] bool are_ties_twins() const {
    Word differences = 0;
    for (Vertex v = 0; v < order_; ++v) {
      const Vertex first = first_alike_[v];
      differences |= (rows_[v] ^ rows_[first]) & ~(Word{1} << v | Word{1} << first);
      differences |= graph_.label(v) ^ graph_.label(first);
    }
    return differences == 0;
  }

  const Graph& graph_;
  Vertex order_;
  /// One loop over these is quicker than one for each vertex, whose length cannot be foreseen.
  std::array<Ends, support::pairs_among(largest_small_order) + 1> edges_;
  std::size_t edge_count_ = 0;
  std::array<Word, largest_small_order> rows_;
  std::array<Word, largest_small_order> colours_;
  std::array<Vertex, largest_small_order> places_;
  std::array<int, largest_small_order> vertex_at_;
  std::array<Vertex, largest_small_order> first_alike_;
};

}  // namespace

ClassDigest class_digest(const Graph& graph) {
  if (graph.order() <= largest_small_order) {
    SmallGraph small(graph);
    if (!small.order_by_refinement()) small.order_by_nauty();
    return {.digest = small.digest(), .is_complete = true};
  }
  if (const auto order = canonical_order(graph, largest_small_order))
    return {.digest = canonical_digest(graph, inverse(*order)), .is_complete = true};
  return {.digest = stable_colouring(graph).digest};
}

}  // namespace rsvp::baselines
