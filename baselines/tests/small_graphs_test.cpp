// Classes, groups and canonical forms of all small graphs of each kind, beside bliss. bliss gets a
// graph that is built here, so that it does not share a fault of our reduction.
#include <cmath>
#include <map>

#include <bliss/defs.hh>
#include <bliss/graph.hh>

#include "datasets/tests/support.hpp"
#include "rsvp/symmetries.hpp"

namespace rsvp::test {
namespace {

/// The values that the colours 0, 1 and 2 take. Labels of edges take the same ones as text.
using ColourValues = std::array<Colour, 3>;
constexpr std::array<ColourValues, 4> choices_of_values{
    {{0, 1, 2}, {2, 4, 1}, {5, 0, 1U << 29}, {UINT32_MAX, 1U << 28, 255}}};

/// A graph whose colours and labels are still the numbers from 0.
struct Pattern {
  std::vector<Colour> colours;
  std::vector<Edge> edges;
  std::vector<std::uint32_t> labels;  ///< One for each edge, or none.
  bool is_directed = false;

  [[nodiscard]] Vertex order() const { return colours.size(); }

  [[nodiscard]] LabelledGraph with_values(const ColourValues& values) const {
    GraphLists lists{.order = order(), .edges = edges, .is_directed = is_directed};
    for (const Colour colour : colours) lists.colours.push_back(values[colour]);
    if (!is_directed && labels.empty()) return Graph(order(), edges, lists.colours);
    if (!labels.empty()) {
      Attribute& label = lists.edge_attributes.emplace_back(Attribute{"label", {}, labels});
      for (const Colour value : values) label.values.push_back(std::to_string(value));
    }
    return LabelledGraph(std::move(lists));
  }
};

struct BlissAnswer {
  std::vector<unsigned> form;
  long group_order = 0;
};

/// An edge is two arcs. Each arc passes through a vertex for its tail and one for its label.
BlissAnswer ask_bliss(const Pattern& pattern) {
  constexpr unsigned tail_colour = 10;
  std::vector<std::array<unsigned, 3>> arcs;
  for (std::size_t edge = 0; edge < pattern.edges.size(); ++edge) {
    const auto [u, v] = pattern.edges[edge];
    const unsigned label = pattern.labels.empty() ? 0 : pattern.labels[edge];
    arcs.push_back({u, v, label});
    if (!pattern.is_directed && u != v) arcs.push_back({v, u, label});
  }
  bliss::Graph graph;
  for (const Colour colour : pattern.colours) graph.add_vertex(colour);
  for (const auto& [u, v, label] : arcs) {
    const unsigned tail = graph.add_vertex(tail_colour);
    const unsigned head = graph.add_vertex(tail_colour + 1 + label);
    graph.add_edge(u, tail);
    graph.add_edge(tail, head);
    graph.add_edge(head, v);
  }

  bliss::Stats stats;
  const unsigned* const places = graph.canonical_form(stats, nullptr, nullptr);
  BlissAnswer answer{.form = std::vector<unsigned>(graph.get_nof_vertices()),
                     .group_order = std::lround(stats.get_group_size_approx())};
  for (Vertex v = 0; v < pattern.order(); ++v) answer.form[places[v]] = 1 + pattern.colours[v];
  for (auto& [u, v, label] : arcs) std::tie(u, v) = std::pair(places[u], places[v]);
  std::ranges::sort(arcs);
  for (const auto& arc : arcs) answer.form.insert(answer.form.end(), arc.begin(), arc.end());
  return answer;
}

/// Two vertices share an orbit if marking either gives the same form.
std::vector<Vertex> bliss_orbits(const Pattern& pattern) {
  std::map<std::vector<unsigned>, Vertex> least;
  std::vector<Vertex> orbits;
  for (Vertex v = 0; v < pattern.order(); ++v) {
    Pattern marked = pattern;
    marked.colours[v] += ColourValues().size();
    orbits.push_back(least.try_emplace(ask_bliss(marked).form, v).first->second);
  }
  return orbits;
}

/// Calls `visit` with every list of so many digits below the base.
template <class Visit>
void for_each_word(std::size_t length, std::uint32_t base, const Visit& visit) {
  std::vector<std::uint32_t> digits(length);
  for (std::size_t carries = 0; carries < length || length == 0;) {
    visit(digits);
    if (length == 0) return;
    for (carries = 0; carries < length && ++digits[carries] == base;) digits[carries++] = 0;
  }
}

struct Kind {
  Vertex order = 0;
  Colour colours = 1;
  std::uint32_t labels = 0;
  bool has_loops = false;
  bool is_directed = false;
};

/// Every graph of the kind, under every numbering of its vertices.
std::vector<Pattern> all_patterns(const Kind& kind) {
  std::vector<Edge> places;
  for (Vertex u = 0; u < kind.order; ++u) {
    for (Vertex v = kind.is_directed ? 0 : u; v < kind.order; ++v) {
      if (u != v || kind.has_loops) places.emplace_back(u, v);
    }
  }
  std::vector<Pattern> all;
  for_each_word(places.size(), 1 + std::max(kind.labels, 1U), [&](const auto& entries) {
    Pattern pattern{.is_directed = kind.is_directed};
    for (std::size_t place = 0; place < places.size(); ++place) {
      if (entries[place] == 0) continue;
      pattern.edges.push_back(places[place]);
      if (kind.labels != 0) pattern.labels.push_back(entries[place] - 1);
    }
    for_each_word(kind.order, kind.colours, [&](const auto& colours) {
      pattern.colours = colours;
      all.push_back(pattern);
    });
  });
  return all;
}

/// Returns the number of classes.
std::size_t expect_as_bliss(const std::vector<Pattern>& patterns) {
  std::vector<BlissAnswer> answers;
  std::vector<std::vector<Vertex>> orbits;
  std::map<std::vector<unsigned>, std::size_t> firsts;  // Of each class.
  for (const Pattern& pattern : patterns) {
    answers.push_back(ask_bliss(pattern));
    orbits.push_back(bliss_orbits(pattern));
    firsts.try_emplace(answers.back().form, answers.size() - 1);
  }
  for (const ColourValues& values : choices_of_values) {
    std::map<Digest, std::size_t> first_by_digest;
    std::map<std::size_t, Graph> forms;
    for (std::size_t i = 0; i < patterns.size() && !testing::Test::HasFailure(); ++i) {
      const LabelledGraph graph = patterns[i].with_values(values);
      const std::size_t first = firsts.at(answers[i].form);
      const Digest key = *canonical_key(graph);
      EXPECT_EQ(first_by_digest.try_emplace(key, i).first->second, first) << "graph " << i;

      const Graph form = permuted(graph, inverse(*canonical_order(graph))).coloured();
      EXPECT_EQ(forms.try_emplace(first, form).first->second, form) << "graph " << i;

      const Symmetries group = *symmetries(graph);
      EXPECT_EQ(group.group_order, answers[i].group_order) << "graph " << i;
      EXPECT_EQ(group.orbits, orbits[i]) << "graph " << i;
    }
  }
  return firsts.size();
}

TEST(AllSmallGraphs, WithThreeColours) {
  std::vector<Pattern> patterns;
  for (Vertex order = 1; order <= 5; ++order) {
    for (const Built& one : built("all-graphs", order)) {
      for_each_word(order, 3, [&](const auto& colours) {
        patterns.push_back({.colours = colours, .edges = one.graph.edges()});
      });
    }
  }
  EXPECT_EQ(expect_as_bliss(patterns), 3686U);
}

TEST(AllSmallGraphs, WithColoursAndLoops) {
  EXPECT_EQ(expect_as_bliss(all_patterns({.order = 4, .has_loops = true})), 90U);
  EXPECT_EQ(expect_as_bliss(all_patterns({.order = 3, .colours = 3, .has_loops = true})), 364U);
}

TEST(AllSmallGraphs, WithArcs) {
  EXPECT_EQ(expect_as_bliss(all_patterns({.order = 4, .is_directed = true})), 218U);
  const Kind coloured{.order = 3, .colours = 2, .has_loops = true, .is_directed = true};
  EXPECT_EQ(expect_as_bliss(all_patterns(coloured)), 752U);
}

TEST(AllSmallGraphs, WithEdgeLabels) {
  EXPECT_EQ(expect_as_bliss(all_patterns({.order = 4, .labels = 3})), 276U);
  EXPECT_EQ(expect_as_bliss(all_patterns({.order = 3, .labels = 2, .is_directed = true})), 138U);
  const Kind coloured{.order = 3, .colours = 2, .labels = 2, .has_loops = true};
  EXPECT_EQ(expect_as_bliss(all_patterns(coloured)), 1140U);
}

}  // namespace
}  // namespace rsvp::test
