// A path runs through vertices of degree 2 between two ends of a higher degree. The colour of its
// first inner vertex tells all the others, so its kind is the lesser of the colours at its two
// sides. An edge can stand for a path if nothing else joins the classes of its ends, and the ends'
// colours show which way it runs. Other paths keep an inner vertex at each side.
#include <map>
#include <utility>

#include "rsvp/engine/simplify/rules.hpp"

namespace rsvp::engine {
namespace {

struct Chain {
  Edge ends;
  std::vector<Vertex> inner;  ///< From the first end to the second.
};

using ColourPair = std::pair<Word, Word>;

class PathRule {
 public:
  explicit PathRule(Side side) : graph_(side.graph), colours_(side.colours) {}

  std::optional<Rewrite> run(Budget& budget) {
    find_chains(budget);
    const std::map<ColourPair, Word> as_edges = kinds_that_edges_can_replace(budget);
    Rewrite rewrite{.rule = Rule::paths};
    std::vector<Edge> shortcuts;
    for (Chain& chain : chains_) {
      budget.spend(32 + 8 * chain.inner.size());
      const auto replaced = as_edges.find(end_colours(chain));
      if (replaced == as_edges.end() || replaced->second != kind_of(chain)) {
        if (chain.inner.size() <= 2) continue;
        chain = {{chain.inner.front(), chain.inner.back()},
                 {chain.inner.begin() + 1, chain.inner.end() - 1}};
      }
      shortcuts.push_back(chain.ends);
      fold(chain, rewrite.folds);
      std::swap(chain.ends.first, chain.ends.second);
      std::ranges::reverse(chain.inner);
      fold(chain, rewrite.folds);
    }
    if (shortcuts.empty()) return std::nullopt;
    rewrite.edges = edges_without_loops(graph_, budget);
    rewrite.edges.insert(rewrite.edges.end(), shortcuts.begin(), shortcuts.end());
    return rewrite;
  }

 private:
  void find_chains(Budget& budget) {
    std::vector<bool> is_seen(graph_.order());
    for (Vertex start = 0; start < graph_.order(); ++start) {
      if (graph_.degree(start) <= 2) continue;
      budget.spend(graph_.degree(start));
      for (const Vertex first : graph_.neighbours(start)) {
        if (graph_.degree(first) != 2 || is_seen[first]) continue;
        Chain& chain = chains_.emplace_back();
        Vertex current = first;
        for (Vertex previous = start; graph_.degree(current) == 2;) {
          is_seen[current] = true;
          chain.inner.push_back(current);
          const std::span<const Vertex> two = graph_.neighbours(current);
          previous = std::exchange(current, two[0] == previous ? two[1] : two[0]);
        }
        chain.ends = {start, current};
      }
    }
  }

  [[nodiscard]] ColourPair end_colours(const Chain& chain) const {
    return std::minmax(colours_[chain.ends.first], colours_[chain.ends.second]);
  }

  [[nodiscard]] Word kind_of(const Chain& chain) const {
    return std::min(colours_[chain.inner.front()], colours_[chain.inner.back()]);
  }

  /// For each two classes of ends, the kind of which no path is a loop or has a parallel, if just
  /// one is so. A choice among several would depend on our hashes, which a checker does not share.
  std::map<ColourPair, Word> kinds_that_edges_can_replace(Budget& budget) const {
    std::map<Word, const Chain*> examples;
    std::vector<std::pair<Word, Edge>> listed;
    for (const Chain& chain : chains_) {
      budget.spend(64);
      examples.try_emplace(kind_of(chain), &chain);
      listed.emplace_back(kind_of(chain), std::minmax(chain.ends.first, chain.ends.second));
    }
    std::ranges::sort(listed);
    for (std::size_t i = 0; i < listed.size(); ++i) {
      const auto& [kind, ends] = listed[i];
      if (ends.first == ends.second || (i != 0 && listed[i] == listed[i - 1])) examples.erase(kind);
    }
    std::map<ColourPair, Word> only;
    std::vector<ColourPair> contested;
    for (const auto& [kind, chain] : examples) {
      const auto [u, v] = chain->ends;
      budget.spend(graph_.degree(u));
      const bool has_direction = colours_[chain->inner.front()] != colours_[chain->inner.back()];
      const auto is_like_v = [&, v = v](Vertex w) { return colours_[w] == colours_[v]; };
      if ((has_direction && is_like_v(u)) || std::ranges::any_of(graph_.neighbours(u), is_like_v))
        continue;
      if (!only.try_emplace(end_colours(*chain), kind).second)
        contested.push_back(end_colours(*chain));
    }
    for (const ColourPair& ends : contested) only.erase(ends);
    return only;
  }

  /// Folds are undone last to first, so the vertex beside the first end comes last.
  void fold(const Chain& chain, std::vector<Fold>& folds) const {
    for (std::size_t i = chain.inner.size(); i-- > 0;) {
      const Vertex v = chain.inner[i];
      const Vertex anchor = i == 0 ? chain.ends.first : chain.inner[i - 1];
      folds.push_back({{.anchor = anchor, .colour = colours_[v], .far_end = chain.ends.second}, v});
    }
  }

  const Graph& graph_;
  const Colouring& colours_;
  std::vector<Chain> chains_;
};

}  // namespace

std::optional<Rewrite> shorten_paths(Side side, Budget& budget) {
  // A few short paths cost the later stages less than a new graph costs here.
  constexpr std::size_t least_share = 32;
  std::size_t inner = 0;
  for (Vertex v = 0; v < side.graph.order(); ++v) inner += side.graph.degree(v) == 2 ? 1 : 0;
  if (least_share * inner < side.graph.order()) return std::nullopt;
  return PathRule(side).run(budget);
}

}  // namespace rsvp::engine
