// Two graphs are isomorphic exactly when their quotients are, with each module's canonical form as
// its vertex's colour. A checker has no canonical forms, and knows only the colours in a module. So
// `different` is said only where those show it, as they do unless modules look alike and are not.
#include "rsvp/engine/engine.hpp"
#include "rsvp/engine/simplify/modules.hpp"
#include "rsvp/engine/symmetry/analysis.hpp"

namespace rsvp::engine {
namespace {

struct Product {
  Graph quotient;
  Colouring forms;
  Colouring contents;                        ///< The multiset of each module's colours.
  std::vector<std::vector<Vertex>> members;  ///< Of each module, in canonical order.

  Product(Modules found, Budget& budget) : quotient(std::move(found.quotient)) {
    for (const auto& [graph, colours, originals] : found.modules) {
      std::vector<Vertex> order = analyse(graph, colours, {.generators = false}, budget).order;
      forms.push_back(form_digest(graph, colours, order).low);
      contents.push_back(hash_multiset(colours).low);
      for (Vertex& v : order) v = originals[v];
      members.push_back(std::move(order));
    }
  }
};

std::size_t count_in_both(Colouring first, const Colouring& second) {
  first.insert(first.end(), second.begin(), second.end());
  return count_distinct(first);
}

Decision compare_products(const Product& a, const Product& b, Means means) {
  const auto compare_by = [&](Colouring Product::*colours) {
    Profile first(a.quotient, a.*colours);
    Profile second(b.quotient, b.*colours);
    return means.engine.compare(first, second, means.budget);
  };
  Decision decision = compare_by(&Product::forms);
  if (decision.verdict == Verdict::isomorphic) return decision;
  if (decision.verdict == Verdict::different &&
      count_in_both(a.forms, b.forms) != count_in_both(a.contents, b.contents))
    decision = compare_by(&Product::contents);
  if (decision.verdict != Verdict::different || decision.proof.empty()) return {};
  return {.verdict = Verdict::different, .proof = "modules\n" + decision.proof};
}

}  // namespace

Decision match_modules(Side a, Side b, Means means) {
  std::optional<Modules> in_a = modules_of(a, means.budget);
  // The later stages soon refute a pair of which only B has any.
  if (!in_a) return {};
  std::optional<Modules> in_b = modules_of(b, means.budget);
  if (!in_b)
    return {.verdict = Verdict::different, .proof = std::string("modules\n") + differ_text};

  std::optional<Product> of_a;
  std::optional<Product> of_b;
  means.budget.lend(attempt_steps(a.graph), [&](Budget& part) {
    of_a.emplace(std::move(*in_a), part);
    of_b.emplace(std::move(*in_b), part);
  });
  if (!of_b) return {};
  Decision decision = compare_products(*of_a, *of_b, means);
  if (decision.verdict != Verdict::isomorphic) return decision;

  Mapping mapping(a.graph.order());
  for (Vertex module = 0; module < decision.mapping.size(); ++module) {
    const std::vector<Vertex>& images = of_b->members[decision.mapping[module]];
    for (std::size_t i = 0; i < of_a->members[module].size(); ++i)
      mapping[of_a->members[module][i]] = images.at(i);
  }
  if (!is_isomorphism(a.graph, b.graph, mapping)) return {};
  return {.verdict = Verdict::isomorphic, .mapping = std::move(mapping)};
}

}  // namespace rsvp::engine
