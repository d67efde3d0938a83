#include "harness/report/solver_views.hpp"

#include <fmt/format.h>

#include "harness/report/grid.hpp"
#include "harness/report/views.hpp"
#include "harness/results/summary.hpp"

namespace rsvp::harness {
namespace {

using Names = std::vector<std::string>;

/// A solver that is wrong has that beside each of its figures.
std::string solver_heading(const Run& run, const Solving& solving, std::size_t row) {
  const bool is_wrong = solving.wrong_pairs(row) != 0;
  return heading(solving.name(row), run.our_columns()) + (is_wrong ? " (wrong)" : "");
}

/// A failure under one numbering is named too, since the median hides it.
std::optional<std::string> failure_note(const Solving& solving, const std::string& column) {
  for (const PairRecord* const pair : solving.pairs) {
    const Cell* const cell = pair->cell(column);
    if (cell == nullptr) continue;
    for (const Cell& trial : cell->trials()) {
      if (trial.status == Status::ok || trial.status == Status::timeout) continue;
      return fmt::format("{} first failed on {}{} ({}): {}.", column, pair->a,
                         cell->status == trial.status ? "" : ", under a minority of numberings",
                         name_of(trial.status), trial.reason);
    }
  }
  return std::nullopt;
}

Names solver_notes(const Run& run, const Solving& solving) {
  Names notes{
      "PAR-2 is the mean time, with twice the limit for each pair that is not solved. The virtual "
      "best has each pair's best time, among the columns that are never wrong. An answer is "
      "unchecked if no truth is known apart from it. Failed covers crashes, memory and skips."};
  if (solving.numberings > 1) {
    notes.push_back(fmt::format(
        "A pair's time is the median of {} numberings. Its spread is the slowest by the fastest, "
        "and is a lower bound where one of them got no answer.",
        solving.numberings));
  }
  if (const auto stated = std::ranges::count_if(solving.pairs, [](const PairRecord* pair) {
        return pair->truth == Truth::different && is_stated(pair->truth_source);
      })) {
    notes.push_back(fmt::format("That the graphs differ is only stated, and not confirmed, for {}.",
                                counted(stated, "pair")));
  }
  for (std::size_t row = 0; row < solving.columns.size(); ++row) {
    if (const std::size_t bare = solving.score(row).without_mapping) {
      notes.push_back(fmt::format("{} gave no mapping for {} that it solved.", solving.name(row),
                                  counted(bare, "isomorphic pair")));
    }
    if (const auto note = failure_note(solving, solving.name(row))) notes.push_back(*note);
  }
  for (const Truth truth : {Truth::isomorphic, Truth::different}) {
    if (count_truth(solving.pairs, truth) != solving.pairs.size()) continue;
    notes.push_back(fmt::format(
        "The truth of every pair is '{}', so a solver that always said so would solve them all.",
        name_of(truth)));
  }
  if (!run.collections.empty())
    notes.push_back(
        fmt::format("This leaves out {}.", counted(run.collections.size(), "collection")));
  if (!run.our_columns().empty()) notes.emplace_back(ours_note);
  return notes;
}

Grid totals_view(const Run& run, const Solving& solving) {
  Grid grid{.title = fmt::format("Solvers on {}, of which {} are isomorphic, within {} s",
                                 counted(solving.pairs.size(), "pair"),
                                 count_truth(solving.pairs, Truth::isomorphic), solving.limit),
            .columns = {{.name = "solver", .is_text = true}},
            .notes = solver_notes(run, solving),
            .breaks = {solving.columns.size()}};
  for (const char* const name : ending_names) grid.columns.push_back({.name = name});
  grid.columns.insert(grid.columns.end(), {{.name = "PAR-2"}, {.name = "fastest"}});
  if (solving.numberings > 1)
    grid.columns.insert(grid.columns.end(), {{"spread", "median"}, {"spread", "most"}});
  for (std::size_t row = 0; row < solving.attempts.size(); ++row) {
    const SolverScore score = solving.score(row);
    const bool is_column = row < solving.columns.size();
    Names& cells = grid.rows.emplace_back(Names{solver_heading(run, solving, row)});
    for (const std::size_t count : score.endings)
      cells.push_back(is_column || cells.size() == 1 ? std::to_string(count) : "");
    cells.push_back(duration_text(score.par2));
    if (is_column) cells.push_back(std::to_string(score.fastest_on));
    if (is_column && solving.numberings > 1 && !score.spreads.empty()) {
      for (const double spread : {median_of(score.spreads), score.spreads.back()})
        cells.push_back(fmt::format("{:.1f}", spread));
    }
    cells.resize(grid.columns.size());
  }
  return grid;
}

Grid families_view(const Run& run, const Solving& solving, const std::string& title,
                   const std::function<std::string(const SolverScore&)>& figure) {
  Grid grid{.title = title, .columns = {{.name = "family", .is_text = true}, {.name = "pairs"}}};
  for (std::size_t row = 0; row < solving.attempts.size(); ++row)
    grid.columns.push_back({.name = solver_heading(run, solving, row)});
  for (const std::string& family : solving.families) {
    Names& cells =
        grid.rows.emplace_back(Names{family, std::to_string(solving.pairs_in(family).size())});
    for (std::size_t row = 0; row < solving.attempts.size(); ++row)
      cells.push_back(figure(solving.score(row, family)));
  }
  return grid;
}

}  // namespace

std::vector<Grid> solver_views(const Run& run, const Solving& solving) {
  if (solving.families.size() < 2) return {totals_view(run, solving)};
  const Grid solved = families_view(run, solving, "Pairs solved", [](const SolverScore& score) {
    return std::to_string(score.count(Ending::solved));
  });
  Grid times = families_view(run, solving, "PAR-2",
                             [](const SolverScore& score) { return duration_text(score.par2); });
  times.columns.push_back({.name = "best", .is_text = true});
  for (std::size_t i = 0; i < solving.families.size(); ++i) {
    const std::optional<std::size_t> best = solving.best_on(solving.families[i]);
    times.rows[i].push_back(best ? solving.name(*best) : "-");
  }
  return {totals_view(run, solving), solved, times};
}

Grid solver_sheet(const Solving& solving) {
  Grid grid = sheet({"family", "method", "pairs", "par2_seconds"});
  for (const char* const name : ending_names) grid.columns.push_back({.name = name});
  std::vector<std::optional<std::string>> families(1);
  families.insert(families.end(), solving.families.begin(), solving.families.end());
  for (const std::optional<std::string>& family : families) {
    for (std::size_t row = 0; row < solving.attempts.size(); ++row) {
      const SolverScore score = solving.score(row, family);
      add_row(grid, family.value_or(""), solving.name(row), solving.pairs_in(family).size(),
              seconds_cell(score.par2));
      for (const std::size_t count : score.endings)
        grid.rows.back().push_back(std::to_string(count));
    }
  }
  return grid;
}

}  // namespace rsvp::harness
