// How a draft's rows become a labelled graph. A row may repeat an edge, or list it in its other
// direction, and only in a multigraph is a repeat an edge of its own.
#include <numeric>

#include <fmt/format.h>

#include "rsvp/io/draft.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::input {
namespace {

/// Rows with the same ends come together, and among them those with the same labels.
std::vector<std::size_t> sorted_rows(const GraphLists& rows) {
  std::vector<std::size_t> sorted(rows.edges.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::stable_sort(
      sorted, [&](std::size_t i, std::size_t j) { return std::is_lt(rows.compare_edges(i, j)); });
  return sorted;
}

/// Gives the lists their edges, each of which starts at its lower end unless it is an arc.
void set_ends(GraphLists& rows, std::span<const Edge> as_listed) {
  rows.edges.clear();
  for (const auto& [u, v] : as_listed)
    rows.edges.push_back(rows.is_directed || u < v ? Edge(u, v) : Edge(v, u));
}

struct DistinctRows {
  std::vector<std::size_t> kept;
  std::size_t joined_pairs = 0;
  std::optional<std::size_t> clash;  ///< A row with an earlier one's ends and other labels.
};

DistinctRows distinct_rows(const GraphLists& rows) {
  DistinctRows distinct;
  std::vector<std::size_t>& kept = distinct.kept;
  for (const std::size_t row : sorted_rows(rows)) {
    if (kept.empty() || rows.edges[kept.back()] != rows.edges[row]) {
      ++distinct.joined_pairs;
    } else if (std::is_eq(rows.compare_edges(kept.back(), row))) {
      continue;
    } else if (!distinct.clash) {
      distinct.clash = std::max(kept.back(), row);
    }
    kept.push_back(row);
  }
  return distinct;
}

struct PairedRows {
  std::vector<std::size_t> halved;  ///< One of each row and its reverse, if all have one.
  std::optional<std::size_t> one_way;
  bool has_both_ways = false;
};

PairedRows paired_rows(const GraphLists& rows, std::span<const Edge> as_listed) {
  const std::vector<std::size_t> sorted = sorted_rows(rows);
  const auto rises = [&](std::size_t row) { return as_listed[row].first < as_listed[row].second; };
  PairedRows paired;
  for (auto first = sorted.begin(), end = first; first != sorted.end(); first = end) {
    while (end != sorted.end() && std::is_eq(rows.compare_edges(*first, *end))) ++end;
    const bool is_loop = as_listed[*first].first == as_listed[*first].second;
    const std::ptrdiff_t rising = std::count_if(first, end, rises);
    const std::ptrdiff_t falling = end - first - rising;
    paired.halved.insert(paired.halved.end(), first, is_loop ? end : first + rising);
    paired.has_both_ways |= rising != 0 && falling != 0;
    if (rising != falling && !is_loop && !paired.one_way) paired.one_way = *first;
  }
  return paired;
}

}  // namespace

void Draft::label(InputGraph& named, GraphLists rows) {
  set_ends(rows, edges_);
  const bool is_each_row_an_edge =
      is_directed_ || (repeats >= Repeats::parallel && direction == Direction::undirected);
  if (!is_multigraph_) {
    const DistinctRows distinct = distinct_rows(rows);
    if (distinct.clash && !position_.options().simplify) {
      fail_at_edge(
          named, *distinct.clash,
          fmt::format("is listed with two labels; {} makes directions count, {} makes it two "
                      "edges, and {} gives it both",
                      switch_on("directed"), switch_on("multigraph"), switch_on("simplify")));
    }
    rows.is_multigraph = distinct.clash.has_value();
    rows.keep_edges(distinct.kept);
    named.provenance.edges = distinct.joined_pairs;
  } else if (!is_each_row_an_edge) {
    const PairedRows paired = paired_rows(rows, edges_);
    if (paired.one_way) {
      check_directions(named, *paired.one_way, paired.has_both_ways);
    } else if (paired.has_both_ways) {
      if (direction == Direction::unstated || direction == Direction::undirected)
        position_.warn("every edge is listed in both directions, so two such rows are one edge");
      rows.keep_edges(paired.halved);
    }
  }
  if (is_multigraph_) named.provenance.edges = rows.edges.size();
  named.graph = LabelledGraph(std::move(rows));
}

// An open attribute may differ between two rows that are one edge without it. That is no fault yet,
// so the rows are kept apart: as arcs, or as parallel edges if directions are waived.
LabelledGraph Draft::finest_graph(const InputGraph& named, GraphLists rows) const {
  const auto make_arcs = [&] {
    rows.is_directed = true;
    set_ends(rows, edges_);
  };
  set_ends(rows, edges_);
  if (!is_multigraph_) {
    DistinctRows distinct = distinct_rows(rows);
    if (distinct.clash && !position_.options().simplify) {
      make_arcs();
      distinct = distinct_rows(rows);
    }
    rows.is_multigraph = distinct.clash.has_value();
    rows.keep_edges(distinct.kept);
  } else if (named.graph.size() < edges_.size()) {
    const PairedRows paired = paired_rows(rows, edges_);
    if (paired.one_way) {
      make_arcs();
    } else {
      rows.keep_edges(paired.halved);
    }
  }
  return LabelledGraph(std::move(rows));
}

}  // namespace rsvp::input
