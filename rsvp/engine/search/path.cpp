#include "rsvp/engine/search/path.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "rsvp/support/random.hpp"

namespace rsvp::engine {
namespace {

/// The preferred one of the newest cells that have several vertices. Looking at only a few
/// keeps a deep path linear. `open` has every such cell, oldest first, and loses the singletons
/// that are met.
std::optional<Vertex> target_cell(const Partition& partition, Preference preference,
                                  std::vector<Vertex>& open) {
  constexpr std::size_t most_compared = 128;
  std::vector<Vertex> recent;
  for (; !open.empty() && recent.size() < most_compared; open.pop_back()) {
    if (partition.size(open.back()) > 1) recent.push_back(open.back());
  }
  if (recent.empty()) return std::nullopt;
  open.insert(open.end(), recent.rbegin(), recent.rend());
  const auto size_of = [&](Vertex cell) { return partition.size(cell); };
  if (preference == Preference::largest) return std::ranges::max(recent, {}, size_of);
  if (preference == Preference::smallest) return std::ranges::min(recent, {}, size_of);
  return recent.front();
}

/// The logarithm of the product of the cells' sizes.
double weight_of(const Path& path) {
  double sum = 0;
  for (const Level& level : path.levels) sum += std::log(level.size);
  return sum;
}

}  // namespace

Path random_path(Partition& partition, CellRule rule, Word seed, Budget& budget) {
  const Bookmark root(partition);
  const Vertex order = partition.graph().order();
  budget.spend(order);
  std::vector<Vertex> open;
  for (Vertex cell = 0; cell < order; cell += partition.size(cell)) open.push_back(cell);

  Random random(seed);
  Path path;
  while (const auto cell = target_cell(partition, rule.at(path.levels.size()), open)) {
    const std::vector<Vertex>& new_cells = partition.new_cells();
    const auto known = static_cast<std::ptrdiff_t>(new_cells.size());
    Level level{.cell = *cell, .size = partition.size(*cell)};
    level.vertex = partition.members(*cell)[random.below(level.size)];
    partition.individualise(level.vertex);
    level.trace = partition.refine(budget);
    open.insert(open.end(), new_cells.begin() + known, new_cells.end());
    path.levels.push_back(std::move(level));
  }
  assert(std::ranges::all_of(open, [&](Vertex cell) { return partition.size(cell) == 1; }));
  path.leaf = partition.vertices();
  return path;
}

Word hash_of_traces(const Path& path) {
  Word hash = 0;
  for (const Level& level : path.levels) {
    for (const Step& step : level.trace) hash = mix(hash, step.counts);
  }
  return hash;
}

CellRule lighter_rule(const Path& path, Partition& partition, Budget& budget) {
  if (path.levels.empty()) return {};
  CellRule best;
  double least_weight = weight_of(path);
  for (const CellRule rule : {CellRule{Preference::smallest, path.levels.size() - 1},
                              CellRule{Preference::newest, 1}, CellRule{Preference::smallest, 1}}) {
    const double weight = weight_of(random_path(partition, rule, 0, budget));
    if (weight > least_weight - 1e-6) continue;
    best = rule;
    least_weight = weight;
  }
  return best;
}

Mapping mapping_of_orders(std::span<const Vertex> from, std::span<const Vertex> to) {
  Mapping mapping(from.size());
  for (std::size_t i = 0; i < from.size(); ++i) mapping[from[i]] = to[i];
  return mapping;
}

std::optional<Mapping> leaf_isomorphism(const Graph& a, const std::vector<Vertex>& leaf_a,
                                        const Graph& b, const std::vector<Vertex>& leaf_b,
                                        Budget& budget) {
  budget.spend(2 * (a.order() + a.size()));
  const Mapping mapping = mapping_of_orders(leaf_a, leaf_b);
  return is_isomorphism(a, b, mapping) ? std::optional(mapping) : std::nullopt;
}

}  // namespace rsvp::engine
