#include "rsvp/checker/rules/rules.hpp"

#include "rsvp/checker/graphs.hpp"
#include "rsvp/checker/syntax.hpp"

namespace rsvp::checker {
namespace {

void refine_by(Coloured& state, const Rows& rows) {
  if (!rows.empty()) state.refine_by_rows([&](Vertex v) { return rows[v]; });
}

/// Sound because an isomorphism that takes u to w takes the row of u to that of w.
void keep_plane_rows(Coloured& state) {
  Rows rows = sign_rows(state.graph());
  const Rows more = elation_rows(state.graph());
  state.history = hash(state.history, rows.size());
  for (Vertex u = 0; u < more.size(); ++u) {
    for (Vertex v = 0; v < more.size(); ++v) rows[u][v] = hash(rows[u][v], more[u][v]);
  }
  if (!rows.empty()) state.rows = std::make_shared<Rows>(std::move(rows));
}

}  // namespace

void simplify(Coloured& state, const std::vector<Edge>& edges, const std::vector<bool>& goes,
              const Keys& keys) {
  std::vector<Vertex> kept;
  for (Vertex v = 0; v < state.order(); ++v) {
    if (!goes[v]) kept.push_back(v);
  }
  const Hash past = hash(state.history, components_of(state.graph()).size());
  state = induced(Graph(state.order(), edges), kept, keys, past);
}

void Rule::apply_to(Coloured& state) const {
  if (name == "flip") return flip(state);
  if (name == "trees") return trees(state);
  if (name == "twins") return twins(state);
  if (name == "paths") return paths(state);
  if (name == "modules") return modules(state);
  if (name == "rows") return keep_plane_rows(state);
  if (name == "balls") balls(state, radius);
  if (name == "rsvp") rsvp_values(state);
  if (name == "signs") refine_by(state, sign_rows(state.graph()));
  if (name == "elations") refine_by(state, elation_rows(state.graph()));
  if (name == "quadruples") quadruples(state);
  state.refine();
}

}  // namespace rsvp::checker
