#pragma once

#include "baselines/colours.hpp"
#include "harness/jobs/message.hpp"
#include "rsvp/graph/graph.hpp"

/// Whether a method tells apart the items of one graph that no automorphism relates. The items are
/// its vertices, or its unordered pairs of distinct vertices as `support::pair_index` numbers them.
namespace rsvp::harness {

enum class Level { vertex, pair };

/// Throws Error for any other name.
Level level_named(const std::string& name);
const char* name_of(Level level);

std::size_t count_items(Level level, Vertex order);

/// An item's one or two vertices.
std::vector<Vertex> vertices_of(Level level, std::size_t item);

/// For each item, the least in its orbit.
std::vector<Vertex> item_orbits(Level level, const LabelledGraph& graph);

/// It has the colours of its two ends, and any that the method has for it.
Word ordered_pair_colour(const baselines::Colours& colours, Vertex u, Vertex v);

/// A pair's colour has that in each direction.
std::vector<Word> item_colours(Level level, const baselines::Colours& colours, Vertex order);

struct Resolution {
  using Items = std::vector<std::size_t>;  ///< Two, or none.

  std::size_t classes = 0;
  Items confused;  ///< The first two of one colour that are in different orbits.
  Items split;     ///< The first two of one orbit that have different colours.
};

auto fields_of(Like<Resolution> auto& resolution) {
  return std::tie(resolution.classes, resolution.confused, resolution.split);
}

Resolution resolve(std::span<const Word> colours, std::span<const Vertex> orbits);

}  // namespace rsvp::harness
