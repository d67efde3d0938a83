// The order of the stages, from cheap to dear.
#include "rsvp/engine/engines.hpp"

#include "rsvp/engine/simplify/core.hpp"

namespace rsvp::engine {
namespace {

std::optional<Summary> refine_colours(const Graph& graph, const Summary& previous, Budget& budget) {
  return refined_summary(graph, previous.colours, budget);
}

/// A graph stage from a function that recolours. Its colours are then refined.
template <auto recolour, Rule rule>
std::optional<Summary> recolouring(const Graph& graph, const Summary& previous, Budget& budget) {
  const std::optional<Colouring> colours = recolour(previous.side(graph), budget);
  if (!colours) return std::nullopt;
  return recoloured_summary(graph, previous, *colours, {rule}, budget);
}

/// Neither kind of work suits every graph, so they take turns with budgets that keep growing.
Decision search_without_end(Side a, Side b, Means means) {
  for (std::size_t steps = 32 * Budget::base_steps;;
       steps = std::min(4 * steps, Budget::unlimited / 8)) {
    Decision decision = search_within(steps, a, b, means.budget);
    if (decision.verdict != Verdict::indistinguishable) return decision;
    decision = split_within(steps / 2, a, b, means.budget);
    if (decision.verdict == Verdict::indistinguishable) continue;
    decision.stage = "individualisation";
    return decision;
  }
}

}  // namespace

const Engine& quick_engine() {
  static const Engine engine({
      {.name = "colour-refinement", .summarise = refine_colours},
      {.name = "search", .decide = search_at_a_glance},
      {.name = "simplification", .summarise = simplified_summary},
      {.name = "components", .decide = match_components},
      {.name = "ports", .decide = search_by_ports},
      {.name = "search", .decide = search_briefly},
      {.name = "modules", .decide = match_modules},
      {.name = "balls", .summarise = summary_by_balls},
      {.name = "linear", .decide = solve_small_classes},
  });
  return engine;
}

const Engine& leading_engine() {
  static const Engine engine = quick_engine().with({
      {.name = "rsvp-refined", .summarise = recolouring<by_rsvp_values, Rule::rsvp>},
      {.name = "plane-signs", .summarise = recolouring<by_plane_signs, Rule::signs>},
      {.name = "plane-elations", .summarise = recolouring<by_elations, Rule::elations>},
      {.name = "search", .decide = search_further},
      {.name = "quadruples", .summarise = recolouring<by_quadruples, Rule::quadruples>},
      {.name = "individualisation", .decide = split_briefly},
      {.name = "search", .decide = search_at_length},
  });
  return engine;
}

const Engine& polynomial_engine() {
  static const Engine engine = leading_engine().with({
      {.name = "linear", .decide = solve_any_classes},
      {.name = "individualisation", .decide = split_at_length},
  });
  return engine;
}

const Engine& complete_engine() {
  static const Engine engine =
      polynomial_engine().with({{.name = "search", .decide = search_without_end}});
  return engine;
}

}  // namespace rsvp::engine
