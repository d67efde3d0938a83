// Invariants that are dearer than refinement narrow the search, but most graphs do not need them.
// So the search is tried on each rung of a ladder for about as long as the next invariant would
// take. Where it ends depends on luck, which is good enough for the group. The canonical order is
// that of the first rung on which the search is narrow for the group's order, which is no luck.
#include <cassert>
#include <deque>

#include "rsvp/engine/invariants/plane.hpp"
#include "rsvp/engine/invariants/quadruples.hpp"
#include "rsvp/engine/summary.hpp"
#include "rsvp/engine/symmetry/levels.hpp"

namespace rsvp::engine {
namespace {

struct Rung {
  Partition partition;
  bool is_last = false;  ///< The search has no limit here.
  Width width;
  std::optional<Analysis> analysis;
};

class Ladder {
 public:
  Ladder(Side part, Wanted wanted, Budget& budget)
      : graph_(part.graph), colours_(part.colours), wanted_(wanted), budget_(budget) {
    rungs_.push_back({.partition = Partition(part, {})});
  }

  Analysis run() {
    Analysis& any = on_any_rung();
    return std::move(wanted_.form ? on_first_narrow_rung(any.group_order) : any);
  }

 private:
  Analysis& on_any_rung() {
    for (std::size_t number = 0;; ++number) {
      Rung& rung = rung_at(number);
      if (rung.is_last) {
        search(rung, budget_);
      } else {
        budget_.lend(steps_on(number), [&](Budget& part) { search(rung, part); });
      }
      if (rung.analysis) return *rung.analysis;
    }
  }

  /// The quadruples follow the second rung. They are dear, and far cheaper once some automorphisms
  /// are known.
  [[nodiscard]] std::size_t steps_on(std::size_t rung) const {
    const std::size_t n = graph_.order();
    const std::size_t for_quadruples = rung == 1 ? n * n * n * n / 256 : 0;
    return (std::size_t{1} << 20) + (256 + n / 8) * pass_steps(graph_) + for_quadruples;
  }

  Analysis& on_first_narrow_rung(const mpz_class& group_order) {
    // One whole level is always allowed, since most of its nodes die within a few steps.
    const std::size_t nodes = 1024 + 2 * std::size_t{graph_.order()};
    for (std::size_t number = 0;; ++number) {
      Rung& rung = rung_at(number);
      if (!rung.is_last) rung.width.most = group_order * nodes;
      if (!rung.analysis && !rung.width.is_exceeded()) search(rung, budget_);
      if (rung.width.is_exceeded()) continue;
      assert(rung.analysis && rung.analysis->group_order == group_order);
      return *rung.analysis;
    }
  }

  void search(Rung& rung, Budget& budget) {
    rung.analysis = search_levels(rung.partition, automorphisms_, rung.width, wanted_, budget);
  }

  Rung& rung_at(std::size_t number) {
    if (number == rungs_.size()) rungs_.push_back(next_rung());
    return rungs_.at(number);
  }

  /// A plane's own values, or else RSVP's and then the quadruples.
  Rung next_rung() {
    const bool is_second = rungs_.size() == 1;
    std::vector<Word> pairs =
        is_second ? plane_pairs(graph_, budget_) : quadruple_pairs(graph_, automorphisms_, budget_);
    if (!pairs.empty()) {
      recolour(refine_by_pairs(colours_, pairs, budget_.context()));
      return {.partition = {side(), std::move(pairs)}, .is_last = true};
    }
    if (const auto colours = by_rsvp_values(side(), budget_)) recolour(*colours);
    return {.partition = {side(), {}}, .is_last = !suits_quadruples(side())};
  }

  [[nodiscard]] Side side() const { return {graph_, colours_}; }

  void recolour(const Colouring& colours) {
    colours_ = refined_summary(graph_, colours, budget_).colours;
  }

  const Graph& graph_;
  Colouring colours_;  ///< On the highest rung so far.
  Wanted wanted_;
  Budget& budget_;
  std::deque<Rung> rungs_;
  Generators automorphisms_;
};

}  // namespace

Analysis analyse_part(Side part, Wanted wanted, Budget& budget) {
  assert(part.graph.order() != 0);
  return Ladder(part, wanted, budget).run();
}

}  // namespace rsvp::engine
