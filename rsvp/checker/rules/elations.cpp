// Sound because the keys do not depend on the points that the code picks. An elation is determined
// by its centre, its axis and the image of one point, so the test of a flag says whether it has all
// its elations. If every flag of a line has, they take any point off the line to any other, and
// keep the counts of quadrangles. So counting at one origin gives the counts at every point.
#include "rsvp/checker/rules/incidence.hpp"
#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {
namespace {

/// The only map that can be an elation with this centre and axis that takes `from` to `to`.
struct Elation {
  const Incidence& plane;
  Vertex centre, axis, from, to;

  /// Of a point off the axis.
  [[nodiscard]] Vertex image(Vertex point) const {
    const Vertex ray = plane.join(centre, from);
    if (plane.join(centre, point) != ray) {
      const Vertex fixed = plane.join(axis, plane.join(from, point));
      return plane.join(plane.join(centre, point), plane.join(fixed, to));
    }
    const Vertex other_ray = *std::ranges::find_if(
        plane.on(centre), [&](Vertex line) { return line != axis && line != ray; });
    const Vertex aside = plane.other_on(other_ray, centre);
    return Elation{plane, centre, axis, aside, image(aside)}.image(point);
  }

  /// It permutes each line through the centre. The others must go to lines too.
  [[nodiscard]] bool exists() const {
    for (const Vertex fixed : plane.on(axis)) {
      for (const Vertex line : plane.on(fixed)) {
        if (fixed == centre || line == axis) continue;
        const Vertex target = plane.join(fixed, image(plane.other_on(line, fixed)));
        for (const Vertex point : plane.on(line)) {
          if (point != fixed && plane.join(fixed, image(point)) != target) return false;
        }
      }
    }
    return true;
  }
};

bool is_transitive(const Incidence& plane, Vertex centre, Vertex axis) {
  const Vertex ray = plane.other_on(centre, axis);
  const Vertex from = plane.other_on(ray, centre);
  return std::ranges::all_of(plane.on(ray), [&](Vertex to) {
    return to == centre || to == from || Elation{plane, centre, axis, from, to}.exists();
  });
}

/// For each other line through the apex, which is where pq meets the axis: the number of
/// quadrangles pqxy with x and y on it whose diagonal points are collinear.
Hash fano_profile(const Incidence& plane, Vertex axis, Vertex p, Vertex q) {
  const Vertex apex = plane.join(axis, plane.join(p, q));
  const auto diagonal = [&](Vertex x, Vertex y) {
    return plane.join(apex, plane.join(plane.join(p, x), plane.join(q, y)));
  };
  Hash profile = 0;
  for (const Vertex ray : plane.on(apex)) {
    if (ray == axis || ray == plane.join(p, q)) continue;
    Hash count = 0;
    for (const Vertex x : plane.on(ray)) {
      for (const Vertex y : plane.on(ray))
        count += x < y && x != apex && y != apex && diagonal(x, y) == diagonal(y, x) ? 1 : 0;
    }
    profile += hash(count, 0);
  }
  return hash(profile, 0);
}

void add_profiles(const Incidence& plane, Vertex axis, std::vector<Vertex> points, Rows& rows) {
  std::erase_if(points, [&](Vertex point) { return plane.graph.adjacent(axis, point); });
  const Vertex origin = points[0];
  Keys at_origin(rows.size());
  for (const Vertex q : std::span(points).subspan(1))
    at_origin[q] = fano_profile(plane, axis, origin, q);
  for (const Vertex p : points) {
    const Vertex centre = p == origin ? plane.on(axis)[0] : plane.join(axis, plane.join(p, origin));
    const Elation translation{plane, centre, axis, p, origin};
    for (const Vertex q : points) {
      if (q == p) continue;
      rows[p][q] += at_origin[translation.image(q)];
      rows[plane.join(axis, plane.join(p, q))][p] += at_origin[translation.image(q)];
    }
  }
}

}  // namespace

Rows elation_rows(const Graph& graph) {
  const std::optional<Incidence> plane = Incidence::of(graph);
  if (!plane) return {};
  Rows rows(graph.order(), Keys(graph.order()));
  std::vector<Vertex> flags_at(graph.order());
  std::size_t flags = 0;
  // An elation of the dual plane has the axis as its centre, so either side gives these flags.
  for (const Vertex centre : plane->sides[0]) {
    for (const Vertex axis : plane->on(centre)) {
      if (!is_transitive(*plane, centre, axis)) continue;
      if (++flags > 2 * graph.max_degree()) return {};
      rows[centre][axis] = rows[axis][centre] = 1;
      ++flags_at[centre];
      ++flags_at[axis];
    }
  }
  for (const int side : {0, 1}) {
    for (const Vertex axis : plane->sides[side]) {
      if (flags_at[axis] == graph.max_degree())
        add_profiles(*plane, axis, plane->sides[1 - side], rows);
    }
  }
  return rows;
}

}  // namespace rsvp::checker
