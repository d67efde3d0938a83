#include "baselines/subgraph_wl.hpp"

#include <algorithm>
#include <numeric>

#include "baselines/typed_graph.hpp"
#include "rsvp/graph/refinement.hpp"

namespace rsvp::baselines {
namespace {

/// Colour refinement with up to two vertices marked.
class MarkedRefinement {
 public:
  explicit MarkedRefinement(const TypedGraph& graph) : graph_(graph), colours_(graph.order()) {
    for (Vertex v = 0; v < graph.order(); ++v) colours_[v] = 4 * graph.type(v);
  }

  /// With one mark, both are the same vertex.
  StableColouring refine(Vertex first, Vertex second) {
    toggle(first, second);
    StableColouring stable = graph_.refine(colours_);
    toggle(first, second);
    return stable;
  }

 private:
  void toggle(Vertex first, Vertex second) {
    colours_[first] ^= 1;
    colours_[second] ^= 2;
  }

  const TypedGraph& graph_;
  std::vector<Word> colours_;  ///< The marks are the two low bits.
};

/// Row u holds the colours of the copy that is marked at u.
class Copies {
 public:
  Copies(const TypedGraph& graph, Exchange exchange)
      : graph_(graph), exchange_(exchange), n_(graph.order()), colours_(n_ * n_), news_(n_) {
    for (Vertex u = 0; u < n_; ++u) {
      for (Vertex v = 0; v < n_; ++v) colours_[u * n_ + v] = mix(graph.type(v), u == v ? 1 : 0);
    }
  }

  /// The colours are well mixed, so a sum of them stands for their multiset.
  void refine() {
    std::vector<Word> next(colours_.size());
    if (exchange_ != Exchange::neighbours) gather_for_all_copies();
    for (Vertex u = 0; u < n_; ++u) {
      if (exchange_ == Exchange::neighbours) gather_from_neighbours(u);
      const std::span<const Word> own = row(u);
      const auto recolour = [&](const auto& heard_by) {
        for (Vertex v = 0; v < n_; ++v) next[u * n_ + v] = mix(mix(own[v], heard_by(v)) + news_[v]);
      };
      if (graph_.has_edge_labels()) {
        recolour([&](Vertex v) { return sum_of_messages(v, own); });
      } else {
        recolour([&](Vertex v) { return sum_of_neighbours(v, own); });
      }
    }
    colours_ = std::move(next);
  }

  [[nodiscard]] std::size_t classes() const { return count_distinct(colours_); }

  [[nodiscard]] Digest pooled(Colours* kept) const {
    std::vector<Word> copies(n_);
    for (Vertex u = 0; u < n_; ++u) copies[u] = hash_multiset(row(u)).low;
    if (kept != nullptr) *kept = {.vertices = copies, .pairs = colours_};
    return hash_multiset(copies);
  }

 private:
  [[nodiscard]] std::span<const Word> row(Vertex u) const { return {&colours_[u * n_], n_}; }

  [[nodiscard]] Word sum_of_neighbours(Vertex v, std::span<const Word> colours) const {
    Word sum = 0;
    for (const Vertex w : graph_.shape().neighbours(v)) sum += colours[w];
    return sum;
  }

  [[nodiscard]] Word sum_of_messages(Vertex v, std::span<const Word> colours) const {
    Word sum = 0;
    for (const auto& [sender, type] : graph_.messages(v)) sum += mix(type + colours[sender]);
    return sum;
  }

  void gather_from_neighbours(Vertex u) {
    if (!graph_.has_edge_labels()) return sum_rows(graph_.shape().neighbours(u));
    std::ranges::fill(news_, 0);
    for (const auto& [sender, type] : graph_.messages(u)) {
      for (Vertex v = 0; v < n_; ++v) news_[v] += mix(type + row(sender)[v]);
    }
  }

  void sum_rows(std::span<const Vertex> rows) {
    std::ranges::fill(news_, 0);
    for (const Vertex w : rows) std::ranges::transform(news_, row(w), news_.begin(), std::plus());
  }

  void gather_for_all_copies() {
    if (exchange_ == Exchange::all_copies) {
      std::vector<Vertex> all(n_);
      std::iota(all.begin(), all.end(), 0);
      return sum_rows(all);
    }
    for (Vertex v = 0; v < n_; ++v) news_[v] = row(v)[v];
  }

  const TypedGraph& graph_;
  Exchange exchange_;
  std::size_t n_;
  std::vector<Word> colours_;
  std::vector<Word> news_;  ///< For each v, what the other copies say of it.
};

}  // namespace

Digest subgraph_wl(const LabelledGraph& labelled, Colours* kept) {
  const TypedGraph graph(labelled);
  MarkedRefinement refinement(graph);
  Digest pooled;
  for (Vertex u = 0; u < graph.order(); ++u) {
    const StableColouring copy = refinement.refine(u, u);
    pooled += multiset_term(copy.digest.low);
    if (kept == nullptr) continue;
    kept->vertices.push_back(copy.digest.low);
    if (kept->wants_pairs)
      kept->pairs.insert(kept->pairs.end(), copy.colours.begin(), copy.colours.end());
  }
  return pooled;
}

Digest edge_marked_wl(const LabelledGraph& labelled, Colours* kept) {
  const TypedGraph graph(labelled);
  MarkedRefinement refinement(graph);
  Digest pooled;
  for (Vertex u = 0; u < graph.order(); ++u) {
    Word edges = 0;
    // The pair (u, w) pools the colour of w over the copies whose first mark is u.
    std::vector<Word> row(kept != nullptr && kept->wants_pairs ? graph.order() : 0);
    for (const Vertex v : graph.shape().neighbours(u)) {
      const StableColouring copy = refinement.refine(u, v);
      edges += copy.digest.low;
      for (Vertex w = 0; w < row.size(); ++w) row[w] += mix(copy.digest.low, copy.colours[w]);
    }
    const Word value = mix(graph.type(u), edges);
    pooled += multiset_term(value);
    if (kept == nullptr) continue;
    kept->vertices.push_back(value);
    kept->pairs.insert(kept->pairs.end(), row.begin(), row.end());
  }
  return pooled;
}

// The round that adds no class goes into the digest: it holds the numbers that the stable
// partition's sizes alone do not.
Digest exchanging_subgraph_wl(const LabelledGraph& labelled, Exchange exchange, Colours* kept) {
  const TypedGraph graph(labelled);
  Copies copies(graph, exchange);
  for (std::size_t classes = copies.classes();;) {
    copies.refine();
    const std::size_t refined = copies.classes();
    if (refined <= classes) return copies.pooled(kept);
    classes = refined;
  }
}

}  // namespace rsvp::baselines
