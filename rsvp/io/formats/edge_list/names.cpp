#include "rsvp/io/formats/edge_list/names.hpp"

#include <set>

#include <fmt/format.h>

#include "rsvp/support/advice.hpp"
#include "rsvp/support/utf8.hpp"

namespace rsvp::formats {
namespace {

/// Which of these a name has: digits, capitals, other letters, and punctuation.
enum Characters : unsigned { digits = 1, capitals = 2, letters = 4, punctuation = 8 };

unsigned characters_in(std::string_view name) {
  if (parse_real(name)) return digits;
  unsigned found = 0;
  for (const unsigned char c : name) {
    if (c >= '0' && c <= '9') {
      found |= digits;
    } else if (c >= 'A' && c <= 'Z') {
      found |= capitals;
    } else if ((c >= 'a' && c <= 'z') || c >= 0x80) {
      found |= letters;
    } else if (c != '_' && c != ' ') {
      found |= punctuation;
    }
  }
  return found;
}

/// An operator, half of a bracket, `key=value`, or the end of a statement.
bool is_piece_of_syntax(std::string_view name) {
  const auto count = [&](char c) { return std::ranges::count(name, c); };
  const std::size_t key = name.find_first_not_of("abcdefghijklmnopqrstuvwxyz_");
  return characters_in(name) == punctuation || count('(') != count(')') ||
         count('[') != count(']') || count('{') != count('}') || count('<') != count('>') ||
         (key < name.size() - 1 && name[key] == '=') ||
         std::string_view(".,;:").find(name.back()) != std::string_view::npos;
}

/// The first two names that `respell` makes equal.
std::optional<Edge> first_lookalikes(const std::vector<std::string>& names,
                                     std::string (*respell)(const std::string&)) {
  VertexNames spellings;
  for (Vertex v = 0; v < names.size(); ++v) {
    const Vertex first = spellings.intern(respell(names[v]));
    if (first != v) return Edge(first, v);
  }
  return std::nullopt;
}

}  // namespace

void check_names_are_vertices(const TableBody& body, const TableHead& head,
                              const Reading& reading) {
  const std::vector<std::string>& names = body.names.names();
  const std::vector<Edge>& edges = body.draft.edges();
  if (reading.is_forced() || head.are_ends_named || body.has_attributes() || edges.empty()) return;
  // A name that stands in both columns joins two rows as only a vertex does.
  std::vector<bool> is_first(names.size());
  for (const auto& [u, v] : edges) is_first[u] = true;
  const auto is_shared = [&](Edge edge) { return is_first[edge.second]; };
  if (std::ranges::any_of(edges, is_shared)) return;

  const auto refuse = [&](const std::string& sign,
                          const std::string& advice = setting("format", "edgelist")) {
    reading.refuse_at(0, fmt::format("{}; if the rows are edges, give {}", sign, advice));
  };
  const auto has_piece = [&](Edge edge) {
    return is_piece_of_syntax(names[edge.first]) || is_piece_of_syntax(names[edge.second]);
  };
  const std::string example =
      quote(names[edges[0].first]) + " and " + quote(names[edges[0].second]);
  if (!body.is_explained() && characters_in(names[edges[0].second]) == punctuation)
    refuse(quote(names[edges[0].second]) + " looks like an operator", setting("columns", "1,3"));
  if (2 * static_cast<std::size_t>(std::ranges::count_if(edges, has_piece)) > edges.size()) {
    reading.refuse_at(0, example +
                             " look like pieces of another syntax, and not like vertices; "
                             "write each edge as two plain names");
  }
  std::array<std::set<unsigned>, 2> kinds;
  for (const auto& [u, v] : edges) {
    kinds[0].insert(characters_in(names[u]));
    kinds[1].insert(characters_in(names[v]));
  }
  const bool has_keyword =
      edges.size() > 1 && std::ranges::count(is_first, true) == 1 && kinds[0] != kinds[1] &&
      (kinds[1] == std::set<unsigned>{digits} || (*kinds[0].begin() & punctuation) != 0);
  if (has_keyword && !body.is_explained())
    refuse("every row starts with the keyword " + quote(names[edges[0].first]),
           setting("columns", "2,3"));
  const auto is_plain_and_in_both = [&](unsigned kind) {
    return (kind & punctuation) == 0 && kinds[1].contains(kind);
  };
  const bool is_matching = names.size() == 2 * edges.size();
  if (is_matching && !reading.is_expected() && std::ranges::none_of(kinds[0], is_plain_and_in_both))
    refuse("no name occurs twice, and " + example + " look like a key and its value");
}

void check_spellings(const std::vector<std::string>& names, Position& position) {
  const auto is_plain = [](const std::string& name) {
    return name.find_first_not_of("0123456789") == std::string::npos &&
           (name[0] != '0' || name == "0");
  };
  if (std::ranges::all_of(names, is_plain)) return;
  const auto plain_spelling = [](const std::string& name) {
    const auto number = parse_count(name);
    if (number && *number != UINT64_MAX) return std::to_string(*number);
    return is_ascii(name) ? name : without_typography(name);
  };
  if (const auto twins = first_lookalikes(names, plain_spelling)) {
    const auto [first, second] = *twins;
    const std::string both = quote(names[first]) + " and " + quote(names[second]);
    if (parse_count(names[second]))
      position.fail_at(0, both + " are one number spelled two ways; spell them alike");
    if (position.options().format == Format::automatic) {
      position.fail_at(0, fmt::format("{} differ only in typography or invisible characters; spell "
                                      "them alike, or give {} if they are two vertices",
                                      both, setting("format", "edgelist")));
    }
  }
  const auto folded = [](const std::string& name) {
    return is_ascii(name) ? lower(name) : without_case_or_accents(name);
  };
  if (const auto twins = first_lookalikes(names, folded)) {
    position.warn(fmt::format("{} and {} look alike, and are read as two vertices",
                              quote(names[twins->first]), quote(names[twins->second])));
  }
}

}  // namespace rsvp::formats
