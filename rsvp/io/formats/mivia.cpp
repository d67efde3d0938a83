// The binary format of the MIVIA graph database: 16-bit little-endian words. The first is the
// number of vertices. Each vertex then has its number of arcs and their targets, from 0.
#include <fmt/format.h>

#include "rsvp/io/formats/file_format.hpp"

namespace rsvp::formats {
namespace {

Evidence read_mivia(Reading& reading) {
  const auto next = [&] {
    const std::string word = reading.bytes().take(2);
    if (word.size() != 2) reading.fail("this MIVIA graph is cut off");
    return static_cast<Vertex>(static_cast<unsigned char>(word[0]) +
                               256 * static_cast<unsigned char>(word[1]));
  };
  Draft draft(reading);
  draft.set_order(next());
  draft.direction = Direction::directed;
  if (reading.is_trial() && draft.order() == 0) reading.fail("there are no vertices");
  std::vector<Vertex> last_source(draft.order(), draft.order());
  for (Vertex u = 0; u < draft.order(); ++u) {
    for (Vertex arcs = next(); arcs > 0; --arcs) {
      const Vertex v = next();
      if (v >= draft.order())
        reading.fail(fmt::format("vertex {} is beyond the {} declared", v, draft.order()));
      // UTF-16 text has such words too, but its letters repeat.
      if (reading.is_trial() && last_source[v] == u) reading.fail("an arc is repeated");
      last_source[v] = u;
      draft.add(u, v);
    }
  }
  if (!reading.bytes().peek(1).empty())
    reading.fail("more data follows the graph; MIVIA's labelled format is not read");
  reading.emit(draft);
  return Evidence::strong;
}

}  // namespace

const FileFormat mivia_format{
    .id = Format::mivia, .name = "mivia", .title = "a binary MIVIA graph", .readers = {read_mivia}};

}  // namespace rsvp::formats
