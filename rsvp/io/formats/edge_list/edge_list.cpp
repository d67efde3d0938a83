// Edge lists as SNAP, networkx, pandas, R and spreadsheets write them. Almost any table can be read
// as one, so the files beside this one look for what speaks against it: in the head, in the first
// row, in the names, and in the columns that would be ignored.
#include <fmt/format.h>

#include "rsvp/io/formats/edge_list/declarations.hpp"
#include "rsvp/io/formats/edge_list/first_row.hpp"
#include "rsvp/io/formats/edge_list/names.hpp"
#include "rsvp/io/formats/graph6.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::formats {
namespace {

class EdgeListReader {
 public:
  explicit EdgeListReader(Reading& reading)
      : reading_(reading), rows_(reading, reading.opening.layout()) {
    rows_.on_comment = [this](std::string_view line) { read_comment(line); };
  }

  Evidence read() {
    read_first_rows();
    head_ = read_table_head(first_rows_, reading_);
    if (has_two_lines_of_counts_) head_.kind = TableHead::First::counts;
    if (has_two_lines_of_counts_) reading_.claim(Evidence::resemblance);
    if (reading_.is_contested() && has_rows_named_as_columns())
      reading_.fail("the rows are named as the columns are, as in a matrix");
    TableBody& body = body_.emplace(reading_, head_);
    take_first_rows();
    while (rows_.next()) add_row(rows_.fields());
    settle_commented_rows();
    refuse_column_of_graphs();
    settle_first_row();
    if (body.draft.edges().empty() && !declared_.vertices)
      reading_.fail_at(0, "the edge list has no edges");
    if (!declared_.vertices) check_names_are_vertices(body, head_, reading_);
    body.check();
    check_names();
    apply_declarations();
    body.draft.vertex_names = body.names.release();
    reading_.emit(body.draft);
    const bool has_lone_count = head_.kind == TableHead::First::counts && !declared_.edges;
    return body.is_explained() && !has_lone_count && !has_odd_header_ ? Evidence::strong
                                                                      : Evidence::fair;
  }

 private:
  static Fields as_fields(const Cells& cells) { return {cells.begin(), cells.end()}; }
  static bool is_lone_count(const Fields& row) { return row.size() == 1 && parse_count(row[0]); }

  [[nodiscard]] const NumberedCells& first_row() const { return first_rows_[head_.titles]; }

  void read_first_rows() {
    constexpr std::size_t count = 12;
    constexpr std::size_t widest = 100'000;
    if (reading_.is_contested() && reading_.opening.has_networkx_stamp()) {
      reading_.fail_at(1, "networkx wrote this as adjacency lists");
    }
    while (first_rows_.size() < count && rows_.next()) {
      const Fields& fields = rows_.fields();
      if (fields.size() > widest) reading_.fail("the row has too many columns for an edge list");
      const bool has_colon = fields[0].ends_with(':') || (fields.size() > 1 && fields[1] == ":");
      const bool is_title =
          first_rows_.empty() && is_word_cell(fields[0].substr(0, fields[0].size() - 1));
      if (has_colon && !is_title && reading_.is_contested())
        reading_.fail("a colon follows the first vertex");
      if (fields.size() == 3 && fields[2].starts_with("{'")) {
        reading_.claim(Evidence::resemblance);
        parse_attributes(fields[2], reading_);
      }
      // Textbooks give the numbers of vertices and edges a line each.
      if (first_rows_.size() == 1 && is_lone_count(as_fields(first_rows_[0].cells)) &&
          is_lone_count(fields) && !std::exchange(has_two_lines_of_counts_, true)) {
        first_rows_[0].cells.emplace_back(fields[0]);
        continue;
      }
      first_rows_.push_back({.cells = {fields.begin(), fields.end()}, .line = reading_.line()});
    }
    last_line_read_ = reading_.line();
    if (first_rows_.empty()) reading_.fail_at(0, "the edge list has no edges");
  }

  [[nodiscard]] bool has_rows_named_as_columns() const {
    const Cells& header = first_row().cells;
    const auto below = std::span(first_rows_).subspan(head_.titles + 1);
    const auto is_matrix_row = [&](const NumberedCells& row) {
      return is_word_cell(row.cells[0]) &&
             std::count(header.begin() + 1, header.end(), row.cells[0]) != 0 &&
             row.cells.size() > 2 && !is_word_cell(row.cells[1]) && !is_word_cell(row.cells[2]);
    };
    return header.size() > 2 && std::ranges::any_of(below, is_matrix_row);
  }

  void take_first_rows() {
    for (std::size_t i = 0; i < first_rows_.size(); ++i) {
      const auto& [cells, line] = first_rows_[i];
      reading_.move_to(line);
      if (i < head_.titles) {
        reading_.warn(fmt::format("the title {} is ignored",
                                  quote(cells[0] + (cells.size() > 1 ? " ..." : ""))));
      } else if (i > head_.titles || head_.kind == TableHead::First::edge) {
        add_row(as_fields(cells));
      } else if (head_.kind == TableHead::First::counts) {
        declare_counts();
      }
    }
    reading_.move_to(last_line_read_);
  }

  void declare_counts() {
    const auto& [cells, line] = first_row();
    head_.kind = TableHead::First::counts;
    declared_.vertices = parse_count(cells[0]);
    if (cells.size() > 1) declared_.edges = parse_count(cells.back());
    declared_.line = line;
  }

  void add_row(const Fields& fields) {
    // Files that were joined repeat their header.
    if (head_.are_ends_named && std::ranges::equal(fields, head_.names)) return;
    body_->add_row(fields);
  }

  /// `#ai,ml` may be a comment or an edge, so it is kept until the names are known.
  void read_comment(std::string_view line) {
    if (first_rows_.empty()) declared_.read_comment(line, reading_);
    // TGF's reader leaves a long table to this one, unless its labels show what it is.
    constexpr std::size_t long_table = 1000;
    if (line == "#" && body_ && body_->draft.edges().size() >= long_table &&
        !reading_.is_forced()) {
      reading_.refuse(
          fmt::format("this line may end the vertices of TGF ({}) or be a comment ({}); say which",
                      setting("format", "tgf"), setting("format", "edgelist")));
    }
    const std::size_t mark = line[0] == '/' ? 2 : 1;
    if (reading_.options().comments == true || line.size() <= mark || is_space(line[mark])) return;
    FieldSplitter splitter(reading_.opening.layout().separator);
    if (!splitter.split(line) || splitter.fields().empty()) return;
    if (commented_rows_.size() == reading_.options().limits.edges)
      Draft(reading_).expect(0, commented_rows_.size() + 1);
    commented_rows_.push_back(
        {.cells = {splitter.fields().begin(), splitter.fields().end()}, .line = reading_.line()});
  }

  [[nodiscard]] bool is_vertex(std::string_view name) const {
    const Cells& first = first_row().cells;
    return body_->names.find(name) || (head_.kind == TableHead::First::undecided &&
                                       first.size() >= 2 && (first[0] == name || first[1] == name));
  }

  void settle_commented_rows() {
    std::vector<const NumberedCells*> edges;
    for (const NumberedCells& row : commented_rows_) {
      reading_.move_to(row.line);
      if (is_commented_edge(row)) edges.push_back(&row);
    }
    for (const NumberedCells* const row : edges) {
      reading_.move_to(row->line);
      body_->add_row(as_fields(row->cells));
    }
  }

  [[nodiscard]] bool is_commented_edge(const NumberedCells& row) const {
    const Cells& cells = row.cells;
    if (!body_->has_width(cells.back().starts_with('{') ? cells.size() - 1 : cells.size())) {
      const bool lists_names =
          cells.size() > 1 &&
          std::all_of(cells.begin() + 1, cells.end(), [&](const std::string& cell) {
            return is_word_cell(cell) && is_vertex(cell);
          });
      if (lists_names || is_vertex(cells[0]))
        reading_.refuse(
            "this line names vertices, but is no edge; put a space after a comment's mark");
      return false;
    }
    if (reading_.options().comments == false || is_vertex(cells[0])) return true;
    const std::string_view unmarked = std::string_view(cells[0]).substr(cells[0][0] == '/' ? 2 : 1);
    const std::vector<std::string>& names = body_->names.names();
    if (parse_real(unmarked) && (names.empty() || parse_real(names[0]))) return false;
    const bool is_in_table = head_.kind == TableHead::First::names && row.line > first_row().line &&
                             reading_.opening.layout().separator != ' ';
    const bool names_a_vertex = is_vertex(cells[head_.ends[1]]);
    if (is_in_table && names_a_vertex && !is_vertex(unmarked)) return true;
    if (is_in_table || names_a_vertex)
      reading_.refuse(fmt::format("this row may be a comment ({}) or an edge ({}); say which",
                                  switch_on("comments"), switch_on("no-comments")));
    return false;
  }

  void settle_first_row() {
    for (std::size_t i = head_.titles + 1; i < first_rows_.size() && head_.names.empty(); ++i) {
      reading_.move_to(first_rows_[i].line);
      check_edge_is_no_header(first_rows_[i].cells, *body_, reading_);
    }
    const Cells& first = first_row().cells;
    reading_.move_to(first_row().line);
    if (head_.kind == TableHead::First::names) check_header_is_no_edge(head_, *body_, reading_);
    if (head_.kind != TableHead::First::undecided) return;
    if (are_counts_above_words(first, *body_)) {
      reading_.claim(Evidence::resemblance);
      return declare_counts();
    }
    // If the other rows are no edges, that is the cause to name, and not a doubt about this one.
    if (std::ranges::none_of(
            first, [&](const std::string& cell) { return body_->names.find(cell).has_value(); }))
      check_names_are_vertices(*body_, head_, reading_);
    if (first.size() < 2 || is_first_row_an_edge(first, *body_, reading_)) {
      body_->add_row(as_fields(first));
      return;
    }
    has_odd_header_ = !body_->has_width(first.size());
    if (has_odd_header_)
      reading_.warn(fmt::format("the title {} is ignored", quote(first[0] + " ...")));
    if (first.size() > 2 && !has_odd_header_ && !head_.are_ends_named &&
        (names_an_attribute(first[0]) || names_an_attribute(first[1]))) {
      reading_.refuse(
          "the first two columns may not hold the vertices; name the two that do with " +
          setting("columns"));
    }
  }

  void refuse_column_of_graphs() const {
    const std::vector<std::string>& names = body_->names.names();
    const std::vector<Edge>& edges = body_->draft.edges();
    const auto is_graph_above = [&](Vertex Edge::*end) {
      const Cells& first = first_row().cells;
      const std::size_t column = head_.ends[end == &Edge::first ? 0 : 1];
      return edges.size() > 1 || !head_.names.empty() ||
             (column < first.size() && is_graph6_word(first[column]));
    };
    const auto holds_graphs = [&](Vertex Edge::*end) {
      return (!edges.empty() || head_.names.empty()) && is_graph_above(end) &&
             std::ranges::all_of(
                 edges, [&](const Edge& edge) { return is_graph6_word(names[edge.*end]); });
    };
    if (!reading_.is_forced() && (holds_graphs(&Edge::first) || holds_graphs(&Edge::second))) {
      reading_.refuse_at(
          0, "a column holds graph6 strings, which are read only if each has a line to itself");
    }
  }

  void check_names() {
    for (std::size_t i = 0; i < head_.titles; ++i) {
      const Cells& title = first_rows_[i].cells;
      if (title.size() == 1 && body_->names.find(title[0]))
        reading_.fail_at(first_rows_[i].line, "expected two vertices on the row");
    }
    if (!reading_.is_trial()) check_spellings(body_->names.names(), reading_);
  }

  void apply_declarations() {
    Draft& draft = body_->draft;
    if (declared_.vertices && head_.kind != TableHead::First::counts)
      reading_.claim(Evidence::damage);
    if (declared_.direction) draft.direction = *declared_.direction;
    reading_.move_to(declared_.line);
    if (head_.kind == TableHead::First::counts) check_row_of_counts();
    if (declared_.edges) draft.declare_edges(*declared_.edges);
    if (declared_.vertices) draft.set_order(*declared_.vertices);
    declared_.complete(body_->names, reading_);
  }

  /// Unless a flag says so, a first row is taken for counts only if it agrees with the others.
  void check_row_of_counts() const {
    if (reading_.options().header) return;
    const std::size_t rows = body_->draft.edges().size();
    if (declared_.edges && rows != declared_.edges && rows != 2 * *declared_.edges) {
      reading_.fail(fmt::format("if this row counts the edges, {} should follow, not {}",
                                *declared_.edges, rows));
    }
    if (declared_.edges) return;
    if (rows == 0 || !body_->is_explained()) reading_.fail("expected two vertices on the row");
    if (declared_.vertices != body_->names.size()) {
      reading_.fail(
          fmt::format("this number stands alone, and the edges name {} vertices; give {} if it "
                      "counts the vertices",
                      body_->names.size(), switch_on("header")));
    }
  }

  Reading& reading_;
  Rows rows_;
  std::vector<NumberedCells> first_rows_;
  std::vector<NumberedCells> commented_rows_;
  std::size_t last_line_read_ = 0;
  bool has_two_lines_of_counts_ = false;
  bool has_odd_header_ = false;  ///< The first row is no edge, and has another width.
  Declarations declared_;
  TableHead head_;
  std::optional<TableBody> body_;
};

Evidence read_edge_list(Reading& reading) {
  return EdgeListReader(reading).read();
}

}  // namespace

const FileFormat edge_list_format{.id = Format::edge_list,
                                  .name = "edgelist",
                                  .title = "an edge list",
                                  .endings = ".edgelist .edges .el .ncol",
                                  .readers = {read_edge_list},
                                  .is_tried = true};

}  // namespace rsvp::formats
