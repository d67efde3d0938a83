#include "rsvp/engine/symmetry/analysis.hpp"

#include <algorithm>
#include <map>

#include "rsvp/engine/simplify/modules.hpp"
#include "rsvp/engine/simplify/ports.hpp"
#include "rsvp/engine/simplify/unfolding.hpp"

namespace rsvp::engine {
namespace {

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

/// In pairs, since one long number times many short ones would take quadratic time.
mpz_class product_of(std::vector<mpz_class> factors) {
  for (std::size_t step = 1; step < factors.size(); step *= 2) {
    for (std::size_t i = 0; i + step < factors.size(); i += 2 * step)
      factors[i] *= factors[i + step];
  }
  return factors.empty() ? mpz_class(1) : factors[0];
}

/// In the whole graph's numbers, with the digest of its form.
std::pair<Digest, Analysis> analyse_component(const Component& component, Wanted wanted,
                                              Budget& budget) {
  const auto& [graph, colours, originals] = component;
  Analysis own = analyse(graph, colours, {.generators = wanted.generators}, budget);
  const Digest form = form_digest(graph, colours, own.order);
  for (Vertex& v : own.order) v = originals[v];
  for (Moves& moves : own.generators) {
    for (Edge& move : moves) move = {originals[move.first], originals[move.second]};
  }
  return {form, std::move(own)};
}

Analysis analyse_union(const std::vector<Component>& components, Wanted wanted, Budget& budget) {
  Analysis whole;
  std::vector<mpz_class> factors;
  std::map<Digest, Replicas> by_form;
  for (const Component& component : components) {
    auto [form, own] = analyse_component(component, wanted, budget);
    Replicas& copies = by_form[form];
    copies.push_back(std::move(own.order));
    factors.push_back(std::move(own.group_order));
    // The exchanges carry the first copy's generators to the others.
    if (copies.size() == 1) std::ranges::move(own.generators, std::back_inserter(whole.generators));
  }
  for (const auto& [form, copies] : by_form) {
    for (const std::vector<Vertex>& copy : copies)
      whole.order.insert(whole.order.end(), copy.begin(), copy.end());
    factors.emplace_back(mpz_class::factorial(copies.size()));
    if (wanted.generators)
      std::ranges::move(exchanges_of(copies), std::back_inserter(whole.generators));
  }
  whole.group_order = product_of(std::move(factors));
  return whole;
}

Analysis analyse_product(const Modules& product, Wanted wanted, Budget& budget) {
  Analysis whole;
  std::vector<mpz_class> factors;
  Colouring forms;
  Replicas members;
  for (const Component& module : product.modules) {
    auto [form, own] = analyse_component(module, wanted, budget);
    forms.push_back(form.low);
    members.push_back(std::move(own.order));
    factors.push_back(std::move(own.group_order));
    std::ranges::move(own.generators, std::back_inserter(whole.generators));
  }
  const Analysis quotient = analyse(product.quotient, forms, wanted, budget);
  for (const Vertex module : quotient.order)
    whole.order.insert(whole.order.end(), members[module].begin(), members[module].end());
  for (const Moves& of_modules : quotient.generators) {
    Moves& moves = whole.generators.emplace_back();
    for (const auto& [module, image] : of_modules) {
      for (std::size_t i = 0; i < members[module].size(); ++i)
        moves.emplace_back(members[module][i], members[image].at(i));
    }
  }
  whole.group_order = quotient.group_order * product_of(std::move(factors));
  return whole;
}

Analysis analyse_by_ports(const Ports& ports, Wanted wanted, Budget& budget) {
  Analysis analysis = analyse(ports.graph(), ports.colours(), wanted, budget);
  analysis.order = ports.whole_order(analysis.order);
  for (Moves& moves : analysis.generators) {
    moves = ports.lifted(moves, ports);
    budget.spend(8 * moves.size());
  }
  return analysis;
}

Analysis analyse_core(Side core, Wanted wanted, Budget& budget) {
  if (const auto components = components_of(core, budget))
    return analyse_union(*components, wanted, budget);
  if (const auto ports = Ports::of(core, budget)) return analyse_by_ports(*ports, wanted, budget);
  if (const auto product = modules_of(core, budget))
    return analyse_product(*product, wanted, budget);
  return analyse_part(core, wanted, budget);
}

/// Takes the analysis of a core to its whole graph.
void unfold(Analysis& analysis, const Core& core, Wanted wanted, Budget& budget) {
  Unfolding unfolding(core, budget);
  analysis.order = unfolding.whole_order(analysis.order);
  for (Moves& moves : analysis.generators) moves = unfolding.lifted(std::move(moves));
  std::vector<mpz_class> factors{analysis.group_order};
  for (const auto& [vertices, rounds] : unfolding.siblings()) {
    factors.emplace_back(mpz_class::factorial(vertices.size()));
    if (!wanted.generators) continue;
    Replicas copies;
    for (const Vertex v : vertices) copies.push_back({v});
    for (Moves& moves : exchanges_of(copies))
      analysis.generators.push_back(unfolding.lifted(std::move(moves), rounds));
  }
  analysis.group_order = product_of(std::move(factors));
}

}  // namespace

Analysis analyse(const Graph& graph, const Colouring& colours, Wanted wanted, Budget& budget) {
  if (graph.order() == 1) return {.order = {0}};
  const Summary refined = refined_summary(graph, colours, budget);
  const auto simplified = simplified_summary(graph, refined, budget);
  Analysis analysis =
      analyse_core(simplified ? simplified->side(graph) : refined.side(graph), wanted, budget);
  if (simplified) unfold(analysis, *simplified->core, wanted, budget);
  return analysis;
}

Digest form_digest(const Graph& graph, const Colouring& colours, std::span<const Vertex> order) {
  std::vector<Vertex> places(graph.order());
  for (Vertex place = 0; place < order.size(); ++place) places[order[place]] = place;
  Digest edges;
  for (Vertex u = 0; u < graph.order(); ++u) {
    const std::span<const Vertex> neighbours = graph.neighbours(u);
    for (const Vertex v : std::span(std::ranges::upper_bound(neighbours, u), neighbours.end())) {
      const auto [low, high] = std::minmax(places[u], places[v]);
      edges += multiset_term(Word{low} << 32 | high);
    }
  }
  std::vector<Word> words{edges.high, edges.low};
  for (const Vertex v : order) words.push_back(colours[v]);
  return hash_words(words);
}

}  // namespace rsvp::engine
