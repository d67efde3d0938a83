#include "baselines/symmetries.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>

#include "baselines/solvers.hpp"
#include "rsvp/engine/simplify/components.hpp"
#include "rsvp/engine/simplify/rules.hpp"
#include "rsvp/support/counting.hpp"
#include "rsvp/support/disjoint_sets.hpp"

namespace rsvp::baselines {
namespace {

using engine::Component;
using engine::Side;

/// Some lists of equal length, whose vertices correspond in order.
using Replicas = std::vector<std::vector<Vertex>>;

/// Two permutations that generate all those of the copies, or one for two copies.
std::vector<Moves> exchanges_of(const Replicas& copies) {
  std::vector<Moves> exchanges;
  for (const std::size_t length : {std::size_t{2}, copies.size()}) {
    if (copies.size() <= exchanges.size() + 1) break;
    Moves& cycle = exchanges.emplace_back();
    for (std::size_t copy = 0; copy < length; ++copy) {
      for (std::size_t i = 0; i < copies[copy].size(); ++i)
        cycle.emplace_back(copies[copy][i], copies[(copy + 1) % length][i]);
    }
  }
  return exchanges;
}

/// The solvers take colours of 32 bits.
Graph with_ranks(Side side, engine::Budget& budget) {
  Colouring sorted = side.colours;
  std::ranges::sort(sorted);
  std::vector<Colour> ranks(sorted.size());
  for (Vertex v = 0; v < ranks.size(); ++v)
    ranks[v] = std::ranges::lower_bound(sorted, side.colours[v]) - sorted.begin();
  return {ranks.size(), engine::edges_without_loops(side.graph, budget), std::move(ranks)};
}

struct Analysis {
  std::vector<Vertex> order;  ///< It is canonical if that was asked for.
  Group group;
};

class Analyser {
 public:
  Analyser(bool wants_group, Vertex largest_part)
      : wants_group_(wants_group), largest_part_(largest_part) {}

  /// Throws OverBudget at a part that is too large.
  Analysis of_graph(const Graph& graph) {
    return of_coloured(graph, label_colours(graph), /*wants_form=*/!wants_group_);
  }

 private:
  Analysis of_coloured(const Graph& graph, const Colouring& colours, bool wants_form) {
    const engine::Summary refined = engine::refined_summary(graph, colours, budget_);
    const auto simplified = engine::simplified_summary(graph, refined, budget_);
    const Side core = simplified ? simplified->side(graph) : refined.side(graph);
    const auto components = engine::components_of(core, budget_);
    Analysis analysis = components ? of_union(*components) : of_part(core, wants_form);
    if (simplified) lift(analysis, *simplified->core);
    return analysis;
  }

  Analysis of_part(Side part, bool wants_form) {
    if (part.graph.order() > largest_part_) throw engine::OverBudget();
    Analysis analysis;
    NautySearch search{.wants_form = wants_form};
    if (wants_group_) {
      search.on_level = [&](Vertex orbit_size) { analysis.group.order *= orbit_size; };
      search.on_generator = [&](std::span<const int> images) {
        Moves& moves = analysis.group.generators.emplace_back();
        for (Vertex v = 0; v < images.size(); ++v) {
          if (std::cmp_not_equal(images[v], v)) moves.emplace_back(v, images[v]);
        }
      };
    }
    analysis.order = inverse(run_nauty(with_ranks(part, budget_), search));
    return analysis;
  }

  Analysis of_union(const std::vector<Component>& components) {
    Analysis whole;
    std::map<Digest, Replicas> by_form;
    for (const auto& [graph, colours, originals] : components) {
      Analysis own = of_coloured(graph, colours, /*wants_form=*/true);
      const Digest shape = canonical_digest(graph, inverse(own.order));
      std::vector<Word> form{shape.high, shape.low};
      for (Vertex& v : own.order) {
        form.push_back(colours[v]);
        v = originals[v];
      }
      Replicas& copies = by_form[hash_words(form)];
      copies.push_back(std::move(own.order));
      whole.group.order *= own.group.order;
      if (copies.size() > 1) continue;  // The exchanges carry the first copy's generators here.
      for (Moves& moves : own.group.generators) {
        for (Edge& move : moves) move = {originals[move.first], originals[move.second]};
        whole.group.generators.push_back(std::move(moves));
      }
    }
    for (const auto& [form, copies] : by_form) {
      for (const std::vector<Vertex>& copy : copies)
        whole.order.insert(whole.order.end(), copy.begin(), copy.end());
      if (!wants_group_) continue;
      whole.group.order *= mpz_class::factorial(copies.size());
      std::ranges::move(exchanges_of(copies), std::back_inserter(whole.group.generators));
    }
    return whole;
  }

  void lift(Analysis& analysis, const engine::Core& core) {
    engine::Unfolding unfolding(core, budget_);
    analysis.order = unfolding.whole_order(analysis.order);
    if (!wants_group_) return;
    Group& group = analysis.group;
    for (Moves& moves : group.generators) moves = unfolding.lifted(std::move(moves));
    for (const auto& [vertices, rounds] : unfolding.siblings()) {
      Replicas copies;
      for (const Vertex v : vertices) copies.push_back({v});
      group.order *= mpz_class::factorial(copies.size());
      for (Moves& moves : exchanges_of(copies))
        group.generators.push_back(unfolding.lifted(std::move(moves), rounds));
    }
  }

  bool wants_group_;
  Vertex largest_part_;
  Context context_;
  engine::Budget budget_{context_};
};

/// Calls `use` on each generator's moves and its whole mapping, in time linear in the moves.
template <class Use>
void for_each_generator(const Group& group, const Use& use) {
  Mapping images;
  for (const Moves& moves : group.generators) {
    for (const auto& [v, image] : moves) {
      while (images.size() <= v) images.push_back(static_cast<Vertex>(images.size()));
      images[v] = image;
    }
    use(moves, [&](Vertex v) { return v < images.size() ? images[v] : v; });
    for (const auto& [v, image] : moves) images[v] = v;
  }
}

bool is_permutation(const Moves& moves) {
  std::vector<Vertex> moved;
  std::vector<Vertex> images;
  for (const auto& [v, image] : moves) {
    moved.push_back(v);
    images.push_back(image);
  }
  std::ranges::sort(moved);
  std::ranges::sort(images);
  return moved == images && std::ranges::adjacent_find(moved) == moved.end();
}

}  // namespace

Group automorphism_group(const Graph& graph) {
  Group group = Analyser(/*wants_group=*/true, graph.order()).of_graph(graph).group;
  // A permutation that takes each edge to an edge keeps them all, and it moves only these.
  for_each_generator(group, [&](const Moves& moves, const auto& image_of) {
    const auto keeps_its_edges = [&](Edge move) {
      return graph.label(move.first) == graph.label(move.second) &&
             std::ranges::all_of(graph.neighbours(move.first), [&](Vertex w) {
               return graph.adjacent(move.second, image_of(w));
             });
    };
    if (!is_permutation(moves) || !std::ranges::all_of(moves, keeps_its_edges))
      engine::report_collision();
  });
  return group;
}

std::vector<Vertex> canonical_order(const Graph& graph) {
  return Analyser(/*wants_group=*/false, graph.order()).of_graph(graph).order;
}

std::optional<std::vector<Vertex>> canonical_order(const Graph& graph, Vertex largest_part) {
  std::optional<std::vector<Vertex>> order;
  engine::within_budget(
      [&] { order = Analyser(/*wants_group=*/false, largest_part).of_graph(graph).order; });
  return order;
}

std::vector<Vertex> vertex_orbits(const Group& group, Vertex order) {
  support::DisjointSets orbits(order);
  for (const Moves& moves : group.generators) {
    for (const auto& [v, image] : moves) {
      if (v < order) orbits.join(v, image);
    }
  }
  return orbits.least_members();
}

std::vector<Vertex> pair_orbits(const Group& group, Vertex order) {
  support::DisjointSets orbits(support::pairs_among(order));
  for_each_generator(group, [&](const Moves& moves, const auto& image_of) {
    for (const auto& [u, image] : moves) {
      for (Vertex v = 0; u < order && v < order; ++v) {
        if (u != v) orbits.join(support::pair_index(u, v), support::pair_index(image, image_of(v)));
      }
    }
  });
  return orbits.least_members();
}

}  // namespace rsvp::baselines
