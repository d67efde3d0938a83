#pragma once

#include "harness/methods/embedding.hpp"
#include "harness/methods/level.hpp"
#include "harness/methods/method.hpp"

/// A model's array with a row for each vertex, or for each ordered pair.
namespace rsvp::harness {

/// The rows of the first `order` vertices, or of their ordered pairs of distinct ones, from the
/// array for a graph that `numbering` renumbered. Throws Error if it has the wrong shape.
Embedding rows_before(const Mapping& numbering, const Embedding& array, Level level, Vertex order);

/// Judges such rows of one graph against their noise. The finding's data has each item's colour.
/// Throws as `summarise_rows` does, or Error if close rows form no classes.
Finding colours_of_rows(std::span<const Embedding> copies, Level level, Vertex order);

}  // namespace rsvp::harness
