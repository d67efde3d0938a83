// Sound because an isomorphism takes u to some candidate w of its colour, and then keeps the
// colours that choosing both gives. If none takes u to w, none takes it into w's orbit under B's
// automorphisms. And an isomorphism takes u's orbit under A's automorphisms to as many candidates,
// each of which is then u's image under another. So fewer open candidates than that leave none.
#include <algorithm>
#include <map>

#include "rsvp/checker/endings/endings.hpp"
#include "rsvp/checker/graphs.hpp"

namespace rsvp::checker {
namespace {

/// Within one class, under the symmetries of graph 0 or 1.
std::vector<std::vector<Vertex>> orbits_of(const Coloured& state, Vertex colour, Vertex graph,
                                           const Symmetries& known) {
  std::vector<Edge> links;
  for (const Map* const symmetry : known) {
    if (symmetry->from != graph) continue;
    for (const auto& [v, image] : symmetry->moves) {
      if (state.colour(v) == colour)
        links.emplace_back(state.place(v) - colour, state.place(image) - colour);
    }
  }
  auto orbits = components_of(Graph(state.members(colour).size(), links));
  for (std::vector<Vertex>& orbit : orbits) {
    for (Vertex& member : orbit) member = state.members(colour)[member];
  }
  return orbits;
}

/// Takes back a choice at the end of a scope.
class Choice {
 public:
  Choice(Coloured& state, Vertex v) : state_(state), cuts_(state.cuts()), history_(state.history) {
    state.choose(v);
  }
  Choice(const Choice&) = delete;
  Choice& operator=(const Choice&) = delete;
  ~Choice() {
    state_.undo(cuts_);
    state_.history = history_;
  }

 private:
  Coloured& state_;
  std::size_t cuts_;
  Hash history_;
};

/// Refines, but only for as long as the histories are those of the other graph.
bool follows(Coloured& state, const std::vector<Hash>& histories) {
  for (const Hash history : histories) {
    if (state.history != history) return false;
    state.next_round();
  }
  return true;
}

}  // namespace

void refute_by_split(const Refutation& proof, Coloured& a, Coloured& b, Symmetries known) {
  const Vertex u = proof.subject;
  require(u < a.order(), proof.line, "there is no such vertex");
  std::erase_if(known, [&](const Map* symmetry) {
    const Coloured& state = symmetry->from == 0 ? a : b;
    return std::ranges::any_of(symmetry->moves, [&](Edge move) {
      return state.colour(move.first) != state.colour(move.second);
    });
  });
  for (const Map& symmetry : proof.maps) {
    const Coloured& state = symmetry.from == 0 ? a : b;
    require(holds(symmetry, state, state), proof.line, "a symmetry of this split is none");
    known.push_back(&symmetry);
  }
  const Vertex colour = a.colour(u);
  std::size_t needed = 0;
  for (const std::vector<Vertex>& orbit : orbits_of(a, colour, 0, known))
    needed += std::ranges::count(orbit, u) * orbit.size();
  std::size_t open = b.members(colour).size();

  // Each orbit is tried at one candidate, and those that have a case go first.
  std::map<Vertex, const Refutation*> cases;
  for (const Refutation& one : proof.cases) cases[one.candidate] = &one;
  const auto has_case = [&](Vertex w) { return cases.contains(w); };
  std::vector<std::vector<Vertex>> orbits = orbits_of(b, colour, 1, known);
  for (std::vector<Vertex>& orbit : orbits) std::partition(orbit.begin(), orbit.end(), has_case);
  std::partition(orbits.begin(), orbits.end(),
                 [&](const auto& orbit) { return has_case(orbit[0]); });

  const Choice in_a(a, u);
  std::vector<Hash> histories{a.history};
  while (a.next_round()) histories.push_back(a.history);
  for (const std::vector<Vertex>& orbit : orbits) {
    const Choice in_b(b, orbit[0]);
    if (follows(b, histories)) {
      if (!has_case(orbit[0])) continue;
      refute(*cases[orbit[0]], a, b, known);
    }
    open -= orbit.size();
    if (open < needed) return;
  }
  require(false, proof.line, "this split leaves candidates open");
}

}  // namespace rsvp::checker
