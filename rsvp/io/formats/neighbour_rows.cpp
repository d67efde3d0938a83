// Neighbours alone: the k-th row lists those of the k-th vertex, as a list of lists or a table of
// a regular graph does. Only its symmetry tells it from an edge list, so that is required.
#include <limits>

#include <fmt/format.h>

#include "rsvp/io/formats/file_format.hpp"
#include "rsvp/io/symmetry.hpp"

namespace rsvp::formats {
namespace {

template <Vertex FirstVertex>
Evidence read_neighbour_rows(Reading& reading) {
  Rows rows(reading, reading.opening.layout());
  Draft draft(reading);
  draft.first_vertex = FirstVertex;
  Symmetry symmetry;
  std::uint64_t highest = 0;
  while (rows.next()) {
    const Vertex u = draft.order();
    draft.set_order(u + 1);
    for (const std::string_view field : rows.fields()) {
      const auto number = parse_index(field);
      if (!number || *number - FirstVertex >= std::numeric_limits<std::int32_t>::max())
        reading.fail("expected a vertex's number, found " + quote(field));
      const auto v = static_cast<Vertex>(*number - FirstVertex);
      if (v == u) reading.fail("a vertex lists itself");
      highest = std::max<std::uint64_t>(highest, v);
      symmetry.add(v);
      draft.add(u, v);
    }
    symmetry.end_row();
    if (!symmetry.holds()) reading.fail("an edge is listed at one end only");
    // A short edge list can be symmetric by chance.
    if (symmetry.returns() >= 8) reading.claim(Evidence::damage);
  }
  if (highest >= draft.order())
    reading.fail(
        fmt::format("vertex {} has no row; the file may be cut off", highest + FirstVertex));
  if (reading.is_contested() && draft.order() < 3) reading.fail("there are too few rows to tell");
  reading.emit(draft);
  return Evidence::strong;
}

}  // namespace

const FileFormat neighbour_rows_format{.id = Format::neighbour_rows,
                                       .name = "neighbours",
                                       .title = "a row of neighbours for each vertex",
                                       .readers = {read_neighbour_rows<0>, read_neighbour_rows<1>},
                                       .is_tried = true};

}  // namespace rsvp::formats
