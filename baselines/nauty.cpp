#include "baselines/nauty_graph.hpp"

#include <array>
#include <bit>

#include <gmpxx.h>
#include <nautinv.h>

#include "rsvp/graph/refinement.hpp"

namespace rsvp::baselines {
namespace {

// Canonical forms compare only under the same options, so each choice of a vertex invariant rests
// on what isomorphic graphs share.

bool is_regular(const Graph& graph) {
  std::size_t ends = 0;
  for (Vertex v = 0; v < graph.order(); ++v) ends += graph.degree(v);
  return ends == std::size_t{graph.order()} * graph.max_degree();
}

/// Refinement gets nowhere on a Hadamard graph: nauty takes many seconds at 128 vertices, and
/// hundredths with `cellquads`. That invariant costs n^4, so it has this one use.
bool has_hadamard_degrees(const Graph& graph) {
  const std::size_t order = graph.order();
  return order >= 64 && order <= 256 && 4 * std::size_t{graph.max_degree()} == order + 4 &&
         is_regular(graph);
}

/// The graph of a Latin square of order q has q^2 vertices of degree 3(q - 1), and that of a
/// Steiner triple system on v points v(v - 1)/6 of degree 3(v - 3)/2. Their 4-cliques, which
/// `cellcliq` counts, show the subsquares and subsystems.
bool has_design_degrees(const Graph& graph) {
  const std::size_t order = graph.order();
  const std::size_t third = graph.max_degree() / 3;
  const std::size_t side = third + 1;
  const std::size_t points = 2 * third + 3;
  const bool fits = order == side * side || 6 * order == points * (points - 1);
  return order >= 50 && order <= 4096 && graph.max_degree() % 3 == 0 && fits && is_regular(graph);
}

/// In a sparse graph that refinement leaves in large cells, `distances` spares a search from each
/// vertex of a cell.
bool is_sparse_and_uniform(const Graph& graph) {
  constexpr std::size_t most_mean_degree = 16;
  constexpr std::size_t least_mean_cell = 16;
  const std::size_t order = graph.order();
  return order >= 100 && 2 * graph.size() <= most_mean_degree * order &&
         least_mean_cell * stable_colouring(graph).classes <= order;
}

/// A join of many strongly regular graphs lacks few edges. Its independent sets, which `cellind`
/// counts, are then few, and tell the parts apart.
bool is_nearly_complete(const Graph& graph) {
  const std::size_t order = graph.order();
  const std::size_t missing = order - 1 - graph.max_degree();
  return order <= 4096 && missing >= 4 && missing <= 32 && 3 * missing <= order &&
         is_regular(graph);
}

enum class Wanted { labelling, group };

/// nauty's own figure is rounded, and its hooks take no argument of ours.
thread_local mpz_class group_order;

/// `index` is the length of the orbit of the vertex that the first path fixes at this level.
void multiply_order(int* /*lab*/, int* /*ptn*/, int /*level*/, int* /*orbits*/, statsblk* /*stats*/,
                    int /*vertex*/, int index, int /*cell_size*/, int /*cells*/, int /*children*/,
                    int /*order*/) {
  group_order *= index;
}

void set_options(optionblk& options, Wanted wanted) {
  options.getcanon = wanted == Wanted::labelling ? TRUE : FALSE;
  options.defaultptn = FALSE;
  if (wanted == Wanted::group) options.userlevelproc = multiply_order;
}

struct DenseInvariant {
  decltype(optionblk::invarproc) procedure;
  int level;  ///< In the search tree, whose root is 1.
  int argument = 0;
};

void search_densely(NautyGraph& sparse, Wanted wanted, const DenseInvariant& invariant) {
  const int n = sparse.input.nv;
  const int m = SETWORDSNEEDED(n);
  std::vector<setword> dense(static_cast<std::size_t>(m) * n);
  std::vector<setword> canonical(dense.size());
  int words = 0;
  sg_to_nauty(&sparse.input, dense.data(), m, &words);
  DEFAULTOPTIONS_GRAPH(options);
  set_options(options, wanted);
  options.invarproc = invariant.procedure;
  options.mininvarlevel = options.maxinvarlevel = invariant.level;
  options.invararg = invariant.argument;
  statsblk stats;
  densenauty(dense.data(), sparse.lab.data(), sparse.ptn.data(), sparse.orbits.data(), &options,
             &stats, m, n, canonical.data());
}

/// Leaves the labelling and the orbits in `sparse`, which holds the graph.
void search(const Graph& graph, NautyGraph& sparse, Wanted wanted) {
  if (has_hadamard_degrees(graph))
    return search_densely(sparse, wanted, {.procedure = cellquads, .level = 2});
  if (has_design_degrees(graph))
    return search_densely(sparse, wanted, {.procedure = cellcliq, .level = 1, .argument = 4});
  if (is_nearly_complete(graph))
    return search_densely(sparse, wanted, {.procedure = cellind, .level = 1, .argument = 4});
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  set_options(options, wanted);
  if (is_sparse_and_uniform(graph)) {
    constexpr int radius = 4;
    options.invarproc = distances_sg;
    options.mininvarlevel = options.maxinvarlevel = 1;
    options.invararg = radius;
  }
  statsblk stats;
  sparsenauty(&sparse.input, sparse.lab.data(), sparse.ptn.data(), sparse.orbits.data(), &options,
              &stats, &sparse.canonical);
}

}  // namespace

Mapping nauty_labelling(const Graph& graph) {
  if (graph.order() == 0) return {};
  NautyGraph sparse(graph);
  search(graph, sparse, Wanted::labelling);
  return sparse.labelling();
}

Group nauty_group(const Graph& graph) {
  if (graph.order() == 0) return {};
  NautyGraph sparse(graph);
  group_order = 1;
  search(graph, sparse, Wanted::group);
  return {group_order.get_str(), {sparse.orbits.begin(), sparse.orbits.end()}};
}

std::size_t nauty_refinement(const Graph& graph) {
  if (graph.order() == 0) return 0;
  NautyGraph sparse(graph);
  const int n = sparse.input.nv;
  const int m = SETWORDSNEEDED(n);
  std::vector<setword> active(m);
  int cells = 0;
  for (int i = 0; i < n; ++i) {
    if (i != 0 && sparse.ptn[i - 1] != 0) continue;
    ADDELEMENT0(active.data(), i);
    ++cells;
  }
  int code = 0;
  refine_sg(reinterpret_cast<::graph*>(&sparse.input), sparse.lab.data(), sparse.ptn.data(), 0,
            &cells, sparse.orbits.data(), active.data(), &code, m, n);
  return cells;
}

std::string nauty_version() {
  return NAUTYVERSION;
}

}  // namespace rsvp::baselines
