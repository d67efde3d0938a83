// NumPy's .npy: graph6 strings as in BREC, an adjacency matrix or a stack of them, an edge_index,
// or rows of edges.
#include <cmath>

#include <fmt/format.h>

#include "rsvp/io/formats/array.hpp"
#include "rsvp/io/formats/edge_index.hpp"
#include "rsvp/io/formats/graph6.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::formats {
namespace {

void read_graph6_string(std::string text, std::uint64_t index, Reading& reading) {
  Position position(fmt::format("{}: string {}", reading.file(), index + 1), reading.options());
  if (text.starts_with(">>graph6<<")) text.erase(0, 10);
  Draft draft(position);
  decode_graph6_line(trim(text), position, draft);
  reading.emit(draft);
}

void read_graph6_strings(const ArrayHeader& header, Reading& reading) {
  if (header.item_bytes > reading.options().limits.line_bytes)
    reading.fail("the strings are too long; raise " + setting("limit-line"));
  if (header.is_fortran_order) {
    const Array array(header, reading.bytes(), reading.options());
    for (std::uint64_t i = 0; i < array.items; ++i) read_graph6_string(array.text(i), i, reading);
    return;
  }
  for (std::uint64_t i = 0; i < header.items; ++i) {
    const std::string item = reading.bytes().take(header.item_bytes);
    if (item.size() != header.item_bytes) reading.fail("the array is cut off");
    read_graph6_string(header.decode_string(item), i, reading);
  }
}

void read_array_matrices(const Array& array, Reading& reading) {
  const std::uint64_t order = array.shape.back();
  if (order == 0 && array.shape.size() == 3) reading.fail("the matrices are empty");
  const std::uint64_t count = array.shape.size() == 3 ? array.shape[0] : 1;
  for (std::uint64_t first = 0, done = 0; done < count; ++done, first += order * order) {
    Draft draft(reading);
    draft.set_order(order);
    draft.direction = Direction::by_rows;
    for (std::uint64_t i = 0; i < order * order; ++i) {
      const double value = array.number(first + i);
      if (std::isnan(value)) reading.fail("the matrix has an entry that is not a number");
      if (value != 0)
        draft.add_entry(i / order, i % order, value, [&] { return array.text(first + i); });
    }
    reading.emit(draft);
  }
}

/// As in text, the vertices are those that the rows name.
void read_array_rows(const Array& array, Reading& reading) {
  const std::uint64_t width = array.shape[1];
  Draft draft(reading);
  draft.direction = Direction::unstated;
  draft.expect(0, array.shape[0]);
  VertexNames names;
  for (std::uint64_t first = 0; first < array.items; first += width) {
    const Vertex u = names.intern(std::to_string(array.vertex(first, reading)));
    const std::size_t edge =
        draft.add(u, names.intern(std::to_string(array.vertex(first + 1, reading))));
    draft.set_order(names.size());
    if (auto* const weights = width > 2 ? draft.edge_labels.offer_only("weight") : nullptr)
      weights->set_text(edge, array.text(first + 2));
  }
  if (draft.edges().empty()) reading.fail("the edge list has no edges");
  draft.vertex_names = names.release();
  reading.emit(draft);
}

/// Whether a 2 by 2 or 3 by 3 array is a matrix beyond doubt: it is symmetric with an empty
/// diagonal, or has three rows of 0 and 1.
bool is_plain_matrix(const Array& array) {
  const std::uint64_t order = array.shape[0];
  bool is_binary = true;
  bool is_simple = true;
  for (std::uint64_t i = 0; i < array.items; ++i) {
    const double value = array.number(i);
    is_binary &= value == 0 || value == 1;
    is_simple &= value == (i % (order + 1) == 0 ? 0 : array.number(i % order * order + i / order));
  }
  return order == 2 ? is_binary && is_simple : is_binary || is_simple;
}

Format meaning_of(const Array& array, const Reading& reading) {
  const std::vector<std::uint64_t>& shape = array.shape;
  const bool is_table = shape.size() == 2;
  const bool is_square = (is_table || shape.size() == 3) && shape[shape.size() - 2] == shape.back();
  const bool has_two_rows = is_table && shape[0] == 2;
  const bool has_edge_rows = is_table && (shape[1] == 2 || shape[1] == 3);
  const Format asked = reading.options().format;
  if ((asked == Format::matrix && is_square) || (asked == Format::edge_index && has_two_rows) ||
      (asked == Format::edge_list && has_edge_rows))
    return asked;
  if (asked == Format::automatic || asked == Format::npy || asked == Format::npz) {
    if (is_square && (!has_edge_rows || array.kind == 'b' || is_plain_matrix(array)))
      return Format::matrix;
    if (is_square) {
      reading.fail(fmt::format(
          "this small array may be an adjacency matrix ({}){} or an edge list ({}); say which",
          setting("format", "matrix"),
          has_two_rows ? ", an edge_index (" + setting("format", "edge-index") + ")" : "",
          setting("format", "edgelist")));
    }
    if (has_two_rows && array.kind != 'b') return Format::edge_index;
    if (has_edge_rows && shape[1] == 2 && array.kind != 'b') return Format::edge_list;
  }
  reading.fail(fmt::format(
      "an array of shape {} is no graph: expected (N, N), (K, N, N), (2, E) or (E, 2){}",
      array.shape_text(),
      has_edge_rows ? "; give " + setting("format", "edgelist") + " if its rows are edges" : ""));
}

Evidence read_npy(Reading& reading) {
  const ArrayHeader header(reading.bytes());
  if (header.holds_strings()) {
    read_graph6_strings(header, reading);
    return Evidence::strong;
  }
  const Array array(header, reading.bytes(), reading.options());
  const Format meaning = meaning_of(array, reading);
  if (meaning == Format::matrix) read_array_matrices(array, reading);
  if (meaning == Format::edge_list) read_array_rows(array, reading);
  if (meaning == Format::edge_index) {
    Draft draft(reading);
    add_array_edges(array, true, reading, draft);
    if (draft.edges().empty())
      reading.fail("the edge_index has no edges, so its number of vertices is unknown");
    infer_order(draft, reading);
    reading.emit(draft);
  }
  if (!reading.bytes().peek(1).empty()) reading.fail("more data follows the array");
  return Evidence::strong;
}

bool is_npy(const Opening& opening) {
  return opening.text.starts_with("\x93NUMPY");
}

}  // namespace

const FileFormat npy_format{.id = Format::npy,
                            .name = "npy",
                            .title = "a NumPy array",
                            .endings = ".npy",
                            .is_marked = is_npy,
                            .readers = {read_npy}};

}  // namespace rsvp::formats
