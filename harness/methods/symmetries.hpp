#pragma once

#include "datasets/json.hpp"
#include "rsvp/graph/read.hpp"

/// baselines/symmetries.hpp for a graph as it was read. The results speak of its own vertices, from
/// 0, and not of those that a reduction adds.
namespace rsvp::harness {

/// With the keys `group_order`, `orbits` and `generators`. Nothing if the graph's open attributes
/// change its group.
std::optional<Json> symmetries_of(const InputGraph& named);

/// Throws the Error for that case. This is for the parent process, which a child cannot throw to.
[[noreturn]] void refuse_symmetries(const InputGraph& named);

/// Its vertices below `end`, in canonical order.
std::vector<Vertex> canonical_vertices(const LabelledGraph& graph, Vertex end);

/// The solver and the build that those depend on.
Json symmetry_versions();
std::string symmetry_versions_text();

}  // namespace rsvp::harness
