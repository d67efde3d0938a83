// The tower of subgroups of Furst, Hopcroft and Luks. The cells are placed one at a time, in an
// order that depends on the graph alone. Of all ways to label the placed vertices, we keep those
// that give the edges between each two cells their least hash. They are a coset of the group that
// keeps those edges, so at the end any of them is canonical.
//
// On a multipede, whose cells hide a system of linear equations, this solves the system.
#include "rsvp/engine/symmetry/small_cells.hpp"

#include <algorithm>
#include <cassert>
#include <set>

#include "rsvp/engine/symmetry/solvable_group.hpp"

namespace rsvp::engine {
namespace {

constexpr Vertex largest_small_cell = 64;

bool has_few_alike(std::span<const Word> views) {
  return std::ranges::all_of(views, [&](Word view) {
    return std::cmp_less_equal(std::ranges::count(views, view), SolvableCoset::most_exchangeable);
  });
}

/// Whether each cell in turn has few vertices that those before it leave alike. It takes one pass,
/// and spares a tower that would fail at its last cell.
bool can_place_all(const Partition& partition, Budget& budget) {
  const Graph& graph = partition.graph();
  std::vector<Vertex> candidates;
  for (Vertex cell = 0; cell < graph.order(); cell += partition.size(cell)) {
    if (partition.size(cell) > largest_small_cell) return false;
    if (partition.size(cell) > 1) candidates.push_back(cell);
  }
  const std::size_t open_cells = candidates.size();
  const Mapping positions = inverse(partition.vertices());
  std::vector<Word> views(graph.order());  // By position.
  std::vector<bool> is_placed(graph.order());
  std::vector<bool> is_candidate(graph.order());
  for (const Vertex cell : candidates) is_candidate[cell] = true;
  for (std::size_t next = 0; next < candidates.size(); ++next) {
    const Vertex cell = candidates[next];
    is_candidate[cell] = false;
    if (!has_few_alike(std::span(views).subspan(cell, partition.size(cell)))) continue;
    is_placed[cell] = true;
    for (const Vertex w : partition.members(cell)) {
      budget.spend(1 + graph.degree(w));
      for (const Vertex v : graph.neighbours(w)) {
        const Vertex other = partition.cell_of(v);
        views[positions[v]] += mix(w);
        if (is_placed[other] || is_candidate[other] || partition.size(other) == 1) continue;
        is_candidate[other] = true;
        candidates.push_back(other);
      }
    }
  }
  return std::cmp_equal(std::ranges::count(is_placed, true), open_cells);
}

class Tower {
 public:
  Tower(const Partition& partition, Budget& budget)
      : partition_(partition),
        graph_(partition.graph()),
        budget_(budget),
        cells_(graph_.order()),
        point_of_(graph_.order()) {}

  std::optional<Analysis> run() {
    for (Vertex cell = 0; cell < graph_.order(); cell += partition_.size(cell)) {
      if (partition_.size(cell) == 1) continue;
      cells_[cell].likely_ties = partition_.size(cell);
      waiting_.insert(priority_of(cell));
    }
    while (!waiting_.empty()) {
      const Vertex cell = std::get<Vertex>(waiting_.extract(waiting_.begin()).value());
      look_at_new_neighbours(cell);
      // It waits again when another neighbour is placed.
      if (!has_few_alike(cells_[cell].views)) continue;
      if (!place(cell)) return std::nullopt;
    }
    return result();
  }

 private:
  struct Cell {
    bool is_placed = false;
    /// How many of its vertices the placed cells are likely to leave alike.
    std::size_t likely_ties = 0;
    /// The placed cells to which it has some edges but not all.
    std::vector<Vertex> placed_neighbours;
    std::size_t looked_at = 0;    ///< How many of those.
    std::vector<Vertex> telling;  ///< Those that told more of its vertices apart.
    std::vector<Word> views;      ///< A hash of each vertex's neighbours in them.
  };

  using Priority = std::tuple<bool, std::size_t, std::ptrdiff_t, Vertex>;

  /// A cell that adds least to the group goes first, so that the group stays small.
  [[nodiscard]] Priority priority_of(Vertex cell) const {
    const Cell& own = cells_[cell];
    return {own.placed_neighbours.empty(), own.likely_ties, -std::ssize(own.placed_neighbours),
            cell};
  }

  /// Calls `use` on each neighbour of v in a cell.
  template <class Use>
  void for_neighbours_in(Vertex v, Vertex cell, const Use& use) const {
    if (graph_.degree(v) > 8 * partition_.size(cell)) {
      for (const Vertex w : partition_.members(cell)) {
        if (graph_.adjacent(v, w)) use(w);
      }
      return;
    }
    for (const Vertex w : graph_.neighbours(v)) {
      if (partition_.cell_of(w) == cell) use(w);
    }
  }

  void look_at_new_neighbours(Vertex cell) {
    const std::span<const Vertex> members = partition_.members(cell);
    Cell& own = cells_[cell];
    own.views.resize(members.size());
    std::size_t kinds = count_distinct(own.views);
    while (kinds < members.size() && own.looked_at < own.placed_neighbours.size()) {
      const Vertex other = own.placed_neighbours[own.looked_at++];
      budget_.spend(8 * members.size());
      std::vector<Word> wider = own.views;
      for (std::size_t i = 0; i < members.size(); ++i)
        for_neighbours_in(members[i], other, [&](Vertex w) { wider[i] += mix(w); });
      const std::size_t more_kinds = count_distinct(wider);
      if (more_kinds == kinds) continue;
      kinds = more_kinds;
      own.views = std::move(wider);
      own.telling.push_back(other);
    }
  }

  bool place(Vertex cell) {
    const std::vector<Vertex>& telling = cells_[cell].telling;
    const std::span<const Vertex> members = partition_.members(cell);
    SetSystem views;
    for (const Vertex v : members) {
      for (const Vertex other : telling)
        for_neighbours_in(v, other, [&](Vertex w) { views.points.push_back(point_of_[w]); });
    }
    views.set_size = views.points.size() / members.size();
    if (!coset_.make_least(views, budget_)) return false;
    for (const Vertex member : coset_.add_points(views, members.size(), budget_)) {
      point_of_[members[member]] = static_cast<Vertex>(vertex_at_.size());
      vertex_at_.push_back(members[member]);
    }
    cells_[cell].is_placed = true;

    tell_neighbours(cell);
    return std::ranges::all_of(cells_[cell].placed_neighbours, [&](Vertex other) {
      return std::ranges::count(telling, other) != 0 ||
             coset_.make_least(edges_between(cell, other), budget_);
    });
  }

  [[nodiscard]] SetSystem edges_between(Vertex cell, Vertex other) const {
    SetSystem edges{.set_size = 2};
    for (const Vertex v : partition_.members(cell)) {
      for_neighbours_in(v, other, [&](Vertex w) {
        edges.points.insert(edges.points.end(), {point_of_[v], point_of_[w]});
      });
    }
    return edges;
  }

  /// The cell is its own placed neighbour if it has edges within.
  void tell_neighbours(Vertex cell) {
    std::vector<Vertex> reached;
    for (const Vertex w : graph_.neighbours(partition_.members(cell)[0]))
      reached.push_back(partition_.cell_of(w));
    budget_.spend(16 * reached.size());
    std::ranges::sort(reached);
    for (auto run = reached.begin(); run != reached.end();) {
      const Vertex other = *run;
      const auto start = std::exchange(run, std::upper_bound(run, reached.end(), other));
      const std::size_t joined = run - start;
      const std::size_t size = partition_.size(other);
      if (joined == (other == cell ? size - 1 : size)) continue;
      if (other == cell) cells_[cell].placed_neighbours.push_back(cell);
      if (cells_[other].is_placed) continue;
      waiting_.erase(priority_of(other));
      std::size_t& ties = cells_[other].likely_ties;
      ties = std::max<std::size_t>(1, ties * joined / size);
      cells_[other].placed_neighbours.push_back(cell);
      waiting_.insert(priority_of(other));
    }
  }

  [[nodiscard]] Analysis result() const {
    Analysis analysis{.order = std::vector<Vertex>(vertex_at_.size()),
                      .group_order = coset_.order(),
                      .generators = coset_.generators()};
    for (Vertex point = 0; point < vertex_at_.size(); ++point)
      analysis.order[coset_.labels()[point]] = vertex_at_[point];
    for (const Vertex v : partition_.vertices()) {
      if (partition_.size(partition_.cell_of(v)) == 1) analysis.order.push_back(v);
    }
    assert(analysis.order.size() == graph_.order());
    for (Moves& moves : analysis.generators) {
      for (Edge& move : moves) move = {vertex_at_[move.first], vertex_at_[move.second]};
    }
    return analysis;
  }

  const Partition& partition_;
  const Graph& graph_;
  Budget& budget_;
  std::vector<Cell> cells_;  ///< By their names.
  std::set<Priority> waiting_;
  SolvableCoset coset_;  ///< Its points are the vertices as they were placed.
  std::vector<Vertex> point_of_;
  std::vector<Vertex> vertex_at_;
};

}  // namespace

std::optional<Analysis> analyse_small_cells(const Partition& partition, Budget& budget) {
  assert(!partition.is_discrete());
  if (!can_place_all(partition, budget)) return std::nullopt;
  return Tower(partition, budget).run();
}

}  // namespace rsvp::engine
