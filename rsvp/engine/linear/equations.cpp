#include "rsvp/engine/linear/equations.hpp"

#include <algorithm>
#include <utility>

namespace rsvp::engine {

Equations::Equations(const Graph& a, const Graph& b, Candidates candidates, Budget& budget)
    : a_(a), b_(b), candidates_(std::move(candidates)), columns_(b.order()) {
  std::vector<Vertex> listed_for(b.order(), a.order());
  for (Vertex u = 0; u < a.order(); ++u) {
    budget.spend(32 * candidates_[u].size() * (a.degree(u) + 1));
    for (std::uint32_t i = 0; i < candidates_[u].size(); ++i)
      columns_[candidates_[u][i]].push_back(first_[u] + i);
    first_.push_back(first_[u] + candidates_[u].size());
    list_.push_back({Equation::row, u, 0});
    list_.push_back({Equation::column, 0, u});
    const auto list_edge = [&](Vertex w) {
      if (std::exchange(listed_for[w], u) != u) list_.push_back({Equation::edge, u, w});
    };
    for (const Vertex beside : a.neighbours(u))
      std::ranges::for_each(candidates_[beside], list_edge);
    for (const Vertex w : candidates_[u]) std::ranges::for_each(b.neighbours(w), list_edge);
  }
}

std::optional<std::uint32_t> Equations::variable(Vertex u, Vertex w) const {
  const auto found = std::ranges::lower_bound(candidates_[u], w);
  if (found == candidates_[u].end() || *found != w) return std::nullopt;
  return first_[u] + (found - candidates_[u].begin());
}

Edge Equations::entry(std::uint32_t variable) const {
  const Vertex u = std::ranges::upper_bound(first_, variable) - first_.begin() - 1;
  return {u, candidates_[u][variable - first_[u]]};
}

Terms Equations::terms(const Equation& equation, unsigned modulus) const {
  const auto [kind, u, w] = equation;
  Terms terms;
  if (kind == Equation::edge) {
    for (const std::uint32_t index : columns_[w]) {
      if (a_.adjacent(u, entry(index).first)) terms.push_back({index, 1});
    }
    for (std::uint32_t i = 0; i < candidates_[u].size(); ++i) {
      if (b_.adjacent(w, candidates_[u][i])) terms.push_back({first_[u] + i, modulus - 1});
    }
    std::ranges::sort(terms, {}, &Term::index);
    return terms;
  }
  if (kind == Equation::row) {
    for (std::uint32_t index = first_[u]; index < first_[u + 1]; ++index)
      terms.push_back({index, 1});
  } else {
    for (const std::uint32_t index : columns_[w]) terms.push_back({index, 1});
  }
  terms.push_back({variables(), modulus - 1});
  return terms;
}

std::vector<Terms> Equations::rows(unsigned modulus, Budget& budget) const {
  std::vector<Terms> all;
  all.reserve(list_.size());
  for (const Equation& equation : list_) {
    if (all.size() % 1024 == 0) budget.context().check();
    all.push_back(terms(equation, modulus));
  }
  return all;
}

}  // namespace rsvp::engine
