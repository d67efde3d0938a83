#include "harness/methods/level.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "harness/methods/buckets.hpp"
#include "rsvp/error.hpp"
#include "rsvp/support/counting.hpp"
#include "rsvp/support/disjoint_sets.hpp"
#include "rsvp/support/names.hpp"
#include "rsvp/symmetries.hpp"

namespace rsvp::harness {

Level level_named(const std::string& name) {
  return static_cast<Level>(support::index_of_name("level", name, {"vertex", "pair"}));
}

const char* name_of(Level level) {
  return level == Level::vertex ? "vertex" : "pair";
}

std::size_t count_items(Level level, Vertex order) {
  return level == Level::vertex ? order : support::pairs_among(order);
}

std::vector<Vertex> vertices_of(Level level, std::size_t item) {
  if (level == Level::vertex) return {static_cast<Vertex>(item)};
  Vertex second = 1;
  while (support::pairs_among(second + 1) <= item) ++second;
  return {static_cast<Vertex>(item - support::pairs_among(second)), second};
}

std::vector<Vertex> item_orbits(Level level, const LabelledGraph& graph) {
  const Vertex order = graph.order();
  if (count_items(level, order) > UINT32_MAX) throw Error("it has too many pairs to number");
  Symmetries group = *symmetries(graph);
  if (level == Level::vertex) return std::move(group.orbits);
  support::DisjointSets orbits(count_items(level, order));
  for (const std::vector<Edge>& moves : group.generators) {
    Mapping images(order);
    std::iota(images.begin(), images.end(), 0);
    for (const auto& [u, image] : moves) images[u] = image;
    for (const auto& [u, image] : moves) {
      for (Vertex v = 0; v < order; ++v) {
        if (u != v) orbits.join(support::pair_index(u, v), support::pair_index(image, images[v]));
      }
    }
  }
  return orbits.least_members();
}

Word ordered_pair_colour(const baselines::Colours& colours, Vertex u, Vertex v) {
  const std::vector<Word>& ends = colours.vertices;
  return mix(mix(ends[u], ends[v]), colours.pairs.empty() ? 0 : colours.pairs[u * ends.size() + v]);
}

std::vector<Word> item_colours(Level level, const baselines::Colours& colours, Vertex order) {
  const std::vector<Word>& ends = colours.vertices;
  assert(ends.size() >= order);
  if (level == Level::vertex) return {ends.begin(), ends.begin() + order};

  std::vector<Word> pairs;
  pairs.reserve(count_items(level, order));
  for (Vertex v = 0; v < order; ++v) {
    for (Vertex u = 0; u < v; ++u)
      pairs.push_back(ordered_pair_colour(colours, u, v) + ordered_pair_colour(colours, v, u));
  }
  return pairs;
}

Resolution resolve(std::span<const Word> colours, std::span<const Vertex> orbits) {
  assert(colours.size() == orbits.size());
  Resolution found;
  DigestGroups classes;
  std::vector<std::size_t> firsts;
  for (std::size_t item = 0; item < colours.size(); ++item) {
    if (found.split.empty() && colours[item] != colours[orbits[item]])
      found.split = {orbits[item], item};
    if (orbits[item] != item) continue;
    const auto [number, is_new] = classes.add({.low = colours[item]});
    if (is_new) firsts.push_back(item);
    if (!is_new && found.confused.empty()) found.confused = {firsts[number], item};
  }
  found.classes = classes.count();
  return found;
}

}  // namespace rsvp::harness
