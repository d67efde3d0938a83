#pragma once

#include <utility>

#include <fmt/format.h>

#include "rsvp/io/formats/file_format.hpp"
#include "rsvp/mix.hpp"

namespace rsvp::formats {

/// The adjacency lists of one graph with named vertices. Vertices are numbered in the order of
/// their rows.
class AdjacencyRows {
 public:
  explicit AdjacencyRows(Reading& reading) : reading_(reading), draft_(reading) {}

  void start_row(std::string_view name) {
    end_row();
    current_ = vertex(name);
    if (row_of_[current_] != no_row)
      reading_.fail(fmt::format("vertex {} has two rows", quote(name)));
    row_of_[current_] = rows_++;
    is_in_row_ = true;
  }

  void add(std::string_view name) {
    const Vertex v = vertex(name);
    draft_.add(current_, v);
    if (row_of_[v] == no_row) promised_[v] += mix(current_);
    if (row_of_[v] >= row_of_[current_]) return;
    kept_ += mix(v);
    ++returns_;
  }

  void end_row() {
    if (!std::exchange(is_in_row_, false)) return;
    is_symmetric_ &= promised_[current_] == std::exchange(kept_, 0);
    if (is_symmetric_ && returns_ >= 3) reading_.claim(Evidence::damage);
  }

  /// A vertex may be called `#tag`, so a comment without a space after its mark is suspect.
  void note_comment(std::string_view line) {
    if (line.size() < 2 || is_space(line[1])) return;
    if (rows_ != 0 || line.ends_with(';') || line.ends_with(':')) fail_for_comment(reading_.line());
    Fields words;
    split_words(line, words);
    std::erase(words, ":");
    if (words.size() > 1) commented_names_.emplace_back(words[1], reading_.line());
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }

  [[nodiscard]] bool starts_with(std::string_view name) const {
    return rows_ != 0 && names_.names()[0] == name;
  }
  /// Whether each edge is listed at both ends, or else only in the earlier row.
  [[nodiscard]] bool is_orderly() const { return is_symmetric_ || returns_ == 0; }
  [[nodiscard]] bool lists_earlier_rows() const { return returns_ != 0; }

  void finish(bool needs_every_row, std::optional<std::uint64_t> declared_order = std::nullopt) {
    end_row();
    for (const auto& [name, line] : commented_names_) {
      if (names_.find(name)) fail_for_comment(line);
    }
    const auto missing = std::ranges::find(row_of_, no_row);
    // Words that list numbers, none of which has a row, are keys and their values.
    const auto is_number = [&](std::size_t v) { return parse_real(names_.names()[v]).has_value(); };
    if (missing != row_of_.end() &&
        (needs_every_row ||
         (reading_.is_contested() && is_number(0) != is_number(missing - row_of_.begin())))) {
      reading_.fail(fmt::format("vertex {} has no row; the file may be cut off",
                                quote(names_.names()[missing - row_of_.begin()])));
    }
    if (declared_order.value_or(names_.size()) != names_.size()) {
      reading_.fail(
          fmt::format("{} vertices are declared but {} follow", *declared_order, names_.size()));
    }
    Vertex next = rows_;
    for (Vertex& row : row_of_) row = row == no_row ? next++ : row;
    draft_.vertex_names = names_.release();
    draft_.renumber(row_of_);
    draft_.direction = returns_ == 0 ? Direction::unstated : Direction::by_rows;
    reading_.emit(draft_);
  }

 private:
  static constexpr Vertex no_row = ~Vertex{0};

  [[noreturn]] void fail_for_comment(std::size_t line) const {
    reading_.fail_at(line,
                     "this line may be a comment or a row; put a space after a comment's mark");
  }

  Vertex vertex(std::string_view name) {
    if (name.empty()) reading_.fail("a vertex has no name");
    const Vertex v = names_.intern(name);
    draft_.set_order(names_.size());
    row_of_.resize(names_.size(), no_row);
    promised_.resize(names_.size());
    return v;
  }

  Reading& reading_;
  Draft draft_;
  VertexNames names_;
  Mapping row_of_;
  Vertex rows_ = 0;
  Vertex current_ = 0;
  bool is_in_row_ = false;
  std::vector<std::pair<std::string, std::size_t>> commented_names_;  ///< With their lines.
  // As in Symmetry, which needs the rows' numbers in advance.
  std::vector<Word> promised_;
  Word kept_ = 0;
  std::size_t returns_ = 0;
  bool is_symmetric_ = true;
};

}  // namespace rsvp::formats
