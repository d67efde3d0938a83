#include "rsvp/io/formats/edge_list/body.hpp"

#include <utility>

#include <fmt/format.h>

#include "rsvp/io/formats/matrix_rows.hpp"
#include "rsvp/support/advice.hpp"
#include "rsvp/support/counting.hpp"

namespace rsvp::formats {
namespace {

std::optional<Direction> direction_named(std::string_view type) {
  const std::string word = lower(type);
  if (word == "directed") return Direction::by_rows;
  if (word == "undirected") return Direction::undirected;
  return std::nullopt;
}

}  // namespace

TableBody::TableBody(Reading& reading, const TableHead& head)
    : draft(reading), reading_(reading), head_(head) {
  draft.direction = Direction::unstated;
  for (std::size_t column = 0; column < head.names.size(); ++column) {
    if (lower(head.names[column]) == "type") type_column_ = column;
  }
}

bool TableBody::has_width(std::size_t width) const {
  if (width <= std::max(head_.ends[0], head_.ends[1])) return false;
  if (!head_.names.empty()) return width <= std::max<std::size_t>(head_.names.size(), 2);
  return width_ == 0 || width == width_;
}

void TableBody::check_width(std::size_t width) {
  if (width <= std::max(head_.ends[0], head_.ends[1])) {
    reading_.fail("expected two vertices on the row; an edge list cannot hold an isolated vertex");
  }
  if (!has_width(width)) {
    reading_.fail(fmt::format(
        "the row has {} fields where others have {}; a name that holds the separator needs quotes",
        width, head_.names.empty() ? width_ : head_.names.size()));
  }
  width_ = std::max(width_, width);
}

Vertex TableBody::vertex(std::string_view name) {
  if (name.empty())
    reading_.fail("expected two vertices on the row; an edge list cannot hold an isolated vertex");
  if (name[0] == '{' && name.ends_with('}') && reading_.is_contested() &&
      reading_.opening.layout().separator == ' ') {
    reading_.fail("expected a vertex, found " + quote(name));
  }
  const Vertex v = names.intern(name);
  if (v == draft.order()) draft.set_order(names.size());
  return v;
}

void TableBody::add_row(const Fields& fields) {
  const bool has_attributes =
      fields.size() >= 3 && fields.back().starts_with('{') && head_.names.empty();
  if (has_attributes && fields.size() > 3)
    reading_.fail(
        "more than two words stand before the attributes; a name with a space needs quotes");
  check_width(has_attributes ? 2 : fields.size());
  const Vertex u = vertex(fields[head_.ends[0]]);
  const Vertex v = vertex(fields[head_.ends[1]]);
  const std::size_t edge = draft.add(u, v);
  if (has_attributes) {
    read_attributes(fields[2], edge);
  } else if (fields.size() > 2) {
    read_columns(fields, edge);
    const auto from_ends = std::span(fields).subspan(head_.ends[0]);
    if (!head_.are_ends_named && from_ends.size() > 2) extra_columns_.observe(from_ends, {u, v});
  }
}

/// A column without a name is called `weight` if it is the only one, and otherwise by its number.
void TableBody::offer_columns(std::size_t width) {
  const std::size_t others = std::max(width, head_.names.size()) - (head_.has_index ? 3 : 2);
  for (std::size_t column = std::exchange(offered_width_, width); column < width; ++column) {
    if (column == head_.ends[0] || column == head_.ends[1] || (column == 0 && head_.has_index))
      continue;
    std::string key = others == 1 ? "weight" : std::to_string(column + 1);
    if (column < head_.names.size()) key = head_.names[column];
    Labels& labels = draft.edge_labels;
    const Declared declared = names_the_rows(key) ? Declared::name : Declared::nothing;
    if (LabelValues* const values =
            others == 1 ? labels.offer_only(key, declared) : labels.offer(key, declared))
      label_columns_[column] = values;
  }
}

/// Spreadsheets in much of the world write 1,5 for 1.5, and then part their fields by semicolons.
std::string TableBody::with_decimal_point(std::string_view field) const {
  std::string number(field);
  const std::size_t comma = number.find(',');
  if (comma == std::string::npos) return number;
  number[comma] = '.';
  if (!parse_real(number)) return std::string(field);
  const bool may_part_thousands =
      number.size() - comma == 4 && parse_real(field.substr(0, comma)) != 0;
  if (!may_part_thousands || reading_.opening.layout().separator == ';') return number;
  if (draft.edge_labels.is_named())
    reading_.refuse(fmt::format(
        "the comma in {} may mark decimals or thousands; write it without one", quote(field)));
  return std::string(field);
}

void TableBody::read_columns(const Fields& fields, std::size_t edge) {
  if (fields.size() > offered_width_) offer_columns(fields.size());
  for (const auto& [column, values] : label_columns_) {
    if (column >= fields.size() || fields[column].empty()) continue;
    const bool is_direction = (column == type_column_ && direction_named(fields[column])) ||
                              is_one_of(fields[column], {"<->", "<=>", "--"});
    if (!is_direction || draft.edge_labels.is_named())
      values->set(edge, with_decimal_point(fields[column]));
  }
  if (type_column_ && *type_column_ < fields.size()) read_type(fields[*type_column_]);
  const std::string_view last = fields.back();
  const bool is_weight = fields.size() == (head_.has_index ? 4 : 3) &&
                         std::max(head_.ends[0], head_.ends[1]) + 1 < fields.size();
  if (is_weight && !has_zero_weight_ && !last.empty() && (last[0] == '0' || last[0] == 'F'))
    has_zero_weight_ = parse_entry(last) == 0;
}

void TableBody::read_attributes(std::string_view text, std::size_t edge) {
  has_attributes_ = true;
  if (text == "{}") return;
  for (const auto& [key, value] : parse_attributes(text, reading_)) {
    LabelValues* const values = draft.edge_labels.offer(key);
    if (values == nullptr) continue;
    if (value.size() >= 2 && (value[0] == '\'' || value[0] == '"')) {
      values->set_text(edge, value.substr(1, value.size() - 2));
    } else {
      values->set(edge, value);
    }
  }
}

void TableBody::read_type(std::string_view type) {
  if (!direction_named(type)) return;
  const Direction direction = *direction_named(type);
  const ReadOptions& options = reading_.options();
  if (direction != typed_direction_.value_or(direction) &&
      (!options.simplify || options.directed)) {
    reading_.refuse("directed and undirected edges are mixed; " + switch_on("simplify") +
                    " ignores directions");
  }
  typed_direction_ = draft.direction = direction;
}

bool TableBody::joins_all_pairs() const {
  const std::size_t order = names.size();
  if (draft.edges().size() < support::pairs_among(order)) return false;
  const Graph graph(order, draft.edges());
  for (Vertex v = 0; v < order; ++v) {
    if (graph.degree(v) + 1 != order) return false;
  }
  return true;
}

void TableBody::check() {
  extra_columns_.check(reading_, names, head_.ends[0]);
  if (!has_zero_weight_ || draft.edge_labels.is_named() || !reading_.options().columns.empty())
    return;
  if (names.size() >= 3 && joins_all_pairs()) {
    reading_.refuse_at(0,
                       "every pair of vertices has a row, some with weight 0, so this may be a "
                       "matrix in long form; remove the rows that are not edges");
  }
  reading_.warn("rows with weight 0 are edges too");
}

}  // namespace rsvp::formats
