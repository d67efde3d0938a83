// LAD: the number of vertices, and then for each its degree and its neighbours, from 0. In
// labelled LAD a label comes before the degree.
#include "rsvp/io/formats/numbered_rows.hpp"

namespace rsvp::formats {
namespace {

template <bool HasLabels>
Evidence read_lad(Reading& reading) {
  Fields words;
  if (!reading.next_words(words) || words.size() != 1)
    reading.fail("expected the number of vertices alone");
  NumberedRows rows(reading, reading.count(words[0]), 0);
  if (rows.is_complete() && !reading.is_expected()) reading.fail("expected at least one vertex");
  while (!rows.is_complete()) {
    rows.require_row(words);
    if constexpr (HasLabels) {
      if (auto* const labels = rows.draft.vertex_labels.offer_only("label", Declared::label))
        labels->set(rows.row(), words[0]);
    }
    if (rows.add_counted(words, HasLabels ? 1 : 0) != words.size())
      reading.fail("the row has more neighbours than its degree");
    rows.end_row();
    if (rows.row() == 2) reading.claim(Evidence::resemblance);
  }
  if (reading.next_words(words)) reading.fail("there are more rows than vertices");
  reading.emit(rows.draft);
  return HasLabels && (rows.draft.edges().empty() || !rows.is_symmetric()) ? Evidence::fair
                                                                           : Evidence::strong;
}

}  // namespace

const FileFormat lad_format{.id = Format::lad,
                            .name = "lad",
                            .title = "LAD",
                            .endings = ".lad",
                            .readers = {read_lad<false>, read_lad<true>},
                            .is_tried = true};

}  // namespace rsvp::formats
