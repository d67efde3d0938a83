#pragma once

#include "harness/methods/method.hpp"

namespace rsvp::harness {

/// Reads a solver's answer, and checks its mapping edge by edge. The mapping is between the graphs'
/// own vertices if the solver `saw_labels`, and otherwise between their reductions. Throws Error if
/// the answer cannot be parsed, or reports an error.
Finding checked_claim(std::string_view answer, const LabelledGraph& a, const LabelledGraph& b,
                      bool saw_labels);

}  // namespace rsvp::harness
