// Sound because the keys do not depend on the numbering. For a point off a line, each line through
// the point meets the line once, and S holds the sign of that permutation. Another numbering
// negates whole rows and columns of S, which leaves the absolute product of two rows as it is.
#include <numeric>

#include "rsvp/checker/rules/incidence.hpp"
#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {
namespace {

/// Sorts a permutation by exchanges.
std::int16_t sign_of(std::vector<Vertex>& images) {
  bool is_odd = false;
  for (Vertex i = 0; i < images.size(); ++i) {
    for (; images[i] != i; is_odd = !is_odd) std::swap(images[i], images[images[i]]);
  }
  return is_odd ? -1 : 1;
}

}  // namespace

Rows sign_rows(const Graph& graph) {
  const std::optional<Incidence> plane = Incidence::of(graph);
  if (!plane) return {};
  const auto& points = plane->sides[0];
  const auto& lines = plane->sides[1];
  const Vertex n = graph.order();
  std::vector<std::vector<std::int16_t>> signs(n, std::vector<std::int16_t>(n / 2));
  std::vector<Vertex> place(n);
  std::vector<Vertex> images(graph.max_degree());
  for (std::size_t l = 0; l < lines.size(); ++l) {
    for (Vertex i = 0; i < images.size(); ++i) place[plane->on(lines[l])[i]] = i;
    for (std::size_t p = 0; p < points.size(); ++p) {
      if (graph.adjacent(lines[l], points[p])) continue;
      std::ranges::transform(plane->on(points[p]), images.begin(),
                             [&](Vertex through) { return place[plane->join(lines[l], through)]; });
      signs[points[p]][l] = signs[lines[l]][p] = sign_of(images);
    }
  }
  Rows rows(n, Keys(n));
  for (const std::vector<Vertex>& side : plane->sides) {
    for (const Vertex x : side) {
      for (const Vertex y : plane->on(x)) rows[x][y] = 1;
      for (const Vertex y : side) {
        if (y >= x) break;
        const int product =
            std::inner_product(signs[x].begin(), signs[x].end(), signs[y].begin(), 0);
        rows[x][y] = rows[y][x] = hash(std::abs(product), 0);
      }
    }
  }
  return rows;
}

}  // namespace rsvp::checker
