// docs/findings.md argues that folklore 3-WL sees all that RSVP does.
#include <bit>
#include <map>

#include "baselines/tests/support.hpp"
#include "rsvp/rsvp.hpp"

namespace rsvp::test {
namespace {

/// The CFI graph of K5, whose treewidth of 4 is too large for folklore 3-WL. A vertex is a corner
/// of K5 with an even set of the other corners.
Graph cfi_of_k5(bool is_twisted) {
  std::vector<std::pair<unsigned, unsigned>> vertices;
  for (unsigned corner = 0; corner < 5; ++corner) {
    for (unsigned set = 0; set < 32; ++set) {
      if ((set >> corner & 1U) == 0 && std::popcount(set) % 2 == 0)
        vertices.emplace_back(corner, set);
    }
  }
  std::vector<Edge> edges;
  for (Vertex u = 0; u < vertices.size(); ++u) {
    for (Vertex v = 0; v < u; ++v) {
      const auto [a, set_of_a] = vertices[u];
      const auto [b, set_of_b] = vertices[v];
      const bool agree = (set_of_a >> b & 1U) == (set_of_b >> a & 1U);
      if (a != b && agree != (is_twisted && a + b == 1)) edges.emplace_back(u, v);
    }
  }
  return {vertices.size(), edges};
}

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
  const Graph plain = cfi_of_k5(false);
  const Graph twisted = cfi_of_k5(true);
  ASSERT_NE(canonical(plain), canonical(twisted));
  ASSERT_EQ(baselines::folklore_wl(plain, 3).digest, baselines::folklore_wl(twisted, 3).digest);
  for (const Ablation ablation :
       {Ablation::none, Ablation::no_avpd, Ablation::no_revisits, Ablation::no_counts}) {
    EXPECT_EQ(digest(plain, {.ablation = ablation}), digest(twisted, {.ablation = ablation}));
  }
}

}  // namespace
}  // namespace rsvp::test
