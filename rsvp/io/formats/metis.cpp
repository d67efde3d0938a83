// METIS: `N M [FLAGS [WEIGHTS]]`, then a row of neighbours for each vertex, from 1. A blank row is
// an isolated vertex. The flags' digits say whether there are vertex sizes, vertex weights and edge
// weights. WEIGHTS is their number for each vertex, and METIS takes 0 for 1.
#include <fmt/format.h>

#include "rsvp/io/formats/numbered_rows.hpp"

namespace rsvp::formats {
namespace {

struct MetisLayout {
  std::size_t vertex_values = 0;
  bool has_edge_weights = false;
};

MetisLayout read_metis_flags(const Fields& header, const Reading& reading) {
  if (header.size() < 2 || header.size() > 4) reading.fail("expected 'VERTICES EDGES'");
  const std::uint64_t flags = header.size() > 2 ? reading.count(header[2]) : 0;
  if (flags > 111 || flags % 10 > 1 || flags / 10 % 10 > 1)
    reading.fail("expected flags such as 011");
  const bool has_vertex_weights = flags / 10 % 10 == 1;
  const std::uint64_t weights = header.size() > 3 ? reading.count(header[3]) : 0;
  if (weights > 1024 || (!has_vertex_weights && weights != 0))
    reading.fail("the number of vertex weights does not fit the flags");
  return {
      .vertex_values = flags / 100 + (has_vertex_weights ? std::max<std::uint64_t>(weights, 1) : 0),
      .has_edge_weights = flags % 10 == 1};
}

void read_metis_row(const Fields& words, MetisLayout layout, const Reading& reading,
                    NumberedRows& rows) {
  const std::size_t step = layout.has_edge_weights ? 2 : 1;
  if (words.size() < layout.vertex_values || (words.size() - layout.vertex_values) % step != 0)
    reading.fail("a weight is missing");
  Draft& draft = rows.draft;
  const auto values = std::span(words).first(layout.vertex_values);
  if (auto* const weights = values.empty() ? nullptr : draft.vertex_labels.offer_only("weight"))
    weights->set_list(rows.row(), values);
  for (std::size_t at = layout.vertex_values; at < words.size(); at += step) {
    const std::size_t edge = rows.add(words[at]);
    if (!layout.has_edge_weights) continue;
    if (auto* const weights = draft.edge_labels.offer_only("weight"))
      weights->set(edge, words[at + 1]);
  }
  rows.end_row();
  if (!rows.is_symmetric()) reading.fail("an edge is listed at one end only");
}

Evidence read_metis(Reading& reading) {
  Fields words;
  reading.next_words(words);
  const MetisLayout layout = read_metis_flags(words, reading);
  NumberedRows rows(reading, reading.count(words[0]), 1);
  rows.draft.direction = Direction::by_rows;
  const std::uint64_t declared = reading.count(words[1]);
  rows.draft.expect(0, declared);
  while (const auto raw = reading.next_raw()) {
    const std::string_view line = trim(*raw);
    if (line.empty() ? rows.is_complete() : is_comment(line)) continue;
    if (rows.is_complete()) reading.fail("there are more rows than vertices");
    split_words(line, words);
    read_metis_row(words, layout, reading, rows);
  }
  // An editor may have removed the blank rows at the end.
  const std::size_t listed = rows.draft.edges().size();
  const bool is_confirmed =
      declared != 0 ? rows.edges_seen_twice() == declared : rows.is_complete() && rows.row() != 0;
  if (listed != 2 * declared) {
    reading.fail_at(
        0, fmt::format("{} edges are declared, so the rows should list {} neighbours, not {}",
                       declared, 2 * declared, listed));
  }
  const bool is_named_edgeless = declared == 0 && reading.is_expected();
  if (reading.is_contested() && !is_confirmed && !is_named_edgeless)
    reading.fail("rows are missing");
  reading.emit(rows.draft);
  return Evidence::strong;
}

}  // namespace

const FileFormat metis_format{.id = Format::metis,
                              .name = "metis",
                              .title = "METIS",
                              .endings = ".graph .metis",
                              .readers = {read_metis},
                              .is_tried = true};

}  // namespace rsvp::formats
