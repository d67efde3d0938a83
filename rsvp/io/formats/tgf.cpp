// The Trivial Graph Format: a line `ID [LABEL]` for each vertex, a line `#`, and a line
// `ID ID [LABEL]` for each edge.
#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {
namespace {

/// Removes a line's first word and returns it.
std::string_view take_word(std::string_view& line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  line = trim(line.substr(word.size()));
  return word;
}

/// Returns whether some label is text. If none is, the lines may be edges.
bool read_tgf_vertices(Reading& reading, VertexNames& ids, Draft& draft) {
  constexpr std::size_t longest_trial = 1000;
  bool has_text = false;
  bool repeats_ids = true;
  while (const auto raw = reading.next_raw()) {
    std::string_view line = trim(*raw);
    if (line == "#") return has_text;
    if (line.empty()) continue;
    const std::string_view id = take_word(line);
    if (is_comment(id) || ids.find(id))
      reading.fail("expected a new vertex or #, found " + quote(id));
    const Vertex v = ids.intern(id);
    draft.set_order(ids.size());
    if (auto* const labels = line.empty() ? nullptr : draft.vertex_labels.offer("label"))
      labels->set(v, line);
    has_text |= parse_count(id) &&
                line.find_first_not_of("0123456789.-+eE \t") != std::string_view::npos &&
                !line.starts_with('{');
    repeats_ids &= parse_count(id) && (line.empty() || line == id);
    if (reading.is_contested() && !reading.is_expected() && !has_text && !repeats_ids &&
        v > longest_trial)
      reading.fail("these lines are edges");
  }
  reading.move_to(1);  // Any rows pass for vertices, so getting through them is no merit.
  reading.fail("there is no line # after the vertices");
}

Evidence read_tgf(Reading& reading) {
  VertexNames ids;
  Draft draft(reading);
  draft.direction = Direction::unstated;
  const bool has_text = read_tgf_vertices(reading, ids, draft);
  if (has_text) reading.claim(Evidence::damage);
  const auto vertex = [&](std::string_view id) {
    const auto v = ids.find(id);
    if (!v) reading.fail("an edge names the undeclared vertex " + quote(id));
    return *v;
  };
  while (auto line = reading.next()) {
    const Vertex u = vertex(take_word(*line));
    const std::size_t edge = draft.add(u, vertex(take_word(*line)));
    if (auto* const labels = line->empty() ? nullptr : draft.edge_labels.offer("label"))
      labels->set(edge, *line);
  }
  const bool is_confirmed = has_text || !draft.edges().empty() || reading.is_expected();
  draft.vertex_names = ids.release();
  reading.emit(draft);
  return is_confirmed ? Evidence::strong : Evidence::fair;
}

}  // namespace

const FileFormat tgf_format{.id = Format::tgf,
                            .name = "tgf",
                            .title = "TGF",
                            .endings = ".tgf",
                            .readers = {read_tgf},
                            .is_tried = true};

}  // namespace rsvp::formats
