#include "rsvp/engine/search/group.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace rsvp::engine {
namespace {

/// An orbit, with a product of generators that takes the root to each of its vertices.
class SchreierTree {
 public:
  SchreierTree(Vertex root, const Generators& generators, Budget& budget)
      : generators_(generators), budget_(budget), orbit_{root}, arrivals_(generators.at(0).size()) {
    arrivals_[root].is_reached = true;
    for (std::size_t next = 0; next < orbit_.size(); ++next) {
      for (Vertex generator = 0; generator < generators.size(); ++generator) {
        const Vertex image = generators[generator][orbit_[next]];
        if (arrivals_[image].is_reached) continue;
        arrivals_[image] = {.from = orbit_[next], .generator = generator, .is_reached = true};
        orbit_.push_back(image);
      }
    }
    budget.spend(orbit_.size() * generators.size() + arrivals_.size() / 4);
  }

  [[nodiscard]] const std::vector<Vertex>& orbit() const { return orbit_; }

  /// How many generators the longest product has.
  [[nodiscard]] std::size_t depth() const {
    std::size_t depth = 0;
    for (Vertex v = orbit_.back(); v != orbit_[0]; v = arrivals_[v].from) ++depth;
    return depth;
  }

  /// `element`, followed by the way back from the root's image to the root.
  Mapping fixing_root(const Mapping& element) {
    const Mapping there = way_to(element[orbit_[0]]);
    Mapping back(there.size());
    for (Vertex v = 0; v < there.size(); ++v) back[there[v]] = v;
    return followed_by(element, back);
  }

  Mapping followed_by(Mapping first, const Mapping& second) {
    budget_.spend(first.size() / 2);
    for (Vertex& image : first) image = second[image];
    return first;
  }

 private:
  struct Arrival {
    Vertex from = 0;
    Vertex generator = 0;
    bool is_reached = false;
  };

  Mapping way_to(Vertex target) {
    Mapping way(arrivals_.size());
    std::iota(way.begin(), way.end(), 0);
    for (Vertex v = target; v != orbit_[0]; v = arrivals_[v].from)
      way = followed_by(generators_[arrivals_[v].generator], way);
    assert(way[orbit_[0]] == target);
    return way;
  }

  const Generators& generators_;
  Budget& budget_;
  std::vector<Vertex> orbit_;
  std::vector<Arrival> arrivals_;
};

/// The generators, and some products that are so long that they reach far along a cycle.
Generators with_long_products(Generators generators, Random& random, Budget& budget) {
  constexpr std::size_t products = 8;
  constexpr std::size_t rounds = 10;
  const std::size_t given = generators.size();
  for (std::size_t i = 0; i < products; ++i) generators.push_back(generators[i % given]);
  for (std::size_t step = 0; step < rounds * products; ++step) {
    const std::size_t target = given + step % products;
    const std::size_t factor =
        (target + 1 + random.below(generators.size() - 1)) % generators.size();
    budget.spend(generators[target].size() / 2);
    for (Vertex& image : generators[target]) image = generators[factor][image];
  }
  return generators;
}

Generators sampled_stabiliser(SchreierTree& tree, const Generators& generators, Random& random) {
  constexpr std::size_t enough = 12;
  const Vertex v = tree.orbit()[0];
  Generators fixing;
  const auto keep = [&](Mapping element) {
    if (element[v] != v) element = tree.fixing_root(element);
    if (!std::ranges::is_sorted(element) && std::ranges::count(fixing, element) == 0)
      fixing.push_back(std::move(element));
  };
  std::ranges::for_each(generators, keep);
  Mapping walk = generators[0];
  for (std::size_t tries = 0; tries < enough && fixing.size() < enough; ++tries) {
    for (int step = 0; step < 3; ++step)
      walk = tree.followed_by(std::move(walk), generators[random.below(generators.size())]);
    keep(walk);
  }
  return fixing;
}

}  // namespace

std::vector<Vertex> orbit_of(Vertex v, const Generators& generators, Budget& budget) {
  return generators.empty() ? std::vector{v} : SchreierTree(v, generators, budget).orbit();
}

Generators stabiliser_of(Vertex v, const Generators& generators, Random& random, Budget& budget) {
  constexpr std::size_t most_depth = 48;
  if (generators.empty()) return {};
  SchreierTree tree(v, generators, budget);
  if (tree.orbit().size() == 1) return generators;
  if (tree.depth() <= most_depth) return sampled_stabiliser(tree, generators, random);
  const Generators more = with_long_products(generators, random, budget);
  SchreierTree shallow(v, more, budget);
  return sampled_stabiliser(shallow, more, random);
}

}  // namespace rsvp::engine
