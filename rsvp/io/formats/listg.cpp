// What nauty's `listg -e` writes: for each graph a title, `N M`, and M pairs, several to a line.
#include <fmt/format.h>

#include "rsvp/io/formats/numbered_rows.hpp"

namespace rsvp::formats {
namespace {

/// Reads the pairs of one graph, and returns whether some line has several.
bool read_listg_pairs(Reading& reading, std::uint64_t order, std::uint64_t size) {
  constexpr std::size_t longest_trial = 1000;
  std::vector<Edge> pairs;
  Draft draft(reading);
  draft.set_order(order);
  draft.expect(0, size);
  bool has_zero = false;
  bool has_order = false;
  bool has_wide_line = false;
  for (Fields words; pairs.size() < size;) {
    if (!reading.next_words(words))
      reading.fail(fmt::format("{} edges are declared but {} follow; the file may be cut off", size,
                               pairs.size()));
    if (words.size() % 2 != 0 || pairs.size() + words.size() / 2 > size)
      reading.fail(fmt::format("expected {} pairs of vertices in all", size));
    has_wide_line |= words.size() > 2;
    for (std::size_t at = 0; at < words.size(); at += 2) {
      const std::uint64_t u = reading.count(words[at]);
      const std::uint64_t v = reading.count(words[at + 1]);
      has_zero |= u == 0 || v == 0;
      has_order |= u == order || v == order;
      if (std::max(u, v) > order || (has_zero && has_order))
        reading.fail(fmt::format("there are more than the {} declared vertices", order));
      pairs.emplace_back(u, v);
    }
    if (reading.is_contested() && !has_wide_line && pairs.size() > longest_trial)
      reading.fail("listg puts several edges on a line");
  }
  draft.first_vertex = has_order ? 1 : 0;
  for (const auto& [u, v] : pairs) draft.add(u - draft.first_vertex, v - draft.first_vertex);
  // An undirected edge is written with its smaller end first.
  const bool has_descent =
      std::ranges::any_of(pairs, [](Edge edge) { return edge.first > edge.second; });
  draft.direction = has_descent && has_wide_line ? Direction::by_rows : Direction::unstated;
  reading.emit(draft);
  return has_wide_line;
}

Evidence read_listg(Reading& reading) {
  bool has_signs_of_listg = false;
  std::size_t sizeable_graphs = 0;
  for (Fields words; reading.next_words(words);) {
    const auto titled_order = listg_order(words);
    if (titled_order && !reading.next_words(words)) reading.fail("the file ends after a title");
    if (words.size() != 2) reading.fail("expected 'VERTICES EDGES'");
    const std::uint64_t order = reading.count(words[0]);
    const std::uint64_t size = reading.count(words[1]);
    if (titled_order.value_or(order) != order) reading.fail("the title gives another order");
    if (titled_order) reading.claim(Evidence::resemblance);
    has_signs_of_listg |= read_listg_pairs(reading, order, size) || titled_order;
    has_signs_of_listg |=
        size == 0 && reading.opening.text.ends_with(" 0\n\n");  // An empty line of pairs.
    sizeable_graphs += size >= 3 ? 1 : 0;
  }
  // One graph with an edge to a line is left to the edge list's reader, which asks about its
  // counts.
  if (!has_signs_of_listg && sizeable_graphs < 2 && reading.is_contested())
    reading.fail("listg puts several edges on a line");
  return Evidence::strong;
}

}  // namespace

const FileFormat listg_format{.id = Format::listg,
                              .name = "listg",
                              .title = "edges after their counts, as listg -e writes them",
                              .readers = {read_listg},
                              .is_tried = true};

}  // namespace rsvp::formats
