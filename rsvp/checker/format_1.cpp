// Format 1 has mappings, and refutations whose colours come from distances. It is sound because an
// isomorphism keeps distances, and takes the vertex of a split to one of its colour.
#include "rsvp/checker/format_1.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "rsvp/checker/endings/endings.hpp"
#include "rsvp/checker/graphs.hpp"

namespace rsvp::checker {
namespace {

constexpr std::size_t deepest_split = 16;
constexpr std::string_view expected_step = "expected exclude, refute, colours or split";

/// Reads the sums of one case, and returns the word that ends it.
std::string_view read_step(Tokens& tokens, std::vector<Sum>& sums) {
  while (tokens.takes("exclude")) sums.push_back(read_sum(tokens, true));
  const std::string_view step = tokens.word();
  require(step == "refute" || step == "colours" || step == "split", tokens.line(), expected_step);
  if (step == "refute") sums.push_back(read_sum(tokens, false));
  return step;
}

/// How many cases a split has depends on the graphs, so this reads only a series of steps.
void check_form(Tokens tokens, Vertex order) {
  bool has_split = false;
  do {
    std::vector<Sum> sums;
    if (read_step(tokens, sums) != "split") continue;
    tokens.number(order);
    has_split = true;
  } while (has_split && !tokens.takes(""));
  require(tokens.takes(""), tokens.line(), "expected the end of the proof");
}

Hash key_by_distances(const Graph& graph, const Keys& colours, Vertex centre) {
  std::vector<Vertex> distances(graph.order(), graph.order());
  std::vector<Vertex> queue{centre};
  distances[centre] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Vertex v : graph.neighbours(queue[next])) {
      if (distances[v] != graph.order()) continue;
      distances[v] = distances[queue[next]] + 1;
      queue.push_back(v);
    }
  }
  Hash sum = 0;
  for (Vertex t = 0; t < graph.order(); ++t) sum += hash(colours[t], distances[t]);
  return hash(colours[centre], sum);
}

/// `sums` are the exclusions of the cases around this one.
void refute_case(const Graph& a, Keys of_a, const Graph& b, Keys of_b, Tokens& tokens,
                 std::vector<Sum> sums, std::size_t depth) {
  for (std::size_t before = 0;;) {
    std::set<Hash> distinct(of_a.begin(), of_a.end());
    distinct.insert(of_b.begin(), of_b.end());
    if (std::exchange(before, distinct.size()) >= distinct.size()) break;
    for (const auto& [graph, colours] : {std::pair(&a, &of_a), std::pair(&b, &of_b)}) {
      const Keys old = *colours;
      for (Vertex v = 0; v < a.order(); ++v) (*colours)[v] = key_by_distances(*graph, old, v);
    }
  }
  const std::string_view step = read_step(tokens, sums);
  if (step == "refute") return refute_by_sums(sums, a, of_a, b, of_b);
  if (step == "colours") {
    return require(
        std::multiset(of_a.begin(), of_a.end()) != std::multiset(of_b.begin(), of_b.end()),
        tokens.line(), "the colours do not differ");
  }
  require(depth < deepest_split, tokens.line(), expected_step);
  const Vertex u = tokens.number(a.order());
  for (Vertex w = 0; w < b.order(); ++w) {
    if (of_b[w] != of_a[u]) continue;
    std::array chosen{of_a, of_b};
    chosen[0][u] = chosen[1][w] = hash(of_a[u], 0);
    refute_case(a, chosen[0], b, chosen[1], tokens, sums, depth + 1);
  }
}

}  // namespace

Verdict verify_format_1(const Graph& a, const Graph& b, Tokens& tokens) {
  if (tokens.takes("mapping")) {
    Mapping mapping(a.order());
    for (Vertex& image : mapping) image = tokens.number(b.order());
    require(maps_onto(a, labels_of(a), b, labels_of(b), mapping), tokens.line(),
            "the mapping is not an isomorphism");
    return Verdict::isomorphic;
  }
  check_form(tokens, a.order());
  // Neighbours tell less than distances, at far less cost.
  if (differ(Coloured(a, labels_of(a)), Coloured(b, labels_of(b))) && tokens.takes("colours"))
    return Verdict::different;
  require(a.order() == b.order(), tokens.line(), "the graphs' orders differ");
  refute_case(a, labels_of(a), b, labels_of(b), tokens, {}, 0);
  return Verdict::different;
}

}  // namespace rsvp::checker
