// A block is the pairs of vertices between two classes. An isomorphism maps each block to itself,
// so it keeps the block's edges exactly when it keeps its other pairs.
#include "rsvp/engine/classes.hpp"
#include "rsvp/engine/simplify/rules.hpp"

namespace rsvp::engine {
namespace {

class Blocks {
 public:
  explicit Blocks(Side side)
      : graph_(side.graph), classes_(side.colours), counts_(classes_.count()) {}

  bool has_dense_one(Budget& budget) {
    for (Vertex own = 0; own < classes_.count(); ++own) {
      count_neighbours(own, budget);
      if (std::ranges::any_of(counted_, [&](Vertex other) { return is_dense(own, other); }))
        return true;
    }
    return false;
  }

  std::vector<Edge> flipped_edges(Budget& budget) {
    std::vector<Edge> edges;
    std::vector<Vertex> last_neighbour(graph_.order(), no_vertex);
    for (Vertex u = 0; u < graph_.order(); ++u) {
      const Vertex own = classes_.of(u);
      if (classes_.size(own) == 1) continue;
      count_neighbours(own, budget);
      budget.spend(1 + 4 * graph_.degree(u));
      const auto first = static_cast<std::ptrdiff_t>(edges.size());
      for (const Vertex v : graph_.neighbours(u)) {
        last_neighbour[v] = u;
        if (u < v && !is_dense(own, classes_.of(v))) edges.emplace_back(u, v);
      }
      for (const Vertex other : counted_) {
        if (!is_dense(own, other)) continue;
        for (const Vertex v : classes_.members(other)) {
          if (u < v && last_neighbour[v] != u) edges.emplace_back(u, v);
        }
      }
      // Sorted edges spare the new graph a sort that no request could stop.
      if (!std::is_sorted(edges.begin() + first, edges.end()))
        std::sort(edges.begin() + first, edges.end());
    }
    return edges;
  }

 private:
  /// Every vertex of a class has the counts of its first.
  void count_neighbours(Vertex own, Budget& budget) {
    for (const Vertex other : counted_) counts_[other] = 0;
    counted_.clear();
    const Vertex first = classes_.members(own)[0];
    budget.spend(4 + graph_.degree(first));
    for (const Vertex v : graph_.neighbours(first)) {
      if (counts_[classes_.of(v)]++ == 0) counted_.push_back(classes_.of(v));
    }
  }

  [[nodiscard]] bool is_dense(Vertex own, Vertex other) const {
    return 2 * counts_[other] > classes_.size(other) - (own == other ? 1 : 0);
  }

  const Graph& graph_;
  Classes classes_;
  std::vector<Vertex> counts_;   ///< Of one class's neighbours in each.
  std::vector<Vertex> counted_;  ///< The classes whose count is not 0.
};

}  // namespace

std::optional<Rewrite> flip_dense_blocks(Side side, Budget& budget) {
  if (side.graph.max_degree() == 0) return std::nullopt;
  Blocks blocks(side);
  if (!blocks.has_dense_one(budget)) return std::nullopt;
  return Rewrite{.rule = Rule::flip, .edges = blocks.flipped_edges(budget)};
}

}  // namespace rsvp::engine
