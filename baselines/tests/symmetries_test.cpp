// The engine's groups, forms and keys beside bliss, and beside `decide` where bliss cannot finish.
#include "rsvp/symmetries.hpp"

#include <functional>
#include <future>
#include <map>
#include <numeric>
#include <set>

#include <bliss/defs.hh>
#include <bliss/graph.hh>

#include "datasets/tests/lookalikes.hpp"
#include "rsvp/decide.hpp"
#include "rsvp/engine/symmetry/analysis.hpp"
#include "rsvp/support/disjoint_sets.hpp"

namespace rsvp::test {
namespace {

Graph canonical_form(const LabelledGraph& graph) {
  return permuted(graph, inverse(*canonical_order(graph))).coloured();
}

/// Without the short cut for small graphs.
Digest searched_form(const Graph& graph) {
  const Context context;
  engine::Budget budget(context);
  const Colouring colours = label_colours(graph);
  return engine::form_digest(graph, colours, engine::analyse(graph, colours, {}, budget).order);
}

struct BlissGroup {
  long double order = 1;
  support::DisjointSets orbits;
};

void join_orbits(void* orbits, unsigned order, const unsigned* images) {
  for (Vertex v = 0; v < order; ++v)
    static_cast<support::DisjointSets*>(orbits)->join(v, images[v]);
}

/// bliss 0.73 takes a function and its argument, and 0.77 a closure.
template <class BlissGraph>
void find_orbits(BlissGraph& graph, bliss::Stats& stats, support::DisjointSets* orbits) {
  if constexpr (requires { graph.find_automorphisms(stats, join_orbits, orbits); }) {
    graph.find_automorphisms(stats, join_orbits, orbits);
  } else {
    graph.find_automorphisms(stats, std::bind_front(join_orbits, orbits));
  }
}

BlissGroup bliss_group(const Graph& graph) {
  bliss::Graph copy;
  std::map<Word, unsigned> colours;
  for (Vertex v = 0; v < graph.order(); ++v)
    copy.add_vertex(colours.try_emplace(graph.label(v), colours.size()).first->second);
  for (const auto& [u, v] : graph.edges()) {
    if (u != v) copy.add_edge(u, v);
  }
  BlissGroup group{.orbits = support::DisjointSets(graph.order())};
  bliss::Stats stats;
  find_orbits(copy, stats, &group.orbits);
  group.order = stats.get_group_size_approx();
  return group;
}

/// The group that some permutations generate, by Knuth's form of the Schreier-Sims algorithm.
class GeneratedGroup {
 public:
  GeneratedGroup(const Symmetries& found, Vertex order) : generators_(order), ways_(order) {
    Mapping identity(order);
    std::iota(identity.begin(), identity.end(), 0);
    for (Vertex v = 0; v < order; ++v) ways_[v][v] = identity;
    for (const std::vector<Edge>& moves : found.generators) {
      Mapping generator = identity;
      for (const auto& [v, image] : moves) generator[v] = image;
      add_generator(0, generator);
    }
  }

  [[nodiscard]] mpz_class order() const {
    mpz_class product = 1;
    for (const auto& ways : ways_) product *= ways.size();
    return product;
  }

 private:
  static Mapping followed_by(Mapping first, const Mapping& second) {
    for (Vertex& image : first) image = second[image];
    return first;
  }

  [[nodiscard]] bool contains(Vertex level, Mapping element) const {
    for (Vertex v = level; v < ways_.size(); ++v) {
      if (element[v] == v) continue;
      if (!ways_[v].contains(element[v])) return false;
      element = followed_by(element, inverse(ways_[v].at(element[v])));
    }
    return true;
  }

  void add_generator(Vertex level, const Mapping& generator) {
    if (contains(level, generator)) return;
    generators_[level].push_back(generator);
    for (const auto& [image, way] : std::map(ways_[level]))
      add_way(level, followed_by(way, generator));
  }

  void add_way(Vertex level, const Mapping& way) {
    const auto [known, is_new] = ways_[level].try_emplace(way[level], way);
    if (!is_new) return add_generator(level + 1, followed_by(way, inverse(known->second)));
    for (const Mapping& generator : generators_[level]) add_way(level, followed_by(way, generator));
  }

  /// For each vertex, in the group that fixes those before it.
  std::vector<std::vector<Mapping>> generators_;
  std::vector<std::map<Vertex, Mapping>> ways_;  ///< To each vertex of its orbit.
};

void expect_as_bliss(const LabelledGraph& graph, Word seed) {
  constexpr Vertex largest_generated = 40;
  const Symmetries ours = *symmetries(graph);
  BlissGroup theirs = bliss_group(graph.coloured());
  const long double order =
      std::stold(ours.group_order.get_str());  // It may pass a double's range.
  ASSERT_NEAR(static_cast<double>(order / theirs.order), 1, 1e-9);
  std::vector<Vertex> orbits = theirs.orbits.least_members();
  orbits.resize(graph.order());
  ASSERT_EQ(ours.orbits, orbits);
  if (graph.order() <= largest_generated) {
    ASSERT_EQ(GeneratedGroup(ours, graph.order()).order(), ours.group_order);
  }
  const LabelledGraph copy = relabelled(graph, seed);
  ASSERT_EQ(canonical_form(graph), canonical_form(copy));
  ASSERT_EQ(canonical_key(graph), canonical_key(copy));
}

void expect_pair_as_bliss(const LabelledGraph& a, const LabelledGraph& b, Word seed) {
  ASSERT_NO_FATAL_FAILURE(expect_as_bliss(a, seed));
  const bool is_same = canonical(a.coloured()) == canonical(b.coloured());
  ASSERT_EQ(canonical_form(a) == canonical_form(b), is_same);
  ASSERT_EQ(canonical_key(a) == canonical_key(b), is_same);
  ASSERT_EQ(searched_form(a.coloured()) == searched_form(b.coloured()), is_same);
}

TEST(Symmetries, EqualBlisssOnAllGraphsOfUpTo8Vertices) {
  std::set<Digest> keys;
  Word seed = 0;
  for (std::size_t order = 1; order <= 8; ++order) {
    for (const Built& one : built("all-graphs", order)) {
      ASSERT_NO_FATAL_FAILURE(expect_as_bliss(one.graph, ++seed)) << one.name;
      ASSERT_EQ(searched_form(one.graph), searched_form(relabelled(one.graph, seed))) << one.name;
      keys.insert(*canonical_key(one.graph));
    }
  }
  EXPECT_EQ(keys.size(), 13598U);
}

TEST(Symmetries, EqualBlisssUnderNestedDisguises) {
#ifdef NDEBUG
  constexpr Word pairs = 10'000;
#else
  constexpr Word pairs = 1500;  // The sanitizers are slow.
#endif
  for (Word seed = 0; seed < pairs; ++seed) {
    const auto [a, b] = random_disguised_pair(seed);
    ASSERT_NO_FATAL_FAILURE(expect_pair_as_bliss(a, b, seed)) << "seed " << seed;
  }
}

TEST(Symmetries, EqualBlisssOnProducts) {
  for (Word seed = 0; seed < 500; ++seed) {
    const auto [a, b] = random_product_pair(seed);
    ASSERT_NO_FATAL_FAILURE(expect_pair_as_bliss(a, b, seed)) << "seed " << seed;
  }
}

TEST(Symmetries, EqualBlisssOnDenseGraphsWithArcsAndLabels) {
  for (Word seed = 0; seed < 400; ++seed) {
    const auto [a, b] = random_dense_labelled_pair(seed);
    ASSERT_NO_FATAL_FAILURE(expect_pair_as_bliss(a, b, seed)) << "seed " << seed;
  }
}

TEST(Symmetries, EqualBlisssOnEveryConstruction) {
  for (const Built& one : small_instances(150))
    ASSERT_NO_FATAL_FAILURE(expect_as_bliss(one.graph, 1)) << one.name;
}

TEST(Symmetries, HaveTheKnownOrders) {
  const auto order_of = [](const Graph& graph) { return symmetries(graph)->group_order; };
  EXPECT_EQ(order_of({}), 1);
  EXPECT_EQ(order_of(cycles({5, 5, 5, 7})), 10 * 10 * 10 * 6 * 14);
  EXPECT_EQ(order_of(subdivided(complement(Graph(5, {})), 3)), 120);
  const Graph path(3, std::vector<Edge>{{0, 1}, {1, 2}});
  EXPECT_EQ(order_of(side_by_side(std::vector<Graph>(2000, path))),
            mpz_class(mpz_class::factorial(2000)) << 2000);
  // The cycle space of a connected cubic graph on 200 vertices has dimension 101.
  EXPECT_EQ(order_of(built("cfi", 200)[0].graph), mpz_class(1) << 101);
}

// The search chooses nearly every vertex of one side in turn. Unless it soon learns that the sides
// are alike, it walks down from both at each level.
TEST(Symmetries, OfACrownTakeFewPasses) {
  constexpr Vertex side = 200;
  for (Word seed = 0; seed < 8; ++seed) {
    const Graph graph = relabelled(crown(side), seed);
    const Context context;
    engine::Budget budget(context, 400 * engine::pass_steps(graph));
    EXPECT_EQ(engine::analyse(graph, label_colours(graph), {}, budget).group_order,
              2 * mpz_class(mpz_class::factorial(side)));
  }
}

TEST(Symmetries, ListAGeneratorAsCycles) {
  const std::vector<std::vector<Vertex>> expected{{1, 7, 4}, {2, 3}};
  EXPECT_EQ(cycles_of({{3, 2}, {7, 4}, {2, 3}, {4, 1}, {1, 7}}), expected);
}

TEST(Symmetries, AreNothingWhenStopped) {
  const Graph plane = built("pp", 9)[1].graph;
  std::stop_source source;
  source.request_stop();
  EXPECT_FALSE(symmetries(plane, {.stop = source.get_token()}));
  EXPECT_FALSE(canonical_order(plane, {.stop = source.get_token()}));
  EXPECT_FALSE(canonical_key(plane, {.deadline = Context::Clock::now() - std::chrono::seconds(1)}));
}

void expect_one_key_a_class(const std::vector<Built>& graphs, Word relabellings) {
  std::vector<Digest> keys;
  for (const Built& one : graphs) {
    keys.push_back(*canonical_key(one.graph));
    for (Word seed = 0; seed < relabellings; ++seed)
      ASSERT_EQ(canonical_key(relabelled(one.graph, seed)), keys.back()) << one.name;
    for (std::size_t earlier = 0; earlier + 1 < keys.size(); ++earlier) {
      const bool is_same = decide(graphs[earlier].graph, one.graph).verdict == Verdict::isomorphic;
      ASSERT_EQ(keys[earlier] == keys.back(), is_same) << one.name;
    }
  }
}

TEST(CanonicalKeys, AreOneForAHundredRelabellingsOfAMultipede) {
  for (const char* const family : {"z2", "r2", "s2", "t2"})
    expect_one_key_a_class(built(family, 32), 100);
  for (const char* const family : {"z3", "d3"}) expect_one_key_a_class(built(family, 12), 100);
}

TEST(CanonicalKeys, DoNotDependOnWhichInvariantsLuckCallsFor) {
  expect_one_key_a_class(built("pp", 9), 4);
  expect_one_key_a_class(built("had-sw", 24, 3), 4);
  expect_one_key_a_class(built("latin-sw", 9, 3), 4);
}

TEST(CanonicalKeys, AreTheSameOnAnyThreads) {
  const Graph graph = built("latin-sw", 12)[0].graph;
  auto elsewhere = std::async([&] { return canonical_key(graph, {.threads = 3}); });
  const std::optional<Digest> here = canonical_key(graph);
  EXPECT_EQ(elsewhere.get(), here);
}

TEST(CanonicalKeys, TellAGraphFromItsReduction) {
  const LabelledGraph graph = random_dense_labelled_pair(1)[0];
  EXPECT_NE(canonical_key(graph), canonical_key(graph.coloured()));
}

// Users store keys and forms. If this fails, raise canonical_version and say so in the changelog.
TEST(CanonicalKeys, AreThoseOfTheirVersion) {
  std::vector<LabelledGraph> graphs;
  for (const Built& one : small_instances(150)) graphs.emplace_back(one.graph);
  for (const Built& one : built("had-sw", 32)) graphs.emplace_back(one.graph);
  for (const Built& one : built("pp", 9)) graphs.emplace_back(one.graph);
  for (Word seed = 0; seed < 100; ++seed) {
    graphs.emplace_back(random_disguised_pair(seed)[0]);
    graphs.emplace_back(random_product_pair(seed)[0]);
    graphs.push_back(random_dense_labelled_pair(seed)[0]);
  }
  Digest sum;
  for (const LabelledGraph& graph : graphs) sum += *canonical_key(graph);
  EXPECT_EQ(key_text(sum), "v1-85ae67fd25ab12aa0c4dfa6ddc5729b4");
}

TEST(CanonicalOrder, GivesOneFormForAThousandRelabellings) {
  const Graph graph = side_by_side(
      {with_hub(subdivided(doubled(cycles({3, 4}), true), 2)), random_network(20, 1, 1),
       with_pendants(cycles({5, 5}), paper_graph({0, 1, 0, 0, 0, 0}))});
  const Graph form = canonical_form(graph);
  for (Word seed = 0; seed < 1000; ++seed) ASSERT_EQ(canonical_form(relabelled(graph, seed)), form);
}

}  // namespace
}  // namespace rsvp::test
