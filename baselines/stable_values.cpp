// A vertex's stable colour is its class in the quotient of its component: the classes, with the
// number of neighbours that one has in each other. That quotient is the same for all graphs in
// which the colour occurs, and refinement tells all its classes apart. So its own stable colouring
// names them.
#include "baselines/stable_values.hpp"

#include <algorithm>

namespace rsvp::baselines {
namespace {

constexpr Vertex unplaced = std::numeric_limits<Vertex>::max();

/// One component of the quotient at a time, as a coloured graph.
class Quotient {
 public:
  Quotient(const Graph& graph, std::span<const Word> initial, const StableColouring& stable)
      : graph_(graph),
        initial_(initial),
        class_of_(stable.colours),
        sizes_(graph.order()),
        places_(graph.order(), unplaced),
        counts_(graph.order()),
        values_(graph.order()) {
    for (const Vertex number : class_of_) ++sizes_[number];
  }

  Word value_of(Vertex v) {
    if (places_[class_of_[v]] == unplaced) name_component_of(v);
    return values_[class_of_[v]];
  }

 private:
  void name_component_of(Vertex start) {
    colours_.clear();
    edges_.clear();
    members_.clear();
    place_of(start);
    // Adding links finds more members.
    std::size_t next = 0;
    while (next < members_.size()) add_links_of(members_[next++]);
    const StableColouring named = stable_colouring(Graph(colours_.size(), edges_), colours_);
    for (const Vertex member : members_) {
      const Vertex number = class_of_[member];
      values_[number] = mix(named.digest.low, named.colours[places_[number]]);
    }
  }

  Vertex add_vertex(Word colour) {
    colours_.push_back(colour);
    return colours_.size() - 1;
  }

  Vertex place_of(Vertex v) {
    Vertex& place = places_[class_of_[v]];
    if (place != unplaced) return place;
    members_.push_back(v);
    return place = add_vertex(mix(initial_[v]));
  }

  /// Classes that are not matched one to one are joined through two vertices that hold the counts.
  void add_links_of(Vertex u) {
    const Vertex own = class_of_[u];
    for (const Vertex v : graph_.neighbours(u)) ++counts_[class_of_[v]];
    colours_[places_[own]] = mix(colours_[places_[own]], std::exchange(counts_[own], 0));
    for (const Vertex v : graph_.neighbours(u)) {
      const Word there = std::exchange(counts_[class_of_[v]], 0);
      if (there == 0 || place_of(v) < places_[own]) continue;
      const Word back = there * sizes_[own] / sizes_[class_of_[v]];
      if (there == 1 && back == 1) {
        edges_.emplace_back(places_[own], place_of(v));
        continue;
      }
      const Vertex near = add_vertex(there);
      const Vertex far = add_vertex(back);
      edges_.insert(edges_.end(), {{places_[own], near}, {near, far}, {far, place_of(v)}});
    }
  }

  const Graph& graph_;
  std::span<const Word> initial_;
  const std::vector<Vertex>& class_of_;
  // By class:
  std::vector<Vertex> sizes_;
  std::vector<Vertex> places_;  ///< In its component's graph.
  std::vector<Vertex> counts_;  ///< All 0 between calls.
  std::vector<Word> values_;
  // The present component:
  std::vector<Vertex> members_;  ///< One of each class.
  std::vector<Word> colours_;
  std::vector<Edge> edges_;
};

}  // namespace

std::vector<Word> stable_values(const Graph& graph, std::span<const Word> initial,
                                const StableColouring& stable) {
  Quotient quotient(graph, initial, stable);
  std::vector<Word> values(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) values[v] = quotient.value_of(v);
  return values;
}

}  // namespace rsvp::baselines
