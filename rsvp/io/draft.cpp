#include "rsvp/io/draft.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "rsvp/support/advice.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::input {

void Draft::expect(std::uint64_t vertices, std::uint64_t edges) const {
  const auto check = [&](std::uint64_t count, std::size_t limit, std::string_view what) {
    if (count > std::numeric_limits<std::int32_t>::max()) {
      position_.fail(
          fmt::format("{} {} are more than the 2^31 - 1 that a graph can hold", count, what));
    }
    if (count > limit && !position_.is_trial()) {
      position_.fail(fmt::format("more than {} {}; raise {} to read it", limit, what,
                                 setting(fmt::format("limit-{}", what))));
    }
  };
  check(vertices, position_.options().limits.vertices, "vertices");
  check(edges, position_.options().limits.edges, "edges");
}

void Draft::set_order(std::uint64_t vertices) {
  expect(vertices);
  order_ = static_cast<Vertex>(vertices);
}

void Draft::declare_edges(std::uint64_t count) {
  expect(0, count);
  declared_edges_ = count;
  declared_line_ = position_.line();
}

std::size_t Draft::add(Vertex u, Vertex v) {
  constexpr std::size_t edges_between_polls = 1 << 16;
  if ((edges_.size() + 1) % edges_between_polls == 0 && position_.options().poll)
    position_.options().poll();
  if (edges_.size() >= position_.options().limits.edges) expect(0, edges_.size() + 1);
  const std::size_t line = position_.line();
  if (edges_.empty() || (line != last_line_ + 1 && line != last_line_))
    jumps_.emplace_back(edges_.size(), line);
  if (line == last_line_ && !edges_.empty()) shared_lines_ = true;
  last_line_ = line;
  edges_.emplace_back(u, v);
  return edges_.size() - 1;
}

void Draft::repeat_last_edge(double times) {
  if (times < 1 || times != std::floor(times))
    position_.refuse(
        fmt::format("the entry {} is no number of edges for {}", times, switch_on("multigraph")));
  if (position_.is_trial()) return;
  expect(0, edges_.size() - 1 + static_cast<std::uint64_t>(std::min(times, 0x1p40)));
  edges_.insert(edges_.end(), static_cast<std::size_t>(times) - 1, Edge(edges_.back()));
  shared_lines_ = true;
}

void Draft::renumber(const Mapping& mapping) {
  assert(mapping.size() == order_ && vertex_names.size() == order_ && colours.empty());
  for (auto& [u, v] : edges_) {
    u = mapping[u];
    v = mapping[v];
  }
  std::vector<std::string> names(order_);
  for (Vertex v = 0; v < order_; ++v) names[mapping[v]] = std::move(vertex_names[v]);
  vertex_names = std::move(names);
}

void Draft::renumber_targets(const Mapping& mapping) {
  assert(mapping.size() == order_);
  for (Edge& edge : edges_) edge.second = mapping[edge.second];
}

std::size_t Draft::line_of(std::size_t index) const {
  if (shared_lines_) return jumps_.front().second == last_line_ ? last_line_ : 0;
  const auto after = std::ranges::upper_bound(
      jumps_, index, {}, [](const auto& jump) { return std::size_t{jump.first}; });
  return std::prev(after)->second + (index - std::prev(after)->first);
}

Draft::Irregularities Draft::find_irregularities(const Graph& graph) const {
  // A flag for each ordered pair of neighbours, and one at the end of each list for a loop.
  std::vector<std::size_t> first(graph.order() + 1);
  for (Vertex v = 0; v < graph.order(); ++v) first[v + 1] = first[v] + graph.degree(v) + 1;
  const auto slot = [&](Vertex u, Vertex v) {
    const auto around = graph.neighbours(u);
    return first[u] +
           (u == v ? around.size() : std::ranges::lower_bound(around, v) - around.begin());
  };
  Irregularities found;
  std::vector<bool> listed(first.back());
  std::vector<bool> loop_repeated(graph.order());
  std::optional<std::size_t> repeated_loop;
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    const auto [u, v] = edges_[i];
    if (!listed[slot(u, v)]) {
      listed[slot(u, v)] = true;
    } else if (u == v && !loop_repeated[u]) {
      loop_repeated[u] = true;
      repeated_loop = repeated_loop.value_or(i);
    } else {
      found.repeated = found.repeated.value_or(i);
    }
  }
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    const auto [u, v] = edges_[i];
    if (u == v) continue;
    if (listed[slot(v, u)]) {
      found.has_both_ways = true;
    } else {
      found.one_way = found.one_way.value_or(i);
    }
  }
  // A loop may stand twice only where every edge does.
  const bool lists_edges_twice =
      found.has_both_ways && !found.one_way && !is_directed_ && direction != Direction::directed;
  if (!found.repeated && !lists_edges_twice) found.repeated = repeated_loop;
  return found;
}

void Draft::fail_at_edge(const InputGraph& named, std::size_t index,
                         std::string_view problem) const {
  position_.fail_at(
      line_of(index),
      fmt::format("the edge from {} to {} {}", quote(named.vertex_name(edges_[index].first)),
                  quote(named.vertex_name(edges_[index].second)), problem));
}

void Draft::settle_kind(const InputGraph& named, bool has_edge_attributes) {
  const ReadOptions& options = position_.options();
  is_directed_ = options.directed && direction != Direction::undirected;
  is_multigraph_ = options.multigraph;
  const bool may_be_arcs = direction == Direction::directed || direction == Direction::by_rows;
  Irregularities found;
  if (may_be_arcs || named.graph.size() != edges_.size())
    found = find_irregularities(named.graph.skeleton());

  if (!options.simplify && repeats >= Repeats::parallel) {
    const bool has_opposite_rows = !may_be_arcs && found.has_both_ways && found.one_way;
    is_multigraph_ |= repeats == Repeats::multigraph || found.repeated || has_opposite_rows;
  }
  if (!options.simplify && direction == Direction::directed)
    is_directed_ |= stays_directed || found.one_way || is_multigraph_ || has_edge_attributes;
  if (is_multigraph_) return;

  if (found.repeated) {
    if (!options.simplify && repeats != Repeats::merged) {
      fail_at_edge(named, *found.repeated,
                   fmt::format("is repeated, so this is a multigraph; {} makes parallel edges "
                               "count, and {} merges them",
                               switch_on("multigraph"), switch_on("simplify")));
    }
    position_.warn("repeated edges are merged");
  }
  if (found.one_way && !is_directed_) check_directions(named, *found.one_way, found.has_both_ways);
}

void Draft::check_directions(const InputGraph& named, std::size_t one_way, bool has_both_ways) {
  if (direction == Direction::undirected) return;
  if (direction == Direction::unstated) {
    if (!has_both_ways) return;
    if (is_multigraph_) return position_.warn("rows in opposite directions are parallel edges");
  }
  if (!position_.options().simplify) {
    fail_at_edge(named, one_way,
                 fmt::format("has no reverse, so this may be a directed graph; {} makes "
                             "directions count, and {} ignores them",
                             switch_on("directed"), switch_on("simplify")));
  }
  position_.warn("directions are ignored");
}

void Draft::check_count(const Graph& graph) const {
  if (!declared_edges_ || declared_edges_ == edges_.size() || declared_edges_ == graph.size())
    return;
  if (position_.options().multigraph && 2 * *declared_edges_ == edges_.size()) return;
  position_.fail_at(
      declared_line_,
      fmt::format("{} edges are declared but {} follow{}", *declared_edges_, edges_.size(),
                  edges_.size() < declared_edges_ ? "; the file may be cut off" : ""));
}

/// A format's own colours are an attribute like any other once the options name or waive them.
void Draft::settle_colours() {
  if (colours.empty()) return;
  const Standing standing = standing_of(Item::vertex, Declared::part, position_.options());
  if (standing == Standing::counts) return;
  const std::vector<Colour> own = std::exchange(colours, {});
  LabelValues* const values = vertex_labels.offer_only("colour");
  for (Vertex v = 0; values != nullptr && v < order_; ++v) values->set(v, std::to_string(own[v]));
}

InputGraph Draft::finish() {
  assert(vertex_names.empty() || vertex_names.size() == order_);
  InputGraph named{.vertex_names = std::move(vertex_names), .first_vertex = first_vertex};
  Provenance& read = named.provenance;
  settle_colours();
  Labels::Sorted of_vertices = vertex_labels.finish(order_, read.absent_labels);
  Labels::Sorted of_edges = edge_labels.finish(edges_.size(), read.absent_labels);
  if (colours.empty()) colours = std::move(of_vertices.colours);

  named.graph = Graph(order_, edges_, colours);
  read.vertices = order_;
  read.edges = named.graph.size();
  read.vertex_attributes = std::move(of_vertices.keys);
  read.edge_attributes = std::move(of_edges.keys);
  read.graph_class = std::move(graph_class);
  if (position_.options().keeps_lines) read.line = whole_line;
  check_count(named.graph.skeleton());
  settle_kind(named, !of_edges.counted.empty());

  GraphLists rows{.order = order_,
                  .colours = std::move(colours),
                  .is_directed = is_directed_,
                  .is_multigraph = is_multigraph_,
                  .vertex_attributes = std::move(of_vertices.counted),
                  .edge_attributes = std::move(of_edges.counted)};
  const bool has_attributes = !rows.vertex_attributes.empty() || !rows.edge_attributes.empty();
  if (is_directed_ || is_multigraph_ || has_attributes) label(named, rows);
  if (of_vertices.open.empty() && of_edges.open.empty()) return named;

  std::ranges::move(of_vertices.open, std::back_inserter(rows.vertex_attributes));
  std::ranges::move(of_edges.open, std::back_inserter(rows.edge_attributes));
  read.with_open = std::make_shared<LabelledGraph>(finest_graph(named, std::move(rows)));
  return named;
}

}  // namespace rsvp::input
