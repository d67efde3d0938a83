// Sound because the matrix X of an isomorphism has AX = XB, rows and columns that sum to 1, and 0
// wherever the colours differ. So it satisfies every sum of those equations, under any modulus. If
// a sum has only variables of row u, then taking u to w makes its left side that one coefficient.
#include <algorithm>
#include <cassert>
#include <map>
#include <set>
#include <unordered_map>

#include "rsvp/checker/endings/endings.hpp"

namespace rsvp::checker {

void refute_by_sums(const std::vector<Sum>& sums, const Graph& a, const Keys& of_a, const Graph& b,
                    const Keys& of_b) {
  std::unordered_map<Hash, std::vector<Vertex>> in_a;
  std::unordered_map<Hash, std::vector<Vertex>> in_b;
  for (Vertex u = 0; u < a.order(); ++u) in_a[of_a[u]].push_back(u);
  for (Vertex w = 0; w < b.order(); ++w) in_b[of_b[w]].push_back(w);
  std::set<Edge> excluded;
  assert(!sums.back().excluded);
  for (const Sum& sum : sums) {
    std::map<Edge, Hash> left;
    Hash right = 0;
    const auto add = [&](Vertex u, Vertex w, Hash factor) {
      if (of_a[u] != of_b[w] || excluded.contains({u, w})) return;
      const auto term = left.try_emplace({u, w}).first;
      term->second = (term->second + factor) % sum.modulus;
      if (term->second == 0) left.erase(term);
    };
    for (const auto& [factor, u, w, kind] : sum.terms) {
      require(u < a.order() && w < b.order(), sum.line, "an equation has no such vertex");
      if (kind == 'r') {
        for (const Vertex y : in_b[of_a[u]]) add(u, y, factor);
      } else if (kind == 'c') {
        for (const Vertex x : in_a[of_b[w]]) add(x, w, factor);
      } else {
        for (const Vertex x : a.neighbours(u)) add(x, w, factor);
        for (const Vertex y : b.neighbours(w)) add(u, y, sum.modulus - factor);
      }
      if (kind != 'e') right = (right + factor) % sum.modulus;
    }
    if (!sum.excluded)
      return require(left.empty() && right != 0, sum.line, "these equations do not sum to 0 = 1");
    const Edge pair = *sum.excluded;
    require(pair.first < a.order() && pair.second < b.order(), sum.line, "there is no such vertex");
    const bool is_in_row =
        std::ranges::all_of(left, [&](const auto& term) { return term.first.first == pair.first; });
    require(of_a[pair.first] != of_b[pair.second] || (is_in_row && left[pair] != right), sum.line,
            "these equations do not exclude that pair");
    excluded.insert(pair);
  }
}

}  // namespace rsvp::checker
