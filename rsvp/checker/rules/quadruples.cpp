// Sound because an isomorphism keeps the number of neighbours that four vertices share.
#include <algorithm>

#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {

void quadruples(Coloured& state) {
  constexpr Vertex most_vertices = 600;
  const Graph& graph = state.graph();
  const Vertex n = graph.order();
  if (n > most_vertices) return;
  std::vector<std::vector<std::uint8_t>> joined(n, std::vector<std::uint8_t>(n));
  Rows rows(n, Keys(n));
  Keys terms(256);
  for (Vertex count = 0; count < terms.size(); ++count) terms[count] = hash(count, 0);
  for (Vertex u = 0; u < n; ++u) {
    for (const Vertex v : graph.neighbours(u)) rows[u][v] = joined[u][v] = 1;
  }
  std::vector<std::uint8_t> counts;
  std::vector<Vertex> common(n);
  for (Vertex a = 0; a < n; ++a) {
    for (Vertex b = 0; b < a; ++b) {
      std::vector<Vertex> shared;
      std::ranges::set_intersection(graph.neighbours(a), graph.neighbours(b),
                                    std::back_inserter(shared));
      for (Vertex c = 0; c < b; ++c) {
        std::size_t found = 0;
        for (const Vertex x : shared) {
          common[found] = x;
          found += joined[c][x];
        }
        if (found == 0) continue;
        counts = joined[common[0]];
        for (const Vertex x : std::span(common).subspan(1, found - 1))
          std::transform(counts.begin(), counts.end(), joined[x].begin(), counts.begin(),
                         std::plus());
        Hash sum = 0;
        for (const std::uint8_t count : counts) sum += terms[count];
        for (const auto& [u, v] : {Edge(a, b), Edge(a, c), Edge(b, c)})
          rows[v][u] = rows[u][v] += hash(sum, 0);
      }
    }
  }
  state.refine_by_rows([&](Vertex v) { return rows[v]; });
}

}  // namespace rsvp::checker
