// The text of the GIN and EXP data sets: the number of graphs; for each, its order and class; for
// each vertex, its label, degree, neighbours from 0, and perhaps real features.
#include <fmt/format.h>

#include "rsvp/io/formats/numbered_rows.hpp"

namespace rsvp::formats {
namespace {

void read_gin_graph(Reading& reading, Fields& words) {
  if (words.size() != 2 || !parse_real(words[1]))
    reading.fail("expected a graph's order and class");
  NumberedRows rows(reading, reading.count(words[0]), 0);
  rows.draft.graph_class = words[1];
  LabelValues* const labels = rows.draft.vertex_labels.offer("label", Declared::label);
  std::optional<std::size_t> feature_count;
  while (!rows.is_complete()) {
    rows.require_row(words);
    if (labels != nullptr) labels->set(rows.row(), words[0]);
    const auto features = std::span(words).subspan(rows.add_counted(words, 1));
    if (features.size() != feature_count.value_or(features.size()))
      reading.fail("the row's length does not fit its degree");
    feature_count = features.size();
    auto* const attributes =
        features.empty() ? nullptr : rows.draft.vertex_labels.offer("attributes");
    if (attributes != nullptr) attributes->set_list(rows.row(), features);
    rows.end_row();
  }
  if (reading.is_contested() && !reading.is_expected() && !rows.is_symmetric())
    reading.fail("an edge is listed at one end only");
  reading.emit(rows.draft);
}

Evidence read_gin(Reading& reading) {
  Fields words;
  if (!reading.next_words(words) || words.size() != 1)
    reading.fail("expected the number of graphs alone");
  const std::uint64_t declared = reading.count(words[0]);
  if (declared == 0) reading.fail("the file holds no graph");
  for (std::uint64_t done = 0; done < declared; ++done) {
    if (!reading.next_words(words)) {
      reading.fail(fmt::format("{} graphs are declared but {} follow; the file may be cut off",
                               declared, done));
    }
    read_gin_graph(reading, words);
  }
  if (reading.next_words(words))
    reading.fail(fmt::format("there are more than the {} declared graphs", declared));
  return Evidence::strong;
}

}  // namespace

const FileFormat gin_format{.id = Format::gin,
                            .name = "gin",
                            .title = "GIN text",
                            .endings = ".gin",
                            .readers = {read_gin},
                            .is_tried = true};

}  // namespace rsvp::formats
