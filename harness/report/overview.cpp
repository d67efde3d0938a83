#include "harness/report/overview.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/methods/registry.hpp"
#include "harness/report/views.hpp"

namespace rsvp::harness {
namespace {

/// A family's non-isomorphic pairs: a row for each category, if it has several. Beside
/// collections they would be a poor sample, and a shade cannot show a few misses in millions.
void add_family_rows(const Run& run, const FamilyRecord& family, std::vector<TableRow>& rows) {
  PairList pairs = pairs_of(run, family.id);
  std::erase_if(pairs, [](const PairRecord* pair) { return pair->truth != Truth::different; });
  if (pairs.empty() || !collections_of(run, family.id).empty()) return;
  const bool has_categories = pairs.front()->category != pairs.back()->category;
  std::vector<std::pair<std::string, PairList>> groups{{family.title, pairs}};
  if (has_categories) groups = summary_groups(pairs);
  for (auto& [title, members] : groups) {
    TableRow row{.family = {.id = family.id, .title = title}, .pairs = std::move(members)};
    for (const std::string& method : run.main_columns())
      row.scores.push_back(score_on(row.pairs, method));
    rows.push_back(std::move(row));
  }
}

std::vector<TableRow> overview_rows(const Run& run) {
  if (run.is_reproduction()) return make_table(run, 1).rows;
  std::vector<TableRow> rows;
  for (const FamilyRecord& family : run.families()) add_family_rows(run, family, rows);
  return rows;
}

/// Where things go. On a phone a row's title stands above its cells, and the headings are turned.
struct Layout {
  double left;  ///< Of the column of pairs.
  double pairs_width;
  double cell_width;
  double tick_width;
  double head_height;
  double least_width;
  bool is_stacked;
};

constexpr Layout desktop_layout{.left = 310,
                                .pairs_width = 52,
                                .cell_width = 78,
                                .tick_width = 46,
                                .head_height = 62,
                                .least_width = 620,
                                .is_stacked = false};
constexpr Layout phone_layout{.left = 0,
                              .pairs_width = 40,
                              .cell_width = 37,
                              .tick_width = 25,
                              .head_height = 108,
                              .least_width = 356,
                              .is_stacked = true};

class Painter {
 public:
  Painter(std::vector<TableRow> rows, std::set<std::string> our_columns, const Layout& layout)
      : rows_(std::move(rows)),
        our_columns_(std::move(our_columns)),
        layout_(layout),
        hatch_(layout.is_stacked ? "hatch-phone" : "hatch") {}

  std::string paint() {
    const std::vector<Score>& columns = rows_.front().scores;
    const auto ticks =
        std::ranges::count_if(columns, [](const Score& one) { return one.paper.has_value(); });
    const double width = std::max(layout_.least_width, tick_x(ticks) + 2);
    text("title", 8, 18, "Non-isomorphic pairs separated");
    paint_headings(ticks);
    for (const TableRow& row : rows_) paint_row(row);
    paint_key(ticks != 0);
    return fmt::format(
        R"svg(<svg xmlns="http://www.w3.org/2000/svg" class="plot overview" viewBox="0 0 {0} {1}" width="{0}" role="img" aria-label="Families against methods">)svg"
        R"svg(<pattern id="{2}" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path class="hatch" d="M2 0v5"/></pattern>)svg"
        R"svg(<rect class="back" width="{0}" height="{1}"/>{3}</svg>)svg"
        "\n",
        width, y_, hatch_, body_);
  }

 private:
  static constexpr double cell_height = 22;

  [[nodiscard]] double cell_x(std::size_t column) const {
    return layout_.left + layout_.pairs_width + static_cast<double>(column) * layout_.cell_width;
  }

  [[nodiscard]] double tick_x(std::size_t tick) const {
    return cell_x(rows_.front().scores.size()) + 4 + static_cast<double>(tick) * layout_.tick_width;
  }

  void text(const char* style, double x, double y, const std::string& words) {
    body_ += fmt::format(R"(<text class="{}" x="{:.1f}" y="{:.1f}">{}</text>)", style, x, y,
                         escape_html(words));
  }

  void paint_heading(double x, double width, const std::string& words) {
    if (!layout_.is_stacked) return text("mid small", x + width / 2, y_ - 6, shortened(words, 13));
    body_ += fmt::format(
        R"svg(<text class="small" transform="translate({:.1f} {}) rotate(-90)">{}</text>)svg",
        x + width / 2 + 4, y_ - 4, escape_html(shortened(words, 13)));
  }

  void paint_headings(std::size_t ticks) {
    y_ = layout_.head_height;
    paint_heading(layout_.left, layout_.pairs_width, "pairs");
    std::size_t column = 0;
    std::size_t tick = 0;
    for (const Score& score : rows_.front().scores) {
      paint_heading(cell_x(column++), layout_.cell_width, heading(score.method, our_columns_));
      if (!score.paper) continue;
      paint_heading(tick_x(tick++), layout_.tick_width,
                    (layout_.is_stacked ? "paper: " : "") + title_of(score.method));
    }
    if (ticks != 0 && !layout_.is_stacked)
      text("mid small", (tick_x(0) + tick_x(ticks)) / 2, y_ - 20, "paper");
  }

  /// `separated` and `unfinished` are shares. Only a full share gets the deepest shade.
  void paint_box(double x, double width, double height, double separated, double unfinished) {
    const auto rectangle = [&](double left, double across, const std::string& paint) {
      body_ += fmt::format(R"(<rect x="{:.1f}" y="{}" width="{:.1f}" height="{}" {}/>)", left, y_,
                           across, height, paint);
    };
    rectangle(x, width, R"(class="empty")");
    if (separated > 0) {
      rectangle(x, width,
                fmt::format(R"(class="share" opacity="{:.2f}")",
                            separated == 1 ? 1 : 0.1 + 0.6 * separated));
    }
    if (unfinished == 0) return;
    const double hatched = std::max(6.0, width * unfinished);
    rectangle(x + width - hatched, hatched, fmt::format(R"svg(fill="url(#{})")svg", hatch_));
  }

  void paint_cell(const TableRow& row, const Score& score, double x) {
    const std::size_t pairs = row.pairs.size() + row.unscored;
    const std::size_t unfinished = pairs - score.finished();
    const auto share = [&](std::size_t count) {
      return pairs == 0 ? 0 : static_cast<double>(count) / static_cast<double>(pairs);
    };
    body_ += fmt::format("<g><title>{} separates {} of {}; {} unfinished</title>",
                         escape_html(title_of(score.method)), score.correct, pairs, unfinished);
    paint_box(x + 1, layout_.cell_width - 2, cell_height - 2, share(score.correct),
              share(unfinished));
    text(layout_.is_stacked ? "mid small" : "mid", x + layout_.cell_width / 2, y_ + 14,
         score.finished() == 0 ? "–" : std::to_string(score.correct));
    body_ += "</g>";
  }

  void paint_row(const TableRow& row) {
    const FamilyRecord& family = row.family;
    const std::string id = family.id == family.title ? "" : shortened(family.id, 16);
    body_ +=
        fmt::format(R"(<text x="8" y="{}">{} <tspan class="soft">{}</tspan></text>)", y_ + 14,
                    escape_html(shortened(family.title, 46 - std::min<std::size_t>(id.size(), 16))),
                    escape_html(id));
    if (layout_.is_stacked) y_ += 19;
    text("mid soft small", layout_.left + layout_.pairs_width / 2, y_ + 14,
         std::to_string(row.pairs.size() + row.unscored));
    std::size_t column = 0;
    std::size_t tick = 0;
    for (const Score& score : row.scores) {
      paint_cell(row, score, cell_x(column++));
      if (!score.paper) continue;
      text(score.exceptions.empty() ? "mid" : "mid differs",
           tick_x(tick++) + layout_.tick_width / 2, y_ + 14, tick_text(score));
    }
    y_ += cell_height;
    if (row.caveat.empty()) return;
    text("caveat small", layout_.is_stacked ? 8 : 20, y_ + 9, row.caveat);
    y_ += 15;
  }

  void paint_key(bool has_ticks) {
    y_ += 10;
    double x = 8;
    const auto sample = [&](double separated, double unfinished, const char* words) {
      paint_box(x, 22, 14, separated, unfinished);
      text("small", x + 26, y_ + 11, words);
      x += 78;
    };
    sample(0, 0, "none");
    sample(0.5, 0, "half");
    sample(1, 0, "all");
    sample(0, 1, "unfinished");
    y_ += 30;
    const auto line = [&](const char* words) {
      text("soft small", 8, y_, words);
      y_ += 14;
    };
    if (has_ticks) line("~ Most pairs agree with the tick.  ! Half or fewer do.");
    if (!our_columns_.empty()) line(ours_note);
  }

  std::vector<TableRow> rows_;
  std::set<std::string> our_columns_;
  Layout layout_;
  std::string hatch_;  ///< A page has both widths, and their patterns need different ids.
  std::string body_;
  double y_ = 0;
};

}  // namespace

std::string overview_picture(const Run& run, PictureWidth width) {
  std::vector<TableRow> rows = overview_rows(run);
  if (rows.empty()) return "";
  const Layout& layout = width == PictureWidth::phone ? phone_layout : desktop_layout;
  return Painter(std::move(rows), run.our_columns(), layout).paint();
}

}  // namespace rsvp::harness
