#pragma once

#include <string>

#include "rsvp/context.hpp"
#include "rsvp/graph/labelled.hpp"
#include "rsvp/graph/read.hpp"
#include "rsvp/verdict.hpp"

namespace rsvp {

struct Decision {
  Verdict verdict = Verdict::indistinguishable;
  std::string stage;  ///< The one that decided, if one did.
  Mapping mapping;    ///< When isomorphic. It has been checked edge by edge.
  std::string
      proof;  ///< When different, for verify_proof. A search may outgrow it, and leave none.
};

/// Decides whether two graphs are isomorphic, without any solver. docs/internals/engine.md
/// describes the stages. It takes exponential time at worst, and says `indistinguishable` only if
/// the context stops it. Thread-safe.
Decision decide(const Graph& a, const Graph& b, const Context& context = {});

/// The same with labels, directions and parallel edges. The mapping is of the graphs' own vertices,
/// and the proof is of their reductions.
Decision decide(const LabelledGraph& a, const LabelledGraph& b, const Context& context = {});

/// The same for graphs that were read with `OpenAttributes::keep`. Throws Error if they are
/// isomorphic without their open attributes and not with them: see graph/what_counts.hpp.
Decision decide(const InputGraph& a, const InputGraph& b, const Context& context = {});

/// The same by any test of a pair, whose mapping may be of the reductions.
using PairTest = std::function<Decision(const LabelledGraph&, const LabelledGraph&)>;
Decision decide_by(const PairTest& test, const InputGraph& a, const InputGraph& b);

}  // namespace rsvp
