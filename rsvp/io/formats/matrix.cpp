// Square matrices, one after another. Lines of text may stand between them, as in Spence's files,
// and so may each one's order. named_matrix.cpp reads those with row or column names.
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rsvp/io/formats/matrix_rows.hpp"
#include "rsvp/io/formats/numbered_rows.hpp"

namespace rsvp::formats {
namespace {

bool is_digit_row(std::string_view text) {
  return !text.empty() && text.find_first_not_of("01") == std::string_view::npos;
}

class BareMatrices {
 public:
  explicit BareMatrices(Reading& reading) : reading_(reading), layout_(reading.opening.layout()) {}

  Evidence read() {
    if (layout_.is_bracketed) {
      Rows rows(reading_, layout_);
      rows.allows_several_lists = true;
      while (rows.next()) take(rows.fields());
    } else {
      while (const auto raw = reading_.next_raw()) take_line(*raw);
    }
    if (lone_digits_) take_row({*std::exchange(lone_digits_, std::nullopt)});
    if (matrix_) {
      reading_.fail(fmt::format("the matrix has {} columns but ends after {} rows",
                                matrix_->draft.order(), matrix_->rows()));
    }
    if (graphs_ == 0) fail_without_matrix();
    if (declared_order_) reading_.fail("the file ends before the rows of a matrix");
    if (has_single_entry_ && (has_text_ || graphs_ > 1) && reading_.is_contested())
      fail_without_matrix();
    if (declared_graphs_.value_or(graphs_) != graphs_) {
      reading_.fail(
          fmt::format("{} graphs are declared but {} follow", *declared_graphs_, graphs_));
    }
    return evidence_;
  }

 private:
  /// Passing over text is no progress, so the fault is at no line.
  [[noreturn]] void fail_without_matrix() {
    reading_.move_to(0);
    reading_.fail("there is no matrix in the file");
  }

  void take_line(std::string_view raw) {
    std::string_view line = trim(raw);
    if (is_comment(line)) return;
    // MATLAB and Julia put one pair of brackets around all rows.
    if (line.starts_with('[') && !matrix_) raw = line = line.substr(1);
    if (line.ends_with(']') && matrix_) raw = line = line.substr(0, line.size() - 1);
    split_words(line, words_);
    if (words_.empty()) return;
    // Blanks, quotation marks and decimal commas need the separator.
    const bool is_table_row = layout_.separator != ' ' &&
                              raw.find(layout_.separator) != std::string_view::npos &&
                              !listg_order(words_);
    if (!is_table_row || !splitter_.split(raw) || splitter_.fields().empty()) return take(words_);
    take(splitter_.fields());
  }

  void take(const Fields& fields) {
    const bool is_row = std::ranges::all_of(fields, [](std::string_view field) {
      return is_digit_row(field) || (!field.empty() && parse_entry(field));
    });
    if (lone_digits_) settle_lone_digits(fields);
    if (matrix_) return take_row(fields);
    if (!is_row) return take_text(fields);
    if (fields.size() == 1 && !declared_order_ && is_digit_row(fields[0])) {
      lone_digits_ = fields[0];
    } else if (!declared_order_ && is_order_line(fields)) {
      declared_order_ = parse_count(fields[0]);
    } else {
      take_row(fields);
    }
  }

  /// `5`, or `5 5`.
  static bool is_order_line(const Fields& fields) {
    return fields.size() <= 2 && fields.front() == fields.back() &&
           parse_count(fields[0]).value_or(0) >= 2;
  }

  /// `10` is an order if the next row has ten entries, and otherwise a row.
  void settle_lone_digits(const Fields& next) {
    const std::string digits = *std::exchange(lone_digits_, std::nullopt);
    if (parse_count(digits) == width_of(next) && digits[0] == '1') {
      declared_order_ = width_of(next);
    } else {
      take_row({digits});
    }
  }

  static std::size_t width_of(const Fields& fields) {
    return fields.size() == 1 && is_digit_row(fields[0]) ? fields[0].size() : fields.size();
  }

  /// Skipping a damaged first row is safe: the matrix then comes up a row short.
  void take_text(const Fields& fields) {
    constexpr std::size_t most_in_a_row = 10;
    if (++text_lines_ > most_in_a_row && reading_.is_contested()) fail_without_matrix();
    has_text_ = true;
    text_width_ = fields.size();
    if (const auto order = listg_order(fields)) declared_order_ = order;
    const std::string text = lower(fmt::format("{}", fmt::join(fields, " ")));
    if (text.starts_with("total number") && graphs_ != 0)
      declared_graphs_ = parse_count(trim(text.substr(text.rfind('=') + 1)));
  }

  void take_row(const Fields& fields) {
    const std::size_t width = width_of(fields);
    const bool is_digits = fields.size() == 1 && is_digit_row(fields[0]);
    if (!matrix_) start_matrix(width, is_digits);
    if (width != matrix_->draft.order()) {
      reading_.fail(fmt::format("the row has {} entries, but the first has {}", width,
                                matrix_->draft.order()));
    }
    if (is_digits) {
      matrix_->add_digits(fields[0]);
    } else {
      matrix_->add_row(fields);
    }
    if (matrix_->is_weighted() && width == 1)
      reading_.fail("expected a row of 0 and 1, found " + quote(fields[0]));
    if (!matrix_->is_weighted() && width >= 3) reading_.claim(Evidence::resemblance);
    if (matrix_->is_complete()) finish_matrix(is_digits);
  }

  void start_matrix(std::size_t width, bool is_digits) {
    if (declared_order_.value_or(width) != width) {
      reading_.fail(fmt::format("{} vertices are declared but the row has {} entries",
                                *declared_order_, width));
    }
    const bool follows_names = text_lines_ != 0 && !declared_order_ && !is_digits &&
                               layout_.separator != ' ' && text_width_ > 2;
    if (follows_names && text_width_ + 1 >= width && text_width_ <= width + 1) {
      reading_.fail(fmt::format("there are {} column names but {} columns", text_width_, width));
    }
    has_single_entry_ |= width == 1 && !declared_order_;
    matrix_.emplace(reading_, width);
    text_lines_ = 0;
  }

  /// Small matrices with loops or weights may be edge lists, and those of one entry mere numbers.
  [[nodiscard]] Evidence weigh(bool is_digits) const {
    const Vertex order = matrix_->draft.order();
    const bool is_like_a_graph = matrix_->is_symmetric() && !matrix_->has_loops();
    if (!matrix_->is_weighted()) {
      const bool is_plain_pair = is_like_a_graph && (!has_text_ || declared_order_);
      return is_digits || order >= 3 || is_plain_pair ? Evidence::strong : Evidence::fair;
    }
    if (is_like_a_graph && order >= 3)
      return order >= 4 || declared_order_ ? Evidence::strong : Evidence::fair;
    if (matrix_->is_symmetric() && order >= 4) return Evidence::strong;
    if (graphs_ != 0 || order <= 2 || (order == 3 && matrix_->has_loops())) {
      reading_.fail("nothing shows that these numbers are a matrix");
    }
    return Evidence::fair;
  }

  void finish_matrix(bool is_digits) {
    if (reading_.is_contested()) evidence_ = std::min(evidence_, weigh(is_digits));
    reading_.emit(matrix_->draft);
    matrix_.reset();
    declared_order_.reset();
    ++graphs_;
  }

  Reading& reading_;
  Layout layout_;
  FieldSplitter splitter_{layout_.separator};
  Fields words_;
  std::optional<MatrixRows> matrix_;
  std::optional<std::string> lone_digits_;  ///< A line that may be an order or a first row.
  std::optional<std::uint64_t> declared_order_;
  std::optional<std::uint64_t> declared_graphs_;
  std::size_t graphs_ = 0;
  std::size_t text_lines_ = 0;  ///< Since the last matrix.
  std::size_t text_width_ = 0;
  bool has_text_ = false;
  bool has_single_entry_ = false;  ///< Some matrix is a lone 0 or 1, which any text may hold.
  Evidence evidence_ = Evidence::strong;
};

Evidence read_bare_matrices(Reading& reading) {
  return BareMatrices(reading).read();
}

}  // namespace

const FileFormat matrix_format{
    .id = Format::matrix,
    .name = "matrix",
    .title = "an adjacency matrix",
    .endings = ".matrix .mat",
    .readers = {read_named_matrices<true, true>, read_named_matrices<false, true>,
                read_named_matrices<true, false>, read_bare_matrices},
    .is_tried = true};

}  // namespace rsvp::formats
