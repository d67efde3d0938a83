#pragma once

#include "harness/methods/method.hpp"

/// The library's engines as methods.
namespace rsvp::harness {

MethodPointer make_plus(const MethodSetup& setup);

/// The complete engine, as the judge whose word counts only through its proofs.
MethodPointer make_prover();

/// The engine's leading stages, and last a race between the rest of `decide` and these solvers. It
/// never says `indistinguishable`.
MethodPointer make_exact(const MethodSetup& setup, std::vector<MethodPointer> solvers);

}  // namespace rsvp::harness
