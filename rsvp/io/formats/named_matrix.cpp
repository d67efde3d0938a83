// Matrices with row names, column names or both, as pandas, R and spreadsheets write them. Columns
// are matched to rows by name.
#include <utility>

#include <fmt/format.h>

#include "rsvp/io/formats/matrix_rows.hpp"

namespace rsvp::formats {
namespace {

using NameList = std::vector<std::string>;

/// The names that a table has when it was given none: 0, 1, ... or 1, 2, ... or V1, V2, ...
bool are_default_names(const NameList& names) {
  const auto follow = [&](std::string_view prefix, std::size_t first,
                          std::string_view suffix = "") {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (names[i] != fmt::format("{}{}{}", prefix, first + i, suffix)) return false;
    }
    return true;
  };
  return follow("", 0) || follow("", 1) || follow("V", 1) || follow("X", 0) || follow("X", 1) ||
         follow("[,", 1, "]");
}

bool has_text(const NameList& names) {
  return std::ranges::any_of(names, [](const std::string& name) { return !parse_entry(name); });
}

class NamedMatrix {
 public:
  NamedMatrix(Reading& reading, Rows& rows, bool has_column_names, bool has_row_names)
      : reading_(reading),
        rows_(rows),
        has_column_names_(has_column_names),
        has_row_names_(has_row_names) {}

  /// Reads from the current row. Returns whether another row follows.
  bool read() {
    if (has_column_names_) read_header();
    const std::size_t skipped = has_row_names_ ? 1 : 0;
    const std::size_t order = has_column_names_ ? columns_.size() : rows_.fields().size() - skipped;
    if (order == 0 || (order == 1 && !has_corner_)) reading_.fail("expected the names of a matrix");
    MatrixRows& matrix = matrix_.emplace(reading_, order);
    // Only under a corner is it clear where each entry stands when blanks are left out.
    const bool allows_blanks = has_corner_ && reading_.opening.layout().separator != ' ';
    bool has_row = true;
    for (; !matrix.is_complete(); has_row = rows_.next()) {
      if (!has_row)
        reading_.fail(
            fmt::format("the matrix has {} columns but ends after {} rows", order, matrix.rows()));
      const auto entries = std::span(rows_.fields()).subspan(skipped);
      if (entries.size() > order || (entries.size() < order && !allows_blanks)) {
        reading_.fail(
            fmt::format("the row has {} entries, but there are {} columns", entries.size(), order));
      }
      if (has_row_names_) add_row_name(rows_.fields()[0]);
      matrix.add_row(entries);
    }
    if (has_row && !(has_corner_ && rows_.fields()[0] == corner_)) {
      reading_.fail(fmt::format("the matrix has {} columns but more rows", order));
    }
    return has_row;
  }

  Evidence finish() {
    MatrixRows& matrix = *matrix_;
    const NameList row_names = row_names_.names();
    const bool is_matched = match_columns(row_names);
    // Numbers on one side alone may be the entries of a matrix that has lost a row or column.
    const NameList& names = has_row_names_ ? row_names : columns_;
    const bool is_simple = matrix.is_symmetric() && !matrix.has_loops();
    const bool is_numbered = are_default_names(names) || (is_simple && names.size() >= 3);
    const std::size_t fewest = has_column_names_ && is_simple ? 2 : 3;
    const bool are_names = has_text(names) || (is_numbered && names.size() >= fewest);
    if (has_row_names_ != has_column_names_ && !are_names) {
      reading_.fail("nothing shows that these numbers are names");
    }
    if (names.size() == 1 && !is_matched && !corner_.empty())
      reading_.fail("expected the names of a matrix");
    const bool is_large = matrix.draft.order() >= (matrix.is_weighted() ? 4 : 3);
    const bool is_confirmed =
        (is_matched && (has_text(columns_) || is_large || matrix.is_symmetric())) ||
        (is_large && (matrix.is_symmetric() || !matrix.is_weighted())) ||
        (is_simple && !matrix.is_weighted());
    if (!is_confirmed && reading_.is_contested() &&
        (matrix.has_loops() || (names.size() < 3 && !matrix.is_symmetric()))) {
      reading_.fail("nothing shows that these numbers are a matrix");
    }
    matrix.draft.vertex_names = names;
    reading_.emit(matrix.draft);
    return is_confirmed ? Evidence::strong : Evidence::fair;
  }

 private:
  void read_header() {
    columns_.assign(rows_.fields().begin(), rows_.fields().end());
    if (!rows_.next()) reading_.fail("expected the rows of a matrix");
    // R's write.table leaves the corner out, so its rows are longer than its header.
    has_corner_ =
        has_row_names_ && (columns_[0].empty() || rows_.fields().size() <= columns_.size());
    if (has_corner_) {
      corner_ = columns_[0];
      if (!corner_.empty() && parse_entry(corner_))
        reading_.fail("expected a blank or a word in the corner");
      columns_.erase(columns_.begin());
    }
    for (const std::string& name : columns_) {
      if (name.empty() || column_names_.find(name))
        reading_.fail("two columns are called " + quote(name));
      column_names_.intern(name);
    }
  }

  void add_row_name(std::string_view name) {
    if (name.empty() || row_names_.find(name)) reading_.fail("two rows are called " + quote(name));
    row_names_.intern(name);
    if (column_names_.find(name)) reading_.claim(Evidence::resemblance);
    if (column_names_.find(name) && !parse_entry(name) && ++shared_names_ == 3)
      reading_.claim(Evidence::damage);
  }

  /// Puts the columns in the order of the rows. Returns whether they have the rows' names.
  bool match_columns(const NameList& row_names) {
    if (!has_column_names_ || !has_row_names_) return false;
    Mapping row_of_column;
    for (const std::string& name : columns_) {
      if (const auto row = row_names_.find(name)) row_of_column.push_back(*row);
    }
    if (row_of_column.size() == columns_.size()) {
      matrix_->draft.renumber_targets(row_of_column);
      return true;
    }
    if (std::ranges::equal(columns_, row_names, {}, lower, lower)) return true;
    if (!are_default_names(columns_) && !are_default_names(row_names)) {
      if (columns_.size() >= 4 || !matrix_->is_weighted()) reading_.claim(Evidence::damage);
      reading_.fail_at(
          0, "the rows and columns have different names, so this is not an adjacency matrix");
    }
    return false;
  }

  Reading& reading_;
  Rows& rows_;
  bool has_column_names_;
  bool has_row_names_;
  bool has_corner_ = false;
  std::string corner_;
  NameList columns_;
  VertexNames column_names_;
  VertexNames row_names_;
  std::size_t shared_names_ = 0;
  std::optional<MatrixRows> matrix_;
};

}  // namespace

template <bool HasColumnNames, bool HasRowNames>
Evidence read_named_matrices(Reading& reading) {
  constexpr int most_titles = 10;
  Rows rows(reading, reading.opening.layout());
  bool has_started = false;
  rows.is_marked_row = [&](std::string_view line) {
    FieldSplitter splitter(reading.opening.layout().separator);
    const Fields& fields = splitter.fields();
    return HasRowNames && splitter.split(line) && fields.size() > 1 &&
           !parse_real(fields[0].substr(1)) &&
           std::all_of(fields.begin() + 1, fields.end(),
                       [](std::string_view entry) { return parse_entry(entry); }) &&
           (!HasColumnNames || has_started);
  };
  bool has_row = rows.next();
  for (int titles = 0; has_row && titles < most_titles && rows.fields().size() == 1; ++titles) {
    if (parse_entry(rows.fields()[0])) reading.fail("expected the names of a matrix");
    has_row = rows.next();
  }
  if (!has_row) reading.fail("expected the rows of a matrix");
  has_started = true;
  Evidence evidence = Evidence::strong;
  while (has_row) {
    NamedMatrix matrix(reading, rows, HasColumnNames, HasRowNames);
    has_row = matrix.read();
    evidence = std::min(evidence, matrix.finish());
  }
  return evidence;
}

template Evidence read_named_matrices<true, true>(Reading&);
template Evidence read_named_matrices<true, false>(Reading&);
template Evidence read_named_matrices<false, true>(Reading&);

}  // namespace rsvp::formats
