// WL and the ladder on graphs with edge labels, directions and parallel edges.
#include <map>
#include <set>

#include "baselines/local_structure.hpp"
#include "baselines/tests/support.hpp"

namespace rsvp::test {
namespace {

using Numbers = std::vector<std::size_t>;

/// A union of two permutations' arcs, with up to two labels. Such graphs often look alike.
LabelledGraph permutation_graph(Word seed) {
  Random random(seed);
  GraphLists lists{.order = 6, .is_directed = seed % 2 == 0, .is_multigraph = true};
  Attribute bonds{.key = "bond", .values = {"0", "double"}};
  for (std::uint32_t layer = 0; layer < 2; ++layer) {
    const Mapping image = random_permutation(lists.order, random.next());
    for (Vertex v = 0; v < lists.order; ++v) {
      lists.edges.emplace_back(v, image[v]);
      bonds.indices.push_back(seed % 3 == 0 ? 0 : layer);
    }
  }
  lists.edge_attributes = {bonds};
  if (seed % 5 == 0) lists.vertex_attributes = {{"atom", {"C", "N"}, {0, 0, 0, 0, 0, 1}}};
  return LabelledGraph(std::move(lists));
}

/// The tests as their definitions read. One table names the colours of all graphs.
class Definitions {
 public:
  Numbers wl1(const GraphLists& graph) {
    Numbers colours(graph.order);
    for (Vertex v = 0; v < graph.order; ++v) colours[v] = first_colour(graph, v, v);
    for (Vertex round = 0; round < 2 * graph.order; ++round) {
      Numbers next(graph.order);
      for (Vertex v = 0; v < graph.order; ++v) {
        Numbers heard;
        for (Vertex w = 0; w < graph.order; ++w) {
          const std::size_t out = edges_from(graph, v, w);
          const std::size_t in = edges_from(graph, w, v);
          if (w == v) continue;
          if (out == in && out != name({})) heard.push_back(name({0, out, colours[w]}));
          if (out != in && out != name({})) heard.push_back(name({1, out, colours[w]}));
          if (out != in && in != name({})) heard.push_back(name({2, in, colours[w]}));
        }
        next[v] = name({colours[v], name(sorted(heard))});
      }
      colours = next;
    }
    return sorted(colours);
  }

  Numbers fwl2(const GraphLists& graph) {
    const std::size_t n = graph.order;
    Numbers colours(n * n);
    for (std::size_t pair = 0; pair < n * n; ++pair)
      colours[pair] = first_colour(graph, pair / n, pair % n);
    for (std::size_t round = 0; round < n; ++round) {
      Numbers next(n * n);
      for (std::size_t pair = 0; pair < n * n; ++pair) {
        Numbers walks(n);
        for (std::size_t w = 0; w < n; ++w)
          walks[w] = name({colours[pair / n * n + w], colours[w * n + pair % n]});
        next[pair] = name({colours[pair], name(sorted(walks))});
      }
      colours = next;
    }
    return sorted(colours);
  }

 private:
  static Numbers sorted(Numbers numbers) {
    std::ranges::sort(numbers);
    return numbers;
  }

  std::size_t name(const Numbers& value) {
    return names_.try_emplace(value, names_.size()).first->second;
  }

  /// The multiset of their labels.
  std::size_t edges_from(const GraphLists& graph, Vertex u, Vertex v) {
    Numbers labels;
    for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
      const Edge ends = graph.edges[edge];
      if (ends == Edge(u, v) || (!graph.is_directed && ends == Edge(v, u)))
        labels.push_back(graph.edge_attributes[0].of(edge).size());
    }
    return name(sorted(labels));
  }

  std::size_t first_colour(const GraphLists& graph, Vertex u, Vertex v) {
    const auto atom = [&](Vertex w) -> std::size_t {
      return graph.vertex_attributes.empty() ? 0 : graph.vertex_attributes[0].of(w)[0];
    };
    return name(
        {u == v ? 1U : 0U, atom(u), atom(v), edges_from(graph, u, v), edges_from(graph, v, u)});
  }

  std::map<Numbers, std::size_t> names_;
};

TEST(LabelledWl, GivesTheClassesOfItsDefinition) {
  for (const std::string method : {"wl1", "fwl2"}) {
    Definitions plain;
    std::map<Numbers, Digest> digests;
    std::set<Digest> distinct;
    constexpr Word graphs = 400;
    for (Word seed = 0; seed < graphs; ++seed) {
      const LabelledGraph graph = permutation_graph(seed);
      const Numbers value =
          method == "wl1" ? plain.wl1(*graph.lists()) : plain.fwl2(*graph.lists());
      const Digest digest = digest_by(method, graph);
      ASSERT_EQ(digests.try_emplace(value, digest).first->second, digest) << method << seed;
      distinct.insert(digest);
    }
    EXPECT_EQ(distinct.size(), digests.size()) << method;
    EXPECT_LT(distinct.size(), graphs) << "no two graphs share a class of " << method;
  }
}

TEST(LabelledLadder, IsInvariantAndRefinesWl1) {
  for (const baselines::Rung& rung : baselines::ladder()) {
    std::map<Digest, Digest> coarser;
    for (Word seed = 0; seed < 150; ++seed) {
      const LabelledGraph graph = permutation_graph(seed);
      const Digest digest = rung.digest(graph, nullptr);
      ASSERT_EQ(digest, rung.digest(relabelled(graph, seed), nullptr)) << rung.name << ' ' << seed;
      if (std::string_view(rung.name) == "spectrum") continue;
      const Digest of_wl1 = digest_by("wl1", graph);
      ASSERT_EQ(coarser.try_emplace(digest, of_wl1).first->second, of_wl1) << rung.name << seed;
    }
  }
}

// Both are the 3-prism with one label on a perfect matching, and another on the two other edges at
// each vertex. Only the types of the triangles tell them apart.
TEST(LabelledLadder, CountsSubgraphsByTheirLabels) {
  const auto prism = [](std::vector<std::uint32_t> labels) {
    return LabelledGraph(GraphLists{
        .order = 6,
        .edges = {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}},
        .edge_attributes = {{"bond", {"1", "2"}, std::move(labels)}}});
  };
  const LabelledGraph a = prism({0, 0, 0, 0, 0, 0, 1, 1, 1});
  const LabelledGraph b = prism({1, 0, 0, 1, 0, 0, 0, 0, 1});
  EXPECT_EQ(digest_by("wl1", a), digest_by("wl1", b));
  for (const char* const method : {"s3", "s4", "n1", "n2"})
    EXPECT_NE(digest_by(method, a), digest_by(method, b)) << method;
}

TEST(LabelledLadder, KeepsItsDigests) {
  std::vector<Word> words;
  for (const baselines::Rung& rung : baselines::ladder())
    words.push_back(rung.digest(permutation_graph(10), nullptr).low);
  words.push_back(digest_by("fwl2", permutation_graph(10)).low);
  EXPECT_EQ(hash_words(words).hex(), "f6153ff2923973577f227124adff40a0");
}

}  // namespace
}  // namespace rsvp::test
