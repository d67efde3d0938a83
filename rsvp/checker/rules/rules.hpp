#pragma once

#include "rsvp/checker/coloured.hpp"

/// A rule treats one graph. It is sound if it has the property that `Coloured` states, so it never
/// matters whether a rule loses information, or whether the colours are stable.
namespace rsvp::checker {

void flip(Coloured& state);
void trees(Coloured& state);
void twins(Coloured& state);
void paths(Coloured& state);
void modules(Coloured& state);
void balls(Coloured& state, Vertex radius);
void rsvp_values(Coloured& state);
void quadruples(Coloured& state);

/// Each is empty unless the graph is a plane that suits it.
Rows sign_rows(const Graph& graph);
Rows elation_rows(const Graph& graph);

/// Replaces the graph by one with these edges and keys, and without the vertices that go.
void simplify(Coloured& state, const std::vector<Edge>& edges, const std::vector<bool>& goes,
              const Keys& keys);

}  // namespace rsvp::checker
