// Depth-first search with two ways of pruning. A vertex that fails takes its whole orbit with it.
// And if the path's own vertex has k equivalents in a cell of c, then any isomorphism leaves k good
// choices there, so the node is hopeless once more than c - k have failed.
#include "rsvp/engine/search/tree.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "rsvp/engine/search/search_log.hpp"

namespace rsvp::engine {
namespace {

class TreeSearch {
 public:
  TreeSearch(TargetPath target, Partition& partition, std::size_t depth,
             const Generators& symmetries, SearchLog* log, Budget& budget)
      : target_(target),
        partition_(partition),
        root_depth_(depth),
        symmetries_(symmetries),
        log_(log),
        budget_(budget) {}

  std::optional<Mapping> run(std::optional<Vertex> start) {
    for (;;) {
      const bool is_leaf = root_depth_ + nodes_.size() == target_.path.levels.size();
      if (is_leaf) {
        if (auto mapping = leaf_mapping()) return mapping;
      }
      if (is_leaf || !open_node(start)) {
        if (log_ != nullptr) log_->fail();
      } else if (try_choice()) {
        continue;
      }
      if (!backtrack()) return std::nullopt;
    }
  }

 private:
  struct Node {
    std::size_t mark = 0;
    std::size_t budget_at_start = 0;
    Vertex choice = 0;
    bool is_listed = false;  ///< Most first choices succeed, so the others are listed only later.
    bool has_one_choice = false;
    bool is_pruned = false;
    std::vector<Vertex> untried;
    std::vector<Vertex> failed;            ///< Those whose orbits are still among the untried.
    std::optional<Generators> stabiliser;  ///< Of the choices above.
  };

  [[nodiscard]] const Level& level() const {
    return target_.path.levels[root_depth_ + nodes_.size() - 1];
  }

  std::optional<Mapping> leaf_mapping() {
    return leaf_isomorphism(target_.graph, target_.path.leaf, partition_.graph(),
                            partition_.vertices(), budget_);
  }

  /// False if the partition lacks the path's next cell, which only a collision of traces allows.
  bool open_node(std::optional<Vertex> start) {
    const Level& next = target_.path.levels[root_depth_ + nodes_.size()];
    if (!partition_.has_cell(next.cell, next.size)) return false;
    const bool is_given = nodes_.empty() && start;
    nodes_.push_back({.mark = partition_.new_cells().size(),
                      .budget_at_start = budget_.left(),
                      .choice = is_given ? *start : first_choice(next),
                      .has_one_choice = is_given || next.orbit_size == next.size});
    if (log_ != nullptr) log_->open(next);
    return true;
  }

  /// The path's own vertex, where it is a candidate. An automorphism then moves few vertices, which
  /// keeps a proof short.
  [[nodiscard]] Vertex first_choice(const Level& next) const {
    const bool is_own_graph = &target_.graph == &partition_.graph();
    return is_own_graph && partition_.cell_of(next.vertex) == next.cell
               ? next.vertex
               : partition_.members(next.cell).back();
  }

  /// A level's idle steps are passed over once they have told nothing many times running. One
  /// choice in every so many takes them all the same, in case that changes.
  bool try_choice() {
    constexpr std::size_t trusted_run = 32;
    if (idle_runs_.size() < nodes_.size()) idle_runs_.push_back(0);
    std::size_t& idle_run = idle_runs_[nodes_.size() - 1];
    const bool skips_idle_steps = idle_run > trusted_run && idle_run % trusted_run != 0;
    assert(partition_.new_cells().size() == nodes_.back().mark &&
           partition_.has_cell(level().cell, level().size));
    partition_.individualise(nodes_.back().choice);
    const Following following = partition_.refine_along(level().trace, skips_idle_steps, budget_);
    if (following == Following::kept) ++idle_run;
    if (following == Following::parted_when_idle) idle_run = 0;
    if (log_ != nullptr) log_choice(following == Following::kept);
    return following == Following::kept;
  }

  /// A checker finds for itself which choices fail at once, and is told only if not all were tried.
  void log_choice(bool is_kept) {
    if (!is_kept && level().orbit_size == 1) return;
    log_->enter(nodes_.back().choice);
    if (!is_kept) log_->fail();
  }

  /// After the deepest choice has failed, moves to the next that follows the trace.
  bool backtrack() {
    while (!nodes_.empty()) {
      partition_.undo(nodes_.back().mark);
      if (!choose_again()) {
        nodes_.pop_back();
        if (log_ != nullptr) log_->close();
      } else if (try_choice()) {
        return true;
      }
    }
    return false;
  }

  bool choose_again() {
    Node& node = nodes_.back();
    if (node.has_one_choice) return false;
    if (!node.is_listed) {
      const std::span<const Vertex> members = partition_.members(level().cell);
      budget_.spend(2 * members.size());
      node.untried.assign(members.begin(), members.end());
      std::erase(node.untried, node.choice);
      random_.shuffle(node.untried);
      node.is_listed = true;
    }
    node.failed.push_back(node.choice);
    if (node.untried.size() >= level().orbit_size && is_worth_pruning(node))
      drop_failed_orbits(node);
    if (node.untried.size() < level().orbit_size) return false;
    node.choice = node.untried.back();
    node.untried.pop_back();
    return true;
  }

  /// A stabiliser is computed once the node has cost about as much as that will.
  [[nodiscard]] bool is_worth_pruning(const Node& node) const {
    if (node.stabiliser) return !node.stabiliser->empty();
    const std::size_t price = (symmetries_.size() + 16) * 2 * target_.graph.order();
    return !symmetries_.empty() && node.budget_at_start - budget_.left() > price;
  }

  void drop_failed_orbits(Node& node) {
    const Generators& group = deepest_stabiliser();
    is_dropped_.resize(target_.graph.order());
    std::vector<Vertex> dropped;
    for (const Vertex failed : node.failed) {
      if (is_dropped_[failed]) continue;
      for (const Vertex v : orbit_of(failed, group, budget_)) {
        is_dropped_[v] = true;
        dropped.push_back(v);
      }
    }
    budget_.spend(node.untried.size());
    const bool has_dropped =
        std::erase_if(node.untried, [&](Vertex v) { return is_dropped_[v]; }) != 0;
    if (has_dropped && log_ != nullptr && !std::exchange(node.is_pruned, true))
      log_->prune(group, partition_.members(level().cell));
    for (const Vertex v : dropped) is_dropped_[v] = false;
    node.failed.clear();
  }

  const Generators& deepest_stabiliser() {
    if (nodes_.size() == 1) return symmetries_;
    std::size_t first_unknown = nodes_.size();
    while (first_unknown > 1 && !nodes_[first_unknown - 1].stabiliser) --first_unknown;
    for (std::size_t i = first_unknown; i < nodes_.size(); ++i) {
      const Node& parent = nodes_[i - 1];
      const Generators& above = i == 1 ? symmetries_ : *parent.stabiliser;
      // The price is many times the words that are kept, so the budget bounds their memory too.
      budget_.spend(8 * above.size() * target_.graph.order());
      nodes_[i].stabiliser = stabiliser_of(parent.choice, above, random_, budget_);
    }
    assert(nodes_.back().stabiliser);
    return *nodes_.back().stabiliser;
  }

  TargetPath target_;
  Partition& partition_;
  std::size_t root_depth_;
  const Generators& symmetries_;
  SearchLog* log_;  ///< Null where no refutation is wanted.
  Budget& budget_;
  std::vector<Node> nodes_;
  std::vector<std::size_t> idle_runs_;  ///< By depth.
  std::vector<bool> is_dropped_;
  Random random_{2};
};

}  // namespace

Decision search_tree(TargetPath target, Partition& partition, const Generators& symmetries,
                     Budget& budget) {
  const Bookmark root(partition);
  SearchLog log;
  auto found = TreeSearch(target, partition, 0, symmetries, &log, budget).run(std::nullopt);
  if (found) return {.verdict = Verdict::isomorphic, .mapping = std::move(*found)};
  return {.verdict = Verdict::different, .proof = log.text(target.path)};
}

std::optional<Mapping> find_path(TargetPath target, Partition& partition, std::size_t depth,
                                 Vertex start, const Generators& symmetries, Budget& budget) {
  const Bookmark start_state(partition);
  return TreeSearch(target, partition, depth, symmetries, nullptr, budget).run(start);
}

}  // namespace rsvp::engine
