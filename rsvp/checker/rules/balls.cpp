// Sound because an isomorphism keeps distances.
#include "rsvp/checker/rules/rules.hpp"

namespace rsvp::checker {

void balls(Coloured& state, Vertex radius) {
  const Vertex order = state.order();
  Keys keys(order);
  std::vector<Vertex> last_centre(order, order);
  std::vector<std::pair<Vertex, Vertex>> ball;  // Vertices, with their distances.
  for (Vertex centre = 0; centre < order; ++centre) {
    ball.assign(1, {centre, 0});
    last_centre[centre] = centre;
    for (std::size_t next = 0; next < ball.size(); ++next) {
      const auto [v, distance] = ball[next];
      keys[centre] += hash(distance, state.colour(v));
      if (distance == radius || ball.size() == order) continue;
      for (const Vertex w : state.graph().neighbours(v)) {
        if (last_centre[w] != centre) ball.emplace_back(w, distance + 1);
        last_centre[w] = centre;
      }
    }
  }
  state.divide(keys);
}

}  // namespace rsvp::checker
