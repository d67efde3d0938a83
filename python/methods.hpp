#pragma once

#include "python/drafts.hpp"

/// The methods that run in Python's own process, with the GIL released.
namespace rsvp::python {

/// A digest. Returns nullopt for another method, or for a graph so large that the call must be
/// interruptible.
std::optional<std::string> quick_digest(const InputGraph& named, std::string_view method);

/// The verdict, stage and mapping of the engine's stages in a method, or None if it has none. The
/// verdict is None if the solvers are needed. `seconds` may be None. Raises what Python's signal
/// handlers raise.
Object run_engine(const InputGraph& a, const InputGraph& b, std::string_view method,
                  const Object& threads, const Object& seconds);

/// Those of rsvp/symmetries.hpp, with `seconds` as above. A group is its order in hexadecimal, each
/// vertex's orbit, the generators' cycles and the canonical version.
Object key_of(const InputGraph& named, const Object& seconds);
Object canonical_order_of(const InputGraph& named, const Object& seconds);
Object symmetries_of(const InputGraph& named, const Object& seconds);

/// The graph with a colour of its own for one vertex, and without open attributes.
InputGraph with_fixed_vertex(const InputGraph& named, const Object& vertex);

/// `decide_by`, for a Python function that takes two graphs and returns what `run_engine` does.
Object decide_by_function(const Object& test, const Object& a, const Object& b);

}  // namespace rsvp::python
