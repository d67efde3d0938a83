#include "baselines/solvers.hpp"

namespace rsvp::baselines {

std::span<const Solver> solvers() {
  static constexpr Solver all[] = {
      {"nauty", "nauty", "nauty's canonical form: a judge", nauty_labelling, nauty_group},
      {"bliss", "bliss", "bliss's canonical form: a judge", bliss_labelling, bliss_group},
      {"traces", "Traces",
       "Traces' canonical form: a judge in reserve, for graphs without colours or loops",
       traces_labelling, traces_group, traces_refusal, /*is_in_reserve=*/true},
  };
  return all;
}

}  // namespace rsvp::baselines
