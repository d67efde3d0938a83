#include "rsvp/io/formats/edge_list/first_row.hpp"

#include <fmt/format.h>

#include "rsvp/support/advice.hpp"

namespace rsvp::formats {
namespace {

void refuse_as_unclear(const std::string& u, const std::string& v, std::string_view other,
                       const Reading& reading) {
  reading.refuse(fmt::format("{} and {} may be an edge ({}) or {} ({}); say which", quote(u),
                             quote(v), switch_on("no-header"), other, switch_on("header")));
}

bool is_numeral(std::string_view name) {
  return parse_real(name).has_value();
}

std::size_t rows_that_name(const std::string& name, const TableBody& body) {
  const auto v = body.names.find(name);
  if (!v) return 0;
  return std::ranges::count_if(body.draft.edges(),
                               [&](Edge edge) { return edge.first == v || edge.second == v; });
}

/// `N M` or `N N M`, above edges on N vertices or on those up to N. M counts the rows, or half of
/// them, or is too large for a vertex, as in a file that is cut off.
bool may_be_counts(const Cells& first, const TableBody& body) {
  const auto order = parse_count(first[0]);
  const auto size = parse_count(first.back());
  const std::uint64_t rows = body.draft.edges().size();
  if (!order || !size || rows == 0 || *order < body.names.size()) return false;
  if (first.size() > 2 && (first.size() > 3 || first[0] != first[1])) return false;
  const bool may_be_cut = *size > *order + 1 && *size > rows && 2 * body.names.size() > *order &&
                          *size <= *order * (*order - 1);
  const auto has_reverse = [&] {
    const Edge reverse(body.draft.edges()[0].second, body.draft.edges()[0].first);
    return std::ranges::count(body.draft.edges(), reverse) != 0;
  };
  const bool counts_rows = *size == rows || (2 * *size == rows && has_reverse());
  if (!counts_rows && !may_be_cut) return false;
  if (counts_rows && *order == body.names.size() && rows > 2) return true;
  return std::ranges::all_of(body.names.names(), [&](const std::string& name) {
    return parse_count(name).value_or(UINT64_MAX) <= *order;
  });
}

/// pandas writes `0,1` above columns that have no names.
bool is_default_header(const Cells& first, const TableBody& body, Reading& reading) {
  if (!are_column_numbers(first) || reading.opening.layout().separator == ' ' ||
      reading.opening.layout().is_bracketed)
    return false;
  if (std::ranges::none_of(body.names.names(), is_numeral)) return true;
  const auto zero = body.names.find("0");
  const auto one = body.names.find("1");
  if (zero && one && std::ranges::count(body.draft.edges(), Edge(*zero, *one)) != 0) return true;
  refuse_as_unclear(first[0], first[1], "the numbers that pandas gives to columns", reading);
  return false;
}

}  // namespace

bool are_counts_above_words(const Cells& first, const TableBody& body) {
  return first.size() == 2 && parse_count(first[0]) > 1 && parse_count(first[1]) &&
         body.names.size() != 0 && std::ranges::none_of(body.names.names(), is_numeral);
}

bool is_first_row_an_edge(const Cells& first, const TableBody& body, Reading& reading) {
  const std::vector<std::string>& names = body.names.names();
  if (names.empty()) return true;
  if (is_default_header(first, body, reading)) return false;
  if (may_be_counts(first, body))
    refuse_as_unclear(first[0], first.back(), "the numbers of vertices and edges", reading);
  if (is_numeral(first[0]) || is_numeral(first[1]) || body.names.find(first[0]) ||
      body.names.find(first[1]))
    return true;
  if (std::ranges::all_of(names, is_numeral)) return false;
  const bool has_value = first.size() > 2 && !is_word_cell(first[2]);
  if (has_value || first[0].starts_with('(') || reading.opening.layout().is_bracketed) return true;
  const std::string stem = stem_of(first[0]);
  const auto has_stem = [&](const std::string& name) { return stem_of(name) == stem; };
  if (ends_by_pairing(first) == EndColumns{0, 1} &&
      is_one_of(stem, {"node", "vertex", "id", "v"}) && std::ranges::none_of(names, has_stem))
    return false;
  refuse_as_unclear(first[0], first[1], "column names", reading);
  return true;
}

void check_header_is_no_edge(const TableHead& head, const TableBody& body, const Reading& reading) {
  if (reading.options().header || head.has_index ||
      head.names.size() <= std::max(head.ends[0], head.ends[1]))
    return;
  const std::string& u = head.names[head.ends[0]];
  const std::string& v = head.names[head.ends[1]];
  const auto is_vertex = [&](const std::string& name) { return body.names.find(name).has_value(); };
  const bool names_values = head.names.size() > 2 &&
                            std::ranges::any_of(head.names, names_an_attribute) &&
                            std::ranges::count_if(head.names, is_vertex) <= 2;
  if (!names_values && (is_vertex(u) || is_vertex(v)))
    refuse_as_unclear(u, v, "column names", reading);
}

void check_edge_is_no_header(const Cells& row, const TableBody& body, const Reading& reading) {
  const auto ends = ends_by_role(row);
  if (!ends || reading.options().header) return;
  const std::string& u = row[(*ends)[0]];
  const std::string& v = row[(*ends)[1]];
  if (rows_that_name(u, body) <= 1 && rows_that_name(v, body) <= 1)
    refuse_as_unclear(u, v, "column names below a title", reading);
}

}  // namespace rsvp::formats
