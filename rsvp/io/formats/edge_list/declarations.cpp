#include "rsvp/io/formats/edge_list/declarations.hpp"

#include <fmt/format.h>

namespace rsvp::formats {

void Declarations::read_comment(std::string_view comment, const Position& position) {
  const std::string text = lower(comment);
  Fields words;
  split_words(std::string_view(text).substr(1), words);
  if (words.empty()) return;
  if (is_one_of(words[0], {"directed", "asym"})) direction = Direction::by_rows;
  if (is_one_of(words[0], {"undirected", "sym"})) direction = Direction::undirected;
  if (text[0] == '%' && words[0] == "bip") {
    position.refuse(
        "KONECT numbers the two sides of a bipartite graph apart; give them distinct names");
  }
  const bool has_snap_counts = words.size() == 4 && words[0] == "nodes:" && words[2] == "edges:";
  const bool has_konect_counts = is_konect_ && words.size() == 3 && words[1] == words[2];
  is_konect_ = text[0] == '%' && is_one_of(words[0], {"sym", "asym"});
  if (!has_snap_counts && !has_konect_counts) return;
  vertices = parse_count(words[1]);
  edges = parse_count(words[has_snap_counts ? 3 : 0]);
  line = position.line();
}

void Declarations::complete(VertexNames& names, const Position& position) const {
  if (!vertices) return;
  if (names.size() > *vertices) {
    position.fail_at(line, fmt::format("{} vertices are declared but the edges name {}", *vertices,
                                       names.size()));
  }
  if (position.is_trial()) return;
  // The missing vertices get the lowest free numbers.
  const bool counts_from_one = !names.find("0") && names.find(std::to_string(*vertices));
  for (std::uint64_t number = counts_from_one ? 1 : 0; names.size() < *vertices; ++number)
    names.intern(std::to_string(number));
}

}  // namespace rsvp::formats
