#include <algorithm>
#include <map>
#include <utility>

#include "baselines/isomorphism_type.hpp"
#include "baselines/local_structure.hpp"
#include "rsvp/graph/distances.hpp"
#include "rsvp/graph/refinement.hpp"
#include "rsvp/symmetries.hpp"

namespace rsvp::baselines {
namespace {

class Balls {
 public:
  Balls(const TypedGraph& graph, unsigned radius)
      : typed_(graph), graph_(graph.shape()), radius_(radius), place_(graph.order(), unreachable) {}

  Digest type_at(Vertex centre) {
    const std::vector<Word> members = gather(centre);
    // A sparse graph has few kinds of ball, whose keys cost less than their types. In a graph of
    // small diameter, many vertices have the same ball.
    constexpr std::size_t most_for_a_key = 16;
    const bool is_small = members.size() <= most_for_a_key && !typed_.has_edge_labels();
    const auto [known, is_new] = types_.try_emplace(
        is_small ? canonical_key(induced(members)).value() : hash_words(members));
    if (is_new) known->second = isomorphism_type(induced(members));
    for (const Word member : members) place_[member] = unreachable;
    return known->second;
  }

 private:
  /// The ball's vertices in increasing order. Sets their places.
  std::vector<Word> gather(Vertex centre) {
    std::vector<Word> members{centre};
    place_[centre] = 0;
    for (std::size_t step = 0, next = 0; step < radius_; ++step) {
      for (const std::size_t end = members.size(); next < end; ++next) {
        for (const Vertex v : graph_.neighbours(members[next])) {
          if (std::exchange(place_[v], 0) == unreachable) members.push_back(v);
        }
      }
    }
    std::ranges::sort(members);
    for (Vertex i = 0; i < members.size(); ++i) place_[members[i]] = i;
    return members;
  }

  [[nodiscard]] Graph induced(const std::vector<Word>& members) const {
    if (typed_.has_edge_labels())
      return rsvp::induced(typed_.labelled(), Mapping(members.begin(), members.end())).coloured();
    std::vector<Edge> edges;
    std::vector<Colour> colours;
    for (const Vertex u : members) {
      colours.push_back(graph_.colour(u));
      if (graph_.has_loop(u)) edges.emplace_back(place_[u], place_[u]);
      for (const Vertex v : graph_.neighbours(u)) {
        if (u < v && place_[v] != unreachable) edges.emplace_back(place_[u], place_[v]);
      }
    }
    return {members.size(), edges, std::move(colours)};
  }

  const TypedGraph& typed_;
  const Graph& graph_;
  unsigned radius_;
  std::vector<Vertex> place_;       ///< In the current ball, or `unreachable`.
  std::map<Digest, Digest> types_;  ///< By a ball's key, or the hash of its members.
};

}  // namespace

Digest wl_from_balls(const LabelledGraph& labelled, unsigned radius, Colours* kept) {
  const TypedGraph graph(labelled);
  Balls balls(graph, radius);
  std::vector<Word> colours(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) colours[v] = mix(graph.type(v), balls.type_at(v).low);
  return graph.refine(colours, kept).digest;
}

}  // namespace rsvp::baselines
