#pragma once

#include "rsvp/graph/labelled.hpp"

namespace rsvp {

/// Turns a labelled graph into a coloured one, so that two are isomorphic exactly when their
/// reductions are. The graph's own vertices keep their numbers, and their labels become colours.
/// Others are added after them, for each Link:
///
///     an edge with the label L       u -- [middle L] -- v
///     an arc, labelled or not        u -- [tail L] -- [head L] -- v
///
/// A loop with a label is a middle vertex that hangs from u. The lists must be those of a
/// LabelledGraph.
Graph reduction(const GraphLists& lists);

/// For two graphs whose reductions are isomorphic. Throws Error if that is because one of them is
/// the other's reduction, as when it has been saved as DIMACS.
void require_no_reduction(const LabelledGraph& a, const LabelledGraph& b);

/// The isomorphism of the reductions that extends this permutation of the graphs' own vertices.
/// Nothing if the permutation is no isomorphism.
std::optional<Mapping> lifted(const LabelledGraph& a, const LabelledGraph& b,
                              const Mapping& mapping);

}  // namespace rsvp
