#include <fmt/format.h>

#include "harness/methods/group_order.hpp"
#include "harness/report/grid.hpp"
#include "harness/report/views.hpp"

namespace rsvp::harness {
namespace {

std::string optional_text(std::optional<std::size_t> count) {
  return count ? std::to_string(*count) : "";
}

std::string verdict_text(const PairRecord& pair, const Cell& cell) {
  if (pair.is_undecided_by(cell.method)) return "undecided";
  return cell.verdict ? name_of(*cell.verdict) : "";
}

}  // namespace

Grid table_sheet(const Table& table) {
  Grid grid = sheet({"class", "title", "origin", "pairs", "method", "correct", "wrong",
                     "unfinished", "paper", "agreement"});
  for (const TableRow& row : table.rows) {
    for (const Score& score : row.scores) {
      add_row(grid, row.family.id, row.family.title, row.family.origin, row.pairs.size(),
              score.method, score.correct, score.wrong, score.unfinished,
              score.paper ? fmt::format("{}", *score.paper) : "",
              score.paper ? score.agreement() : "");
    }
  }
  return grid;
}

Grid summary_sheet(const Run& run) {
  Grid grid = sheet({"family", "group", "method", "pairs", "separated", "unfinished",
                     "median_seconds", "graphs", "classes", "most_correct", "unseparated_pairs"});
  for (const FamilyRecord& family : run.families()) {
    for (const auto& [name, members] : summary_groups(pairs_of(run, family.id))) {
      for (const std::string& method : run.columns()) {
        const Tally counts = tally(members, method);
        add_row(grid, family.id, name, method, members.size(), counts.separated, counts.unfinished,
                counts.median_seconds ? seconds_cell(*counts.median_seconds) : "", "", "", "", "");
      }
    }
  }
  for (const CollectionRecord& collection : run.collections) {
    for (const ClassCount& count : collection.counts) {
      add_row(grid, collection.family, collection.name, count.method, "", "", count.unfinished, "",
              collection.graphs, count.classes, optional_text(count.most_correct),
              separation_of(collection, count.method).unseparated());
    }
  }
  return grid;
}

Grid placement_sheet(const Placement& placement) {
  Grid grid = sheet({"a", "b", "relation", "pairs", "only_a", "only_b", "neither", "witness_family",
                     "witness_first", "witness_second"});
  for (const std::vector<Comparison>& row : placement.table) {
    for (const Comparison& one : row) {
      if (one.a == one.b) continue;
      const PairRecord witness = one.witness_a != nullptr ? *one.witness_a : PairRecord();
      add_row(grid, one.a, one.b, one.relation_text(), one.pairs, one.only_a, one.only_b,
              one.neither, witness.family, witness.a, witness.b);
    }
  }
  return grid;
}

Grid graphs_sheet(const Run& run) {
  Grid grid = sheet({"family", "graph", "vertices", "edges", "group_order", "orbits", "method",
                     "status", "seconds", "peak_bytes", "correct"});
  for (const GraphRecord& graph : run.graphs) {
    const bool has_group = !graph.group_order.empty();
    for (const GraphCell& cell : graph.cells) {
      const std::optional<bool> is_right = cell.check.is_correct;
      add_row(grid, graph.family, graph.name, graph.vertices, graph.edges,
              has_group ? GroupOrder(graph.group_order).brief() : "",
              graph.orbits == 0 ? "" : std::to_string(graph.orbits), cell.method,
              name_of(cell.status.value_or(Status::skipped)), seconds_cell(cell.seconds()),
              cell.peak_bytes, is_right ? fmt::format("{}", *is_right) : "");
    }
  }
  return grid;
}

Grid pairs_sheet(const Run& run) {
  Grid grid =
      sheet({"family", "a", "b", "vertices", "edges", "origin", "truth", "truth_source", "method",
             "status", "verdict", "seconds", "peak_bytes", "stage", "number", "claim", "correct"});
  for (const PairRecord& pair : run.pairs) {
    for (const Cell& cell : pair.cells) {
      const std::optional<bool> is_right = is_claim_correct(cell, pair.truth);
      add_row(grid, pair.family, pair.a, pair.b, pair.vertices, pair.edges, pair.origin,
              name_of(pair.truth), name_of(pair.truth_source), cell.method, name_of(cell.status),
              verdict_text(pair, cell), seconds_cell(cell.seconds), cell.peak_bytes, cell.stage,
              optional_text(pair.number), cell.claim ? name_of(*cell.claim) : "",
              is_right ? fmt::format("{}", *is_right) : "");
    }
  }
  return grid;
}

}  // namespace rsvp::harness
