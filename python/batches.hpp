#pragma once

#include "python/object.hpp"
#include "rsvp/graph/read.hpp"

namespace rsvp::python {

/// For each attribute: its key, its values with None for a missing one, and each item's place among
/// those.
Object attribute_list(std::span<const Attribute> attributes);

/// Packed graphs side by side, as PyG has them: their orders, their `edge_index` by source, their
/// colours, and the attributes of the vertices and of the columns of `edge_index`. Throws Error
/// unless they have the same attributes.
Object unite_graphs(std::string_view packed);

/// The packed parts of a disjoint union with attributes. Throws Error for a plain graph.
Object split_graph(const InputGraph& whole, const Object& orders);

}  // namespace rsvp::python
