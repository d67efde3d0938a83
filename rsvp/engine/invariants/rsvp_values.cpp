#include "rsvp/engine/stages.hpp"
#include "rsvp/signature/kernels/rows.hpp"

namespace rsvp::engine {

// RSVP's values take n m steps, which on a large graph is more than any search that follows.
std::optional<Colouring> by_rsvp_values(Side side, Budget& budget) {
  constexpr std::size_t most_steps = std::size_t{1} << 32;
  constexpr Vertex largest_stored_order = 4096;
  const std::size_t steps = side.graph.order() * (side.graph.size() + side.graph.order());
  if (steps > most_steps) return std::nullopt;
  budget.spend(steps / 8);
  return kernels::refine_by_values(side.graph, side.colours, kernels::Variant(), budget.context(),
                                   largest_stored_order);
}

}  // namespace rsvp::engine
