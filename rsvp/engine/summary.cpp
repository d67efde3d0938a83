#include "rsvp/engine/summary.hpp"

#include "rsvp/engine/simplify/core.hpp"
#include "rsvp/graph/refinement.hpp"

namespace rsvp::engine {

Side Summary::side(const Graph& graph) const {
  return {core ? core->graph : graph, colours};
}

Summary refined_summary(const Graph& graph, const Colouring& colours, Budget& budget) {
  budget.spend(8 * pass_steps(graph));
  const StableColouring stable = stable_colouring(graph, colours, budget.context());
  Summary summary{.colours = Colouring(graph.order()), .digest = stable.digest};
  for (Vertex v = 0; v < graph.order(); ++v)
    summary.colours[v] = mix(stable.digest.low + stable.colours[v]);
  return summary;
}

Summary recoloured_summary(const Graph& graph, const Summary& previous, const Colouring& colours,
                           AppliedRule applied, Budget& budget) {
  Summary summary = refined_summary(previous.side(graph).graph, colours, budget);
  summary.core = previous.core;
  summary.digest += previous.digest;
  summary.script = previous.script;
  applied.is_idle = count_distinct(summary.colours) == count_distinct(previous.colours);
  summary.script.push_back(applied);
  return summary;
}

}  // namespace rsvp::engine
