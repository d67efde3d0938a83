#include "rsvp/engine/symmetry/leaves.hpp"

#include "rsvp/engine/symmetry/small_cells.hpp"

namespace rsvp::engine {
namespace {

/// Whether the vertices that share their cells form several components, of which none has most of
/// them. Edges count only between cells that are not joined completely. This is how the modules of
/// a product come apart, once the graph between them is fixed.
bool falls_apart(const Partition& partition, Budget& budget) {
  const Graph& graph = partition.graph();
  const auto size_at = [&](Vertex v) { return partition.size(partition.cell_of(v)); };
  std::vector<bool> is_done(graph.order());
  std::size_t open = 0;
  for (Vertex v = 0; v < graph.order(); ++v) {
    is_done[v] = size_at(v) == 1;
    open += is_done[v] ? 0 : 1;
  }
  std::vector<Vertex> joined(graph.order());  // How many in each cell the present vertex sees.
  std::vector<Vertex> component;
  for (Vertex start = 0; start < graph.order(); ++start) {
    if (is_done[start]) continue;
    is_done[start] = true;
    component = {start};
    for (std::size_t next = 0; next < component.size(); ++next) {
      const Vertex v = component[next];
      budget.spend(1 + 2 * graph.degree(v));
      joined[partition.cell_of(v)] = 1;
      for (const Vertex w : graph.neighbours(v)) ++joined[partition.cell_of(w)];
      for (const Vertex w : graph.neighbours(v)) {
        if (is_done[w] || joined[partition.cell_of(w)] == size_at(w)) continue;
        is_done[w] = true;
        component.push_back(w);
      }
      for (const Vertex w : graph.neighbours(v)) joined[partition.cell_of(w)] = 0;
      joined[partition.cell_of(v)] = 0;
      if (4 * component.size() > 3 * open) return false;
    }
  }
  return true;
}

}  // namespace

Vertex largest_cell(const Partition& partition) {
  Vertex largest = 0;
  for (Vertex cell = 0; cell < partition.graph().order(); cell += partition.size(cell)) {
    if (partition.size(cell) > partition.size(largest)) largest = cell;
  }
  return largest;
}

Colouring cell_colours(const Partition& partition) {
  Colouring colours(partition.graph().order());
  for (Vertex v = 0; v < colours.size(); ++v) colours[v] = partition.cell_of(v);
  return colours;
}

std::optional<Analysis> analyse_leaf(const Partition& partition, Wanted wanted, Budget& budget) {
  budget.spend(partition.graph().order());
  if (partition.is_discrete()) return Analysis{.order = partition.vertices()};
  // Without a choice, the analysis of the whole would only come back here.
  const bool has_choice = !partition.new_cells().empty();
  if (has_choice && falls_apart(partition, budget))
    return analyse(partition.graph(), cell_colours(partition), {.generators = wanted.generators},
                   budget);
  std::optional<Analysis> analysis = analyse_small_cells(partition, budget);
  if (analysis && !wanted.generators) analysis->generators.clear();
  return analysis;
}

}  // namespace rsvp::engine
