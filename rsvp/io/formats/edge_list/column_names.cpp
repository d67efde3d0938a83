#include "rsvp/io/formats/edge_list/column_names.hpp"

namespace rsvp::formats {
namespace {

/// In lower case, without spaces or punctuation.
std::string plain_column_name(std::string_view name) {
  std::string plain = lower(name);
  std::erase_if(plain,
                [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.' || c == ':'; });
  return plain;
}

}  // namespace

std::optional<EndColumns> ends_by_role(const Cells& names) {
  std::array<std::optional<std::size_t>, 2> found;
  for (std::size_t i = names.size(); i-- > 0;) {
    std::string name = plain_column_name(names[i]);
    for (const std::string_view suffix : {"id", "name", "node", "vertex"}) {
      if (name.ends_with(suffix)) name.resize(name.size() - suffix.size());
    }
    if (is_one_of(name, {"source", "src", "from", "start", "origin"}) &&
        (!found[0] || !is_one_of(name, {"start", "origin"})))
      found[0] = i;
    if (is_one_of(name, {"target", "dst", "dest", "destination", "tgt", "to"})) found[1] = i;
  }
  if (!found[0] || !found[1]) return std::nullopt;
  return EndColumns{*found[0], *found[1]};
}

std::optional<EndColumns> ends_by_pairing(const Cells& names) {
  std::map<std::string, std::vector<std::size_t>> by_stem;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::string& name = names[column];
    if (!parse_real(name) && !names_an_attribute(name)) by_stem[stem_of(name)].push_back(column);
  }
  std::optional<EndColumns> ends;
  for (const auto& [stem, columns] : by_stem) {
    // Three or more are a series, such as the columns of a matrix.
    if (columns.size() != 2 || (ends && columns[0] > (*ends)[0]) ||
        (stem.size() > 1 && names_an_attribute(stem) && stem != "id"))
      continue;
    const std::string marks{plain_column_name(names[columns[0]]).back(),
                            plain_column_name(names[columns[1]]).back()};
    if (is_one_of(marks, {"12", "01", "ab", "uv", "ij"})) ends = {columns[0], columns[1]};
  }
  return ends;
}

std::string stem_of(std::string_view name) {
  std::string stem = plain_column_name(name);
  const std::size_t digits = stem.size() - (stem.find_last_not_of("0123456789") + 1);
  stem.resize(stem.size() - std::min(stem.size(), std::max<std::size_t>(digits, 1)));
  return stem;
}

bool names_the_rows(std::string_view name) {
  return is_one_of(plain_column_name(name),
                   {"", "id", "idx", "index", "row", "no", "edge", "edgeid", "eid", "unnamed0"});
}

bool names_an_attribute(std::string_view name) {
  return names_the_rows(name) ||
         is_one_of(
             plain_column_name(name),
             {"key",         "weight",    "w",        "label",     "type",  "kind",  "relation",
              "interaction", "predicate", "time",     "timestamp", "date",  "value", "score",
              "cost",        "length",    "distance", "count",     "color", "colour"});
}

bool are_column_numbers(const Cells& cells) {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i] != std::to_string(i)) return false;
  }
  return cells.size() >= 2;
}

}  // namespace rsvp::formats
