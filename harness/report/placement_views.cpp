#include "harness/report/placement_views.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/methods/registry.hpp"
#include "harness/report/diagrams.hpp"
#include "harness/results/hierarchy.hpp"
#include "harness/results/tables.hpp"

namespace rsvp::harness {
namespace {

std::string group_text(const Placement& placement, const std::vector<std::size_t>& group) {
  std::vector<std::string> names;
  names.reserve(group.size());
  for (const std::size_t method : group) names.push_back(title_of(placement.methods[method]));
  return fmt::format("{}", fmt::join(names, " = "));
}

std::string witness_cell(const PairRecord* pair) {
  return pair == nullptr ? "" : witness_text(*pair);
}

}  // namespace

std::string witness_text(const PairRecord& pair) {
  const std::string name = pair.number ? fmt::format(" #{}", *pair.number) : ": " + pair.label();
  return fmt::format("{}{} ({} vertices)", pair.family, name,
                     std::max(pair.vertices, pair.vertices_b));
}

Grid placement_view(const Placement& placement) {
  Grid grid{.title = "Pairs that the row's method separates and the column's misses",
            .columns = {{.name = "method", .is_text = true}}};
  for (const std::size_t a : placement.reading_order) {
    grid.columns.push_back({.name = title_of(placement.methods[a])});
    std::vector<std::string>& row = grid.rows.emplace_back(1, title_of(placement.methods[a]));
    for (const std::size_t b : placement.reading_order) {
      const Comparison& one = placement.table[a][b];
      row.push_back(a == b || one.pairs == 0 ? "-" : std::to_string(one.only_a));
      if (a != b && one.is_partial()) row.back() += fmt::format(" of {}", one.pairs);
    }
  }
  grid.notes = {"A 0 means that the column's method separates all that the row's does."};
  const auto has_partial = [](const auto& row) {
    return std::ranges::any_of(row, &Comparison::is_partial);
  };
  if (std::ranges::any_of(placement.table, has_partial)) {
    grid.notes.push_back(fmt::format("\"Of n\" means that both finished only n of the {} pairs.",
                                     placement.table[0][0].all_pairs));
  }
  return grid;
}

Grid standing_view(const PlacedRun& run, const std::string& name) {
  const std::string title = title_of(name);
  Grid grid{.title = fmt::format("Where {} stands, on these pairs", title),
            .columns = {{.name = "against", .is_text = true},
                        {.name = title + " is", .is_text = true},
                        {.name = "pairs"},
                        {.group = "only " + title, .name = "pairs"},
                        {.group = "only " + title, .name = "smallest", .is_text = true},
                        {.group = "only the other", .name = "pairs"},
                        {.group = "only the other", .name = "smallest", .is_text = true}}};
  for (const std::size_t other : run.placement.reading_order) {
    if (run.placement.methods[other] == name) continue;
    const Comparison one = compare_methods(run, name, run.placement.methods[other]);
    grid.rows.push_back({title_of(one.b), one.relation_text(), std::to_string(one.pairs),
                         std::to_string(one.only_a), witness_cell(one.witness_a),
                         std::to_string(one.only_b), witness_cell(one.witness_b)});
  }
  return grid;
}

std::vector<std::string> order_notes(const Placement& placement) {
  const Hierarchy hierarchy = hierarchy_of(placement);
  std::vector<std::string> notes;
  for (std::size_t group = 0; group < hierarchy.groups.size(); ++group) {
    std::vector<std::string> below;
    for (const auto [upper, lower] : hierarchy.covers) {
      if (upper != group) continue;
      const Comparison& link =
          placement.table[hierarchy.groups[upper][0]][hierarchy.groups[lower][0]];
      below.push_back(group_text(placement, hierarchy.groups[lower]) + link.extent());
    }
    const std::string name = group_text(placement, hierarchy.groups[group]);
    if (!below.empty()) {
      notes.push_back(fmt::format("{} is directly above {}.", name, fmt::join(below, ", ")));
    } else if (hierarchy.groups[group].size() > 1) {
      const std::size_t first = hierarchy.groups[group][0];
      notes.push_back(name + placement.table[first][first].extent() + '.');
    }
  }
  std::ranges::move(left_out_notes(placement), std::back_inserter(notes));
  return notes;
}

std::vector<std::string> left_out_notes(const Placement& placement) {
  std::vector<std::string> relations;
  for (const Comparison& one : hierarchy_of(placement).left_out) {
    relations.push_back(fmt::format("{} {} {} on {}", title_of(one.a),
                                    one.relation() == Relation::equal ? "equals" : "is above",
                                    title_of(one.b), counted(one.pairs, "pair")));
  }
  if (relations.empty()) return {};
  return {fmt::format(
      "These are left out of the order, because the methods finished different pairs: {}.",
      fmt::join(relations, "; "))};
}

Grid whole_placement_view(const Placement& placement) {
  Grid view = placement_view(placement);
  std::ranges::move(order_notes(placement), std::back_inserter(view.notes));
  return view;
}

Gallery witness_gallery(const PlacedRun& run) {
  constexpr std::size_t most_drawn_witnesses = 18;
  const auto is_drawable = [](const LabelledGraph* graph) {
    return graph != nullptr && graph->coloured().order() <= most_drawn_vertices;
  };
  Gallery gallery{.title = "The smallest witnesses"};
  for (const PairRecord* const pair : run.placement.witnesses()) {
    const LabelledGraph* const a = witness_graph(run, pair->family, pair->a);
    const LabelledGraph* const b = witness_graph(run, pair->family, pair->b);
    if (!is_drawable(a) || !is_drawable(b)) continue;
    std::vector<std::string> separating;
    std::vector<std::string> missing;
    for (const std::string& method : run.placement.methods) {
      if (const std::optional<bool> separates = is_correct(*pair, method))
        (*separates ? separating : missing).push_back(title_of(method));
    }
    gallery.exhibits.push_back(
        {.svgs = graph_drawing(a->coloured(), pair->a) + graph_drawing(b->coloured(), pair->b),
         .subject = witness_text(*pair),
         .lines = {"", fmt::format("Separated by {}.", fmt::join(separating, ", ")),
                   fmt::format("Missed by {}.", fmt::join(missing, ", "))}});
    if (gallery.exhibits.size() == most_drawn_witnesses) break;
  }
  return gallery;
}

}  // namespace rsvp::harness
