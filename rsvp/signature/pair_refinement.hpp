#pragma once

#include <functional>
#include <span>
#include <vector>

#include "rsvp/context.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/graph/graph.hpp"

namespace rsvp {

/// Hashed vertex colours, comparable between graphs.
using Colouring = std::vector<Word>;

/// Each vertex's colour and loop.
Colouring label_colours(const Graph& graph);

/// For each vertex v, the multiset hash of (value of the pair (v, t)) + (colour of t).
using RowHasher = std::function<std::vector<Digest>(const Colouring&)>;

/// Recolours each vertex by its own colour and its row's hash until a round adds no class.
Colouring refine_by_rows(Colouring colours, const RowHasher& rows);

/// refine_by_rows on an n-by-n matrix of well-mixed pair values.
Colouring refine_by_pairs(Colouring colours, std::span<const Word> pairs,
                          const Context& context = {});

}  // namespace rsvp
