#pragma once

#include <functional>

#include "harness/results/records.hpp"

/// Which of a run's columns separate all that others do.
namespace rsvp::harness {

/// Of method a to method b, on the non-isomorphic pairs that both finished.
enum class Relation { unmeasured, equal, stronger, weaker, incomparable };

std::string name_of(Relation relation);

struct Comparison : Overlap {
  const PairRecord* witness_a = nullptr;  ///< The smallest pair that a separates and b does not.
  const PairRecord* witness_b = nullptr;
  std::size_t all_pairs = 0;  ///< The run's non-isomorphic pairs.

  [[nodiscard]] Relation relation() const;
  [[nodiscard]] bool is_partial() const { return pairs != 0 && pairs < all_pairs; }
  /// As in " on 120 of 212 pairs", if it is partial.
  [[nodiscard]] std::string extent() const;
  /// The relation's name, with the extent where unfinished pairs could change it.
  [[nodiscard]] std::string relation_text() const;
};

/// For any two of the run's shown methods.
Comparison compare_methods(const Run& run, const std::string& a, const std::string& b);

/// It points into its run.
struct Placement {
  std::vector<std::string> methods;  ///< The columns, with a union in place of its seeds.
  std::vector<std::size_t> reading_order;
  /// Row a, column b. On the diagonal are a method's own finished pairs and misses.
  std::vector<std::vector<Comparison>> table;

  /// Whether any two columns finished a non-isomorphic pair.
  [[nodiscard]] bool has_evidence() const;
  /// Every witness once, the smallest first.
  [[nodiscard]] std::vector<const PairRecord*> witnesses() const;
};

/// A run whose records no longer change, with its placement.
struct PlacedRun : Run {
  explicit PlacedRun(Run run);
  PlacedRun(PlacedRun&&) = default;

  Placement placement;
};

/// Gives a family's graph of a name, or null.
using GraphFinder =
    std::function<const LabelledGraph*(const std::string& family, const std::string& name)>;

/// Makes the run hold the graphs of the witnesses between its shown methods, of the smallest
/// wrong answers and of the exceptions, as far as they are found, and no others. It asks for them
/// family by family.
void keep_witness_graphs(PlacedRun& run, const GraphFinder& find);

/// One that the run holds, or null.
const LabelledGraph* witness_graph(const Run& run, const std::string& family,
                                   const std::string& name);

}  // namespace rsvp::harness
