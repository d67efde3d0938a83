#include "rsvp/engine/search/walks.hpp"

#include <unordered_map>

namespace rsvp::engine {

WalkResult walk_at_random(Partition& a, Partition& b, CellRule rule, Budget& budget) {
  constexpr std::size_t enough_symmetries = 5;
  // Even seeds walk in A and odd ones in B. A path is kept as its seed, and walked again on a
  // match.
  const auto side_of = [&](Word seed) -> Partition& { return seed % 2 == 0 ? a : b; };
  std::unordered_map<Word, Word> first_seeds;
  WalkResult result;
  within_budget([&] {
    for (Word seed = 0; !result.isomorphism && result.symmetries_of_b.size() < enough_symmetries;
         ++seed) {
      budget.spend(256);
      Path later = random_path(side_of(seed), rule, seed, budget);
      const Word first_seed = first_seeds.try_emplace(hash_of_traces(later), seed).first->second;
      const bool is_in_a = seed % 2 == 0;
      const bool is_first_in_a = first_seed % 2 == 0;
      if (first_seed == seed || (is_in_a && is_first_in_a)) continue;

      Path earlier = random_path(side_of(first_seed), rule, first_seed, budget);
      if (is_in_a) std::swap(earlier, later);
      const bool is_across = is_in_a || is_first_in_a;
      auto mapping = leaf_isomorphism((is_across ? a : b).graph(), earlier.leaf, b.graph(),
                                      later.leaf, budget);
      if (mapping && is_across)
        result.isomorphism = std::move(mapping);
      else if (mapping)
        result.symmetries_of_b.push_back(std::move(*mapping));
    }
  });
  return result;
}

}  // namespace rsvp::engine
