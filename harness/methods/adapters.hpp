#pragma once

#include <functional>

#include "baselines/solvers.hpp"
#include "harness/methods/method.hpp"

/// The library's and the baselines' functions as methods of one step.
namespace rsvp::harness {

/// It fills in the colours, unless they are null.
using DigestFunction = std::function<Digest(const LabelledGraph&, baselines::Colours* kept)>;
using MemoryNeed = std::function<double(const LabelledGraph&)>;  ///< The bytes for a graph.

MethodPointer make_invariant(const MethodSetup& setup, DigestFunction function,
                             MemoryNeed need = nullptr);
MethodPointer make_rsvp(const MethodSetup& setup);
MethodPointer make_refined_rsvp(const MethodSetup& setup);
MethodPointer make_solver(const MethodSetup& setup, const baselines::Solver& solver);

}  // namespace rsvp::harness
