// docs/findings.md argues that folklore 3-WL sees all that RSVP does.
#include <map>

#include "baselines/tests/support.hpp"
#include "datasets/complement.hpp"
#include "datasets/hard_graphs.hpp"
#include "rsvp/rsvp.hpp"

namespace rsvp::test {
namespace {

bool colours_fix_values(const Graph& graph, unsigned k) {
  baselines::Colours colours{.wants_pairs = true};
  baselines::folklore_wl(graph, k, &colours);
  if (colours.pairs.empty()) return true;  // Every vertex has a colour of its own.
  if (colours.pairs.empty()) return true;  // Every vertex has a colour of its own.
  const std::vector<Word> values = pair_values(graph);
  std::map<Word, Word> by_colour;
  for (std::size_t pair = 0; pair < values.size(); ++pair) {
    if (by_colour.try_emplace(colours.pairs.at(pair), values[pair]).first->second != values[pair])
      return false;
  }
  return true;
}

TEST(UpperBound, APairsColourUnderFolklore3WlFixesItsValue) {
  std::size_t too_hard_for_fwl2 = 0;
  for (const Built& one : small_instances(26)) {
    ASSERT_TRUE(colours_fix_values(one.graph, 3)) << one.name;
    too_hard_for_fwl2 += colours_fix_values(one.graph, 2) ? 0 : 1;
  }
  EXPECT_GT(too_hard_for_fwl2, 0U);
}

TEST(UpperBound, RsvpMissesTwinsThatFolklore3WlMisses) {
  // The treewidth of K5 is 4, which is too large for folklore 3-WL.
  const Graph k5 = datasets::complement(Graph(5, {}));
  const Graph plain = datasets::compact_cfi(k5, false);
  const Graph twisted = datasets::compact_cfi(k5, true);
  ASSERT_NE(canonical(plain), canonical(twisted));
  ASSERT_EQ(baselines::folklore_wl(plain, 3).digest, baselines::folklore_wl(twisted, 3).digest);
  for (const Ablation ablation :
       {Ablation::none, Ablation::no_avpd, Ablation::no_revisits, Ablation::no_counts}) {
    EXPECT_EQ(digest(plain, {.ablation = ablation}), digest(twisted, {.ablation = ablation}));
  }
}

}  // namespace
}  // namespace rsvp::test
