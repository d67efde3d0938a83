#pragma once

#include "rsvp/engine/stages.hpp"

namespace rsvp::engine {

struct Core;

/// What the stages so far have made of one graph.
struct Summary {
  /// What is left after simplification. Null if that has not run, or changed nothing.
  std::shared_ptr<const Core> core;
  Colouring colours;  ///< Of the core if there is one, and otherwise of the graph.
  Digest digest;      ///< Unequal digests show that two graphs differ.
  Script script;      ///< The rules by which a checker comes to the same classes.

  [[nodiscard]] Side side(const Graph& graph) const;
};

/// Colour refinement from the given colours. The new ones carry the digest, so equal colours in two
/// graphs mean that refinement cannot tell those graphs apart.
Summary refined_summary(const Graph& graph, const Colouring& colours, Budget& budget);

/// The summary after a rule that gives the graph, or its core, these colours.
Summary recoloured_summary(const Graph& graph, const Summary& previous, const Colouring& colours,
                           AppliedRule applied, Budget& budget);

/// Refines by the colours at each distance, up to a radius that grows until the classes are small.
std::optional<Summary> summary_by_balls(const Graph& graph, const Summary& previous,
                                        Budget& budget);

}  // namespace rsvp::engine
