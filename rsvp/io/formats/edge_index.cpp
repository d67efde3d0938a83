// PyTorch Geometric's edge_index: a row of sources and a row of targets. The vertices are 0 to the
// highest index.
#include "rsvp/io/formats/edge_index.hpp"

#include <numeric>

#include <fmt/format.h>

namespace rsvp::formats {
namespace {

using Indices = std::vector<Vertex>;

Indices parse_indices(std::span<const std::string_view> fields, Reading& reading) {
  const Draft limits(reading);
  limits.expect(0, fields.size());
  Indices row;
  for (const std::string_view field : fields) {
    const auto index = parse_index(field);
    if (!index) reading.fail("expected a vertex's number, found " + quote(field));
    limits.expect(*index);
    row.push_back(static_cast<Vertex>(*index));
  }
  return row;
}

/// pandas numbers the columns in a row above, and perhaps the two rows under a blank corner.
std::vector<Indices> read_index_rows(Reading& reading) {
  Rows rows(reading, reading.opening.layout());
  std::vector<Indices> all;
  bool has_corner = false;
  while (all.size() < 4 && rows.next()) {
    has_corner |= all.empty() && rows.fields()[0].empty();
    all.push_back(parse_indices(std::span(rows.fields()).subspan(has_corner ? 1 : 0), reading));
  }
  Indices numbers(all.empty() ? 0 : all[0].size());
  std::iota(numbers.begin(), numbers.end(), 0);
  const bool has_header = all.size() == 3 && all[0] == numbers && numbers.size() >= 4 &&
                          reading.opening.layout().separator != ' ';
  if (has_header) all.erase(all.begin());
  if (all.size() != 2 || (has_corner && !has_header)) reading.fail("an edge_index has two rows");
  return all;
}

/// Two short rows are more likely two weighted edges.
Evidence weigh_edge_index(const Draft& draft, const Reading& reading) {
  const std::size_t width = draft.edges().size();
  if (width >= 5) return Evidence::strong;
  std::vector<Edge> arcs = draft.edges();
  std::ranges::sort(arcs);
  const bool has_loop = std::ranges::any_of(arcs, [](Edge arc) { return arc.first == arc.second; });
  const bool is_simple = !has_loop && std::ranges::adjacent_find(arcs) == arcs.end();
  const bool is_symmetric = std::ranges::all_of(arcs, [&](Edge arc) {
    return std::ranges::binary_search(arcs, Edge(arc.second, arc.first));
  });
  if (width == 4 && is_simple && is_symmetric) return Evidence::strong;
  const bool is_plausible = width == 4 ? draft.order() <= 4 * width
                                       : width == 3 && is_simple && draft.order() <= 2 * width;
  if (!is_plausible) reading.fail("the rows are too short for an edge_index");
  return Evidence::fair;
}

Evidence read_edge_index(Reading& reading) {
  const std::vector<Indices> rows = read_index_rows(reading);
  const Indices& sources = rows[0];
  const Indices& targets = rows[1];
  if (sources.size() >= 5) reading.claim(Evidence::resemblance);
  if (sources.size() != targets.size())
    reading.fail(
        fmt::format("there are {} sources but {} targets", sources.size(), targets.size()));
  Draft draft(reading);
  for (std::size_t i = 0; i < sources.size(); ++i) draft.add(sources[i], targets[i]);
  infer_order(draft, reading);
  const Evidence evidence =
      reading.is_contested() ? weigh_edge_index(draft, reading) : Evidence::strong;
  // Rows of 0 and 1 are the start of a matrix.
  if (reading.is_contested() && draft.order() <= 2)
    reading.fail("there are too few vertices for so many edges");
  reading.emit(draft);
  return evidence;
}

}  // namespace

void infer_order(Draft& draft, Position& position) {
  std::uint64_t order = 0;
  for (const auto& [u, v] : draft.edges())
    order = std::max<std::uint64_t>(order, std::uint64_t{1} + std::max(u, v));
  draft.set_order(order);
  draft.direction = Direction::by_rows;
  if (position.is_trial()) return;
  std::vector<bool> is_used(order);
  for (const auto& [u, v] : draft.edges()) is_used[u] = is_used[v] = true;
  if (std::ranges::count(is_used, false) != 0) {
    position.warn(
        "indices count from 0, and those below the highest that no edge uses are isolated "
        "vertices");
  }
}

const FileFormat edge_index_format{.id = Format::edge_index,
                                   .name = "edge-index",
                                   .title = "an edge_index of two rows",
                                   .readers = {read_edge_index},
                                   .is_tried = true};

}  // namespace rsvp::formats
