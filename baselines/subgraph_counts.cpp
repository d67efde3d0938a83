// Subgraphs are counted here whether or not they are induced. The induced counts at a vertex give
// those by a triangular system of equations, so either set determines the other.
#include <algorithm>
#include <bit>

#include "baselines/local_structure.hpp"
#include "rsvp/graph/bit_matrix.hpp"
#include "rsvp/graph/distances.hpp"
#include "rsvp/graph/refinement.hpp"
#include "rsvp/support/counting.hpp"

namespace rsvp::baselines {
namespace {

using support::pairs_among;

class SubgraphCounter {
 public:
  explicit SubgraphCounter(const Graph& graph)
      : graph_(graph),
        place_(graph.order(), unreachable),
        walks_(graph.order()),
        shared_(graph.order()),
        triangles_(graph.order()),
        onward_(graph.order()) {
    for (Vertex v = 0; v < graph.order(); ++v) {
      centre_on(v);
      for (const Vertex w : graph.neighbours(v)) {
        const auto is_shared = [&](Vertex x) { return place_[x] != unreachable; };
        shared_[v].push_back(std::ranges::count_if(graph.neighbours(w), is_shared));
        triangles_[v] += shared_[v].back();
        onward_[v] += graph.degree(w) - 1;
      }
      triangles_[v] /= 2;
    }
  }

  /// The triangles and the paths.
  std::vector<Word> on_3_vertices(Vertex v) {
    return {triangles_[v], pairs_among(graph_.degree(v)) + onward_[v]};
  }

  /// A paw is a triangle with a pendant edge, and a diamond is two triangles on one edge.
  std::vector<Word> on_4_vertices(Vertex v) {
    centre_on(v);
    const Word degree = graph_.degree(v);
    Word stars = pairs_among(degree) * (degree - 2) / 3;
    Word paths = 0;
    Word paws = triangles_[v] * (degree - 2);
    Word diamonds = diamonds_with_tip(v);
    for (const Vertex w : graph_.neighbours(v)) {
      const Word others = graph_.degree(w) - 1;
      const Word shared = shared_[v][place_[w]];
      const Word with_v_inside = (degree - 1) * others - shared;
      const Word with_v_at_an_end = onward_[w] - (degree - 1) - shared;
      const Word with_v_in_the_triangle = shared * (others - 1);
      const Word with_v_pendant = triangles_[w] - shared;
      stars += pairs_among(others);
      paths += with_v_inside + with_v_at_an_end;
      paws += with_v_in_the_triangle + with_v_pendant;
      diamonds += pairs_among(shared);
    }
    return {stars, paths, squares(v), paws, diamonds, cliques(v)};
  }

 private:
  void centre_on(Vertex v) {
    for (const Vertex w : graph_.neighbours(centre_)) place_[w] = unreachable;
    centre_ = v;
    Vertex place = 0;
    for (const Vertex w : graph_.neighbours(v)) place_[w] = place++;
  }

  [[nodiscard]] Word diamonds_with_tip(Vertex v) const {
    Word count = 0;
    for (const Vertex w : graph_.neighbours(v)) {
      for (Vertex i = 0; i < graph_.degree(w); ++i) {
        const Vertex x = graph_.neighbours(w)[i];
        if (x > w && place_[x] != unreachable) count += shared_[w][i] - 1;
      }
    }
    return count;
  }

  Word squares(Vertex v) {
    Word count = 0;
    for (const Vertex w : graph_.neighbours(v)) {
      for (const Vertex x : graph_.neighbours(w)) count += x == v ? 0 : walks_[x]++;
    }
    for (const Vertex w : graph_.neighbours(v)) {
      for (const Vertex x : graph_.neighbours(w)) walks_[x] = 0;
    }
    return count;
  }

  /// Each is a triangle among the neighbours, counted at the edge between its first two.
  [[nodiscard]] Word cliques(Vertex v) const {
    if (triangles_[v] < 3) return 0;
    const std::span<const Vertex> around = graph_.neighbours(v);
    BitMatrix later(around.size(), around.size());
    Word count = 0;
    for (std::size_t i = around.size(); i-- > 0;) {
      const auto is_later = [&](Vertex x) { return x > around[i] && place_[x] != unreachable; };
      for (const Vertex x : graph_.neighbours(around[i])) {
        if (is_later(x)) set_bit(later[i], place_[x]);
      }
      for (const Vertex x : graph_.neighbours(around[i])) {
        if (!is_later(x)) continue;
        for (std::size_t word = place_[x] / 64; word < later.words(); ++word)
          count += std::popcount(later[i][word] & later[place_[x]][word]);
      }
    }
    return count;
  }

  const Graph& graph_;
  Vertex centre_ = 0;
  std::vector<Vertex> place_;                ///< Among the centre's neighbours, or `unreachable`.
  std::vector<Vertex> walks_;                ///< Of two steps from the centre. All 0 between calls.
  std::vector<std::vector<Vertex>> shared_;  ///< The common neighbours of each edge's ends.
  std::vector<Word> triangles_;
  std::vector<Word> onward_;  ///< The paths of two edges that start at each vertex.
};

std::vector<Word> plain_subgraph_counts(const Graph& graph, std::size_t size) {
  SubgraphCounter counter(graph);
  std::vector<Word> counts(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v)
    counts[v] = hash_words(size == 3 ? counter.on_3_vertices(v) : counter.on_4_vertices(v)).low;
  return counts;
}

Digest wl_from_counts(const LabelledGraph& labelled, std::size_t size, Colours* kept) {
  const TypedGraph graph(labelled);
  std::vector<Word> colours = graph.has_edge_labels() ? typed_subgraph_counts(graph, size)
                                                      : plain_subgraph_counts(graph.shape(), size);
  for (Vertex v = 0; v < graph.order(); ++v) colours[v] = mix(graph.type(v), colours[v]);
  return graph.refine(colours, kept).digest;
}

}  // namespace

Digest wl_from_3_subgraphs(const LabelledGraph& graph, Colours* kept) {
  return wl_from_counts(graph, 3, kept);
}

Digest wl_from_4_subgraphs(const LabelledGraph& graph, Colours* kept) {
  return wl_from_counts(graph, 4, kept);
}

}  // namespace rsvp::baselines
