// The tree of choices, one level at a time, as Traces takes it. A node's children are the vertices
// of its largest cell, and only those with the level's least trace live on. The first level that
// has a leaf is the last, and the least of its leaves gives the canonical order.
//
// Of several equivalent children, one stands for all and has their number as its weight. Equal
// leaves give an automorphism, which joins the two children where their paths part. So one leaf is
// left at the end, and the weights along its path multiply to the index of its own group.
//
// Automorphisms that are found only there would come too late. So a node that ties with an earlier
// one is also followed down at random, in the hope of meeting the end of an earlier such dive.
#include "rsvp/engine/symmetry/levels.hpp"

#include <algorithm>
#include <cassert>
#include <deque>
#include <map>

#include "rsvp/engine/search/path.hpp"
#include "rsvp/engine/simplify/unfolding.hpp"
#include "rsvp/engine/symmetry/leaves.hpp"
#include "rsvp/engine/symmetry/sibling_orbits.hpp"

namespace rsvp::engine {
namespace {

struct Node {
  Vertex choice = 0;
  Vertex weight = 1;
  /// Counts the times that a new least trace or leaf was met. A node lives if it, or one below it,
  /// had the last.
  std::size_t era = 0;
  std::vector<Node> children;
};

/// How many nodes the deepest ones below this stand for.
mpz_class weight_below(const Node& node) {
  if (node.children.empty()) return 1;
  mpz_class sum;
  for (const Node& child : node.children) sum += child.weight * weight_below(child);
  return sum;
}

void drop_dead(Node& node, std::size_t era) {
  std::erase_if(node.children, [&](const Node& child) { return child.era != era; });
  for (Node& child : node.children) drop_dead(child, era);
}

class LevelSearch {
 public:
  LevelSearch(Partition& partition, Generators& found, Wanted wanted, Budget& budget)
      : partition_(partition),
        graph_(partition.graph()),
        found_(found),
        wanted_(wanted),
        budget_(budget),
        steps_at_start_(budget.left()),
        top_group_(found) {}

  std::optional<Analysis> run(Width& width) {
    for (Vertex cell_size = partition_.size(largest_cell(partition_));;) {
      pass(&LevelSearch::try_as_leaf);
      if (leaf_) break;
      width.reached = std::max<mpz_class>(width.reached, index_ * weight_below(top_) * cell_size);
      if (width.is_exceeded()) return std::nullopt;
      least_trace_.reset();
      dive_ends_.clear();
      missed_dives_ = 0;
      pass(&LevelSearch::expand);
      cell_size = next_cell_size_;
    }
    assert(top_.children.empty());
    Analysis analysis = std::move(leaf_->analysis);
    analysis.group_order *= index_;
    if (wanted_.generators)
      std::ranges::transform(found_, std::back_inserter(analysis.generators), moves_of);
    return analysis;
  }

 private:
  using Action = void (LevelSearch::*)(Node&);

  /// A node on the way from the top to the present one.
  struct Ancestor {
    Generators group;  ///< They fix the choices that lead to it.
    SiblingOrbits orbits;
    Vertex choice = 0;  ///< The child that the way goes through.
  };

  struct Leaf {
    Digest digest;
    Analysis analysis;
  };

  /// Acts on each of the deepest nodes, and then moves the top down while it has one child.
  void pass(Action action) {
    action_ = action;
    visit(top_);
    drop_dead(top_, era_);
    while (top_.children.size() == 1) {
      Node only = std::move(top_.children[0]);
      top_ = std::move(only);
      index_ *= top_.weight;
      if (leaf_) continue;
      fixed_.push_back(top_.choice);
      choose(top_.choice);
      top_group_ = stabiliser_of(top_.choice, top_group_, random_, budget_);
    }
  }

  void choose(Vertex v) {
    partition_.individualise(v);
    partition_.refine(budget_);
  }

  void visit(Node& node) {
    if (node.children.empty()) return (this->*action_)(node);
    visit_children(node, [&](Node& child) {
      choose(child.choice);
      visit(child);
    });
  }

  /// Calls `enter` on one child of each orbit, and gives it the weights of the others.
  template <class Enter>
  void visit_children(Node& node, const Enter& enter) {
    Ancestor& own = push_ancestor();
    const std::size_t depth = depth_;
    std::vector<Node> kept;
    for (Node& child : node.children) {
      if (!own.orbits.earlier_than(child.choice)) {
        const Bookmark here(partition_);
        own.choice = child.choice;
        enter(child);
        if (abandoned_depth_ < depth) break;
        abandoned_depth_ = SIZE_MAX;
      }
      if (const auto earlier = own.orbits.earlier_than(child.choice)) {
        if (*earlier != SiblingOrbits::dead) kept[*earlier].weight += child.weight;
      } else if (child.era == 0) {
        own.orbits.mark(child.choice, SiblingOrbits::dead);
      } else {
        own.orbits.mark(child.choice, static_cast<Vertex>(kept.size()));
        node.era = std::max(node.era, child.era);
        kept.push_back(std::move(child));
      }
    }
    node.children = std::move(kept);
    --depth_;
  }

  Ancestor& push_ancestor() {
    if (ancestors_.size() == depth_)
      ancestors_.push_back({.orbits = SiblingOrbits(graph_.order())});
    Ancestor& own = ancestors_[depth_];
    if (depth_ == 0) {
      own.group = top_group_;
    } else {
      const Ancestor& parent = ancestors_[depth_ - 1];
      own.group = stabiliser_of(parent.choice, parent.group, random_, budget_);
    }
    ++depth_;
    own.orbits.reset(partition_.members(largest_cell(partition_)));
    for (const Mapping& automorphism : own.group) own.orbits.add(automorphism, budget_);
    return own;
  }

  void expand(Node& node) {
    for (const Vertex v : partition_.members(largest_cell(partition_)))
      node.children.push_back({.choice = v});
    budget_.spend(8 * node.children.size());
    random_.shuffle(node.children);
    visit_children(node, [&](Node& child) { try_child(child); });
  }

  void try_child(Node& child) {
    partition_.individualise(child.choice);
    const auto order = partition_.refine_against(least_trace_, budget_);
    if (std::is_gt(order)) return;
    if (std::is_lt(order)) {
      ++era_;
      next_cell_size_ = partition_.size(largest_cell(partition_));
    }
    child.era = era_;
    // Below a tie that an earlier level left, the first node gives the others an end to meet.
    const bool is_tied = std::is_eq(order) || depth_ > 1;
    if (is_tied && is_worth_diving()) dive();
  }

  /// Dives that find nothing get a share of the work.
  [[nodiscard]] bool is_worth_diving() const {
    constexpr std::size_t free_dives = 3;
    return missed_dives_ < free_dives || 3 * dive_steps_ < steps_at_start_ - budget_.left();
  }

  void dive() {
    constexpr std::size_t most_kept_words = std::size_t{1} << 25;
    const std::size_t steps_before = budget_.left();
    Path path = random_path(partition_, {}, random_.next(), budget_);
    const Word key = hash_of_traces(path);
    const auto earlier = dive_ends_.find(key);
    if (earlier == dive_ends_.end()) {
      if (dive_ends_.size() * graph_.order() < most_kept_words)
        dive_ends_.emplace(key, std::move(path.leaf));
    } else if (auto mapping =
                   leaf_isomorphism(graph_, earlier->second, graph_, path.leaf, budget_)) {
      missed_dives_ = 0;
      return learn(std::move(*mapping));
    }
    ++missed_dives_;
    dive_steps_ += steps_before - budget_.left();
  }

  void try_as_leaf(Node& node) {
    std::optional<Analysis> analysis = analyse_leaf(partition_, wanted_, budget_);
    if (!analysis) return;
    const bool is_alone = depth_ == 0;
    budget_.spend(is_alone ? 0 : pass_steps(graph_));
    const Digest digest =
        is_alone ? Digest() : form_digest(graph_, cell_colours(partition_), analysis->order);
    if (!leaf_ || digest < leaf_->digest) {
      leaf_ = {digest, std::move(*analysis)};
      node.era = ++era_;
    } else if (digest == leaf_->digest) {
      learn(mapping_of_orders(leaf_->analysis.order, analysis->order));
      if (abandoned_depth_ == SIZE_MAX) report_collision();
    }
  }

  /// Gives an automorphism to each ancestor that it fixes. If that shows the way through one of
  /// them to be like an earlier way, the work below it is abandoned.
  void learn(Mapping automorphism) {
    const auto is_fixed = [&](Vertex v) { return automorphism[v] == v; };
    if (!std::ranges::all_of(fixed_, is_fixed)) return;
    for (std::size_t depth = 1; depth <= depth_; ++depth) {
      Ancestor& ancestor = ancestors_[depth - 1];
      ancestor.group.push_back(automorphism);
      ancestor.orbits.add(automorphism, budget_);
      if (ancestor.orbits.earlier_than(ancestor.choice))
        abandoned_depth_ = std::min(abandoned_depth_, depth);
      if (!is_fixed(ancestor.choice)) break;
    }
    top_group_.push_back(automorphism);
    found_.push_back(std::move(automorphism));
  }

  Partition& partition_;
  const Graph& graph_;
  Generators& found_;
  Wanted wanted_;
  Budget& budget_;
  std::size_t steps_at_start_;
  Random random_{4};

  // All living nodes are below the top, and the partition stands there between passes.
  Node top_;
  std::vector<Vertex> fixed_;  ///< The choices that lead to it.
  mpz_class index_ = 1;        ///< The product of their weights.
  Generators top_group_;

  Action action_ = nullptr;
  std::deque<Ancestor> ancestors_;  ///< The first `depth_` are in use.
  std::size_t depth_ = 0;
  std::size_t abandoned_depth_ = SIZE_MAX;
  std::size_t era_ = 0;
  std::optional<Trace> least_trace_;
  Vertex next_cell_size_ = 0;  ///< The largest cell's, under that trace.
  std::optional<Leaf> leaf_;

  std::map<Word, std::vector<Vertex>> dive_ends_;
  std::size_t missed_dives_ = 0;
  std::size_t dive_steps_ = 0;  ///< Of those that found nothing.
};

}  // namespace

std::optional<Analysis> search_levels(Partition& partition, Generators& automorphisms, Width& width,
                                      Wanted wanted, Budget& budget) {
  const Bookmark root(partition);
  return LevelSearch(partition, automorphisms, wanted, budget).run(width);
}

}  // namespace rsvp::engine
