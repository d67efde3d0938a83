#include "rsvp/engine/search/symmetries.hpp"

#include <cassert>

#include "rsvp/engine/search/orbits.hpp"
#include "rsvp/engine/search/tree.hpp"

namespace rsvp::engine {
namespace {

class SymmetrySearch {
 public:
  SymmetrySearch(Path& path, Partition& partition, Budget& budget)
      : path_(path), partition_(partition), budget_(budget), orbits_(partition.graph().order()) {}

  /// Each automorphism fixes the choices above its level, so it serves at every level before.
  void run(Generators& found) {
    std::vector<std::size_t> marks;
    for (const Level& level : path_.levels) {
      marks.push_back(partition_.new_cells().size());
      partition_.individualise(level.vertex);
      partition_.refine(budget_);
    }
    for (std::size_t depth = marks.size(); depth-- > 0;) {
      partition_.undo(marks[depth]);
      search_level(depth, found);
    }
  }

 private:
  void search_level(std::size_t depth, Generators& found) {
    constexpr std::size_t most_kept_words = std::size_t{1} << 22;
    const Graph& graph = partition_.graph();
    Level& level = path_.levels[depth];
    const std::span<const Vertex> members = partition_.members(level.cell);
    std::vector<Vertex> candidates(members.begin(), members.end());
    budget_.spend(4 * candidates.size());
    random_.shuffle(candidates);
    orbits_.begin_level();
    for (const Vertex candidate : candidates) {
      if (orbits_.root(candidate) == orbits_.root(level.vertex) || orbits_.has_failed(candidate))
        continue;
      auto automorphism = find_path({graph, path_}, partition_, depth, candidate, found, budget_);
      if (!automorphism) {
        orbits_.fail(candidate);
        continue;
      }
      orbits_.add(*automorphism);
      path_.symmetries.push_back(moves_of(*automorphism));
      level.orbit_size = orbits_.size(level.vertex);
      assert((*automorphism)[level.vertex] == candidate && level.orbit_size <= level.size);
      if (found.size() * graph.order() < most_kept_words) found.push_back(std::move(*automorphism));
    }
  }

  Path& path_;
  Partition& partition_;
  Budget& budget_;
  Orbits orbits_;
  Random random_{3};
};

}  // namespace

Generators find_symmetries(Path& path, Partition& partition, Budget& budget) {
  const Bookmark root(partition);
  Generators found;
  within_budget([&] { SymmetrySearch(path, partition, budget).run(found); });
  return found;
}

}  // namespace rsvp::engine
