#include "harness/report/solver_views.hpp"

#include <fmt/format.h>

#include "harness/methods/registry.hpp"
#include "harness/report/grid.hpp"
#include "harness/report/views.hpp"
#include "harness/results/summary.hpp"

namespace rsvp::harness {
namespace {

using Names = std::vector<std::string>;

/// A solver that is wrong has that beside each of its figures.
std::string solver_heading(const Run& run, const Solving& solving, std::size_t row) {
  const bool is_wrong = solving.wrong_answers(row) != 0;
  return heading(solving.name(row), run.our_columns()) + (is_wrong ? " (wrong)" : "");
}

/// A failure under one numbering is named too, since the median hides it.
std::optional<std::string> failure_note(const Solving& solving, const std::string& column) {
  const auto is_failure = [](Status status, const std::string& reason) {
    return status != Status::ok && status != Status::timeout && reason != given_up_reason;
  };
  const auto note = [&](const std::string& place, Status status, const std::string& reason) {
    return fmt::format("{} first failed on {} ({}): {}.", column, place, name_of(status), reason);
  };
  for (const auto& [pair, graph] : solving.problems) {
    const GraphCell* const own = graph != nullptr ? graph->cell(column) : nullptr;
    if (own != nullptr && own->status && is_failure(*own->status, own->failure))
      return note(graph->name, *own->status, own->failure);
    const Cell* const cell = pair != nullptr ? pair->cell(column) : nullptr;
    if (cell == nullptr) continue;
    for (const Cell& trial : cell->trials()) {
      if (!is_failure(trial.status, trial.reason)) continue;
      const bool is_rare = cell->status != trial.status;
      return note(pair->a + (is_rare ? ", under a minority of numberings" : ""), trial.status,
                  trial.reason);
    }
  }
  return std::nullopt;
}

PairList pairs_among(const Solving& solving) {
  PairList pairs;
  for (const Problem& problem : solving.problems) pairs.push_back(problem.pair);
  return pairs;
}

void add_notes_on_pairs(const Run& run, const Solving& solving, Names& notes) {
  const PairList pairs = pairs_among(solving);
  if (const auto stated = std::ranges::count_if(pairs, [](const PairRecord* pair) {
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
  }
  for (const Truth truth : {Truth::isomorphic, Truth::different}) {
    if (count_truth(pairs, truth) != pairs.size()) continue;
    notes.push_back(fmt::format(
        "The truth of every pair is '{}', so a solver that always said so would solve them all.",
        name_of(truth)));
  }
  if (!run.collections.empty())
    notes.push_back(
        fmt::format("This leaves out {}.", counted(run.collections.size(), "collection")));
}

/// Says where these graphs are too few or too alike to show up a bad solver.
void add_notes_on_task(const Run& run, Names& notes) {
  if (run.graphs.empty() || run.external_columns().empty()) return;
  std::set<std::pair<std::size_t, std::size_t>> sizes;
  std::set<std::string> group_orders;
  for (const GraphRecord& graph : run.graphs) {
    sizes.emplace(graph.vertices, graph.edges);
    group_orders.insert(graph.group_order);
  }
  if (!run.has_forms()) {
    if (group_orders.size() != 1 || group_orders.contains("")) return;
    notes.emplace_back(
        "All these groups have one order, so a solver that always printed it would solve them "
        "all.");
  } else if (sizes.size() == run.graphs.size()) {
    notes.emplace_back(
        "No two graphs have equal order and size, so any invariant would pass for a canonical "
        "form.");
  }
}

Names solver_notes(const Run& run, const Solving& solving) {
  Names notes{fmt::format(
      "PAR-2 is the mean time, with twice the limit for each {0} that is not solved. The virtual "
      "best has each {0}'s best time, among the columns that are never wrong. An answer is "
      "unchecked if no truth is known apart from it. Failed covers crashes, memory and skips.",
      solving.unit)};
  if (solving.gives_up)
    notes.emplace_back("After a time-out, a solver has given up on the family's larger graphs.");
  if (solving.numberings > 1) {
    notes.push_back(fmt::format(
        "A {}'s time is the median of {} numberings. Its spread is the slowest by the fastest, "
        "and is a lower bound where one of them got no answer.",
        solving.unit, solving.numberings));
  }
  run.has_task() ? add_notes_on_task(run, notes) : add_notes_on_pairs(run, solving, notes);
  for (const std::string& column : solving.columns) {
    if (const auto note = failure_note(solving, column)) notes.push_back(*note);
  }
  if (!run.our_columns().empty()) notes.emplace_back(ours_note);
  return notes;
}

std::string subject_of(const Run& run, const Solving& solving) {
  const std::string count = counted(solving.problems.size(), solving.unit);
  if (!run.has_task()) {
    return fmt::format("{}, of which {} are isomorphic,", count,
                       count_truth(pairs_among(solving), Truth::isomorphic));
  }
  return fmt::format("the {} of {},", run.has_forms() ? "canonical forms" : "groups", count);
}

Grid families_view(const Run& run, const Solving& solving, const std::string& title,
                   const std::function<std::string(const SolverScore&)>& figure) {
  Grid grid{.title = title,
            .columns = {{.name = "family", .is_text = true}, {.name = solving.unit + 's'}}};
  for (std::size_t row = 0; row < solving.attempts.size(); ++row)
    grid.columns.push_back({.name = solver_heading(run, solving, row)});
  for (const std::string& family : solving.families) {
    Names& cells =
        grid.rows.emplace_back(Names{family, std::to_string(solving.problems_in(family).size())});
    for (std::size_t row = 0; row < solving.attempts.size(); ++row)
      cells.push_back(figure(solving.score(row, family)));
  }
  return grid;
}

}  // namespace

Grid solver_totals_view(const Run& run, const Solving& solving) {
  Grid grid{
      .title = fmt::format("Solvers on {} within {} s", subject_of(run, solving), solving.limit),
      .columns = {{.name = "solver", .is_text = true}},
      .notes = solver_notes(run, solving),
      .breaks = {solving.columns.size()}};
  for (std::string name : solving.endings()) {
    std::ranges::replace(name, '_', ' ');
    grid.columns.push_back({.name = name});
  }
  grid.columns.insert(grid.columns.end(), {{.name = "PAR-2"}, {.name = "fastest"}});
  if (solving.numberings > 1)
    grid.columns.insert(grid.columns.end(), {{"spread", "median"}, {"spread", "most"}});
  for (std::size_t row = 0; row < solving.attempts.size(); ++row) {
    const SolverScore score = solving.score(row);
    const bool is_column = row < solving.columns.size();
    Names& cells = grid.rows.emplace_back(Names{solver_heading(run, solving, row)});
    for (const std::size_t count : std::span(score.endings).first(solving.endings().size()))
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

Grid solved_view(const Run& run, const Solving& solving) {
  bool has_unchecked = false;
  const auto count_of = [&](const SolverScore& score) {
    const std::size_t unchecked = score.count(Ending::unchecked);
    has_unchecked |= unchecked != 0;
    return std::to_string(score.count(Ending::solved)) +
           (unchecked == 0 ? "" : fmt::format("+{}", unchecked));
  };
  Grid solved = families_view(run, solving, "Solved, by family", count_of);
  if (has_unchecked) solved.notes.emplace_back("After a plus sign come the unchecked answers.");
  return solved;
}

Grid par2_view(const Run& run, const Solving& solving) {
  Grid times = families_view(run, solving, "PAR-2",
                             [](const SolverScore& score) { return duration_text(score.par2); });
  times.columns.push_back({.name = "best", .is_text = true});
  for (std::size_t i = 0; i < solving.families.size(); ++i) {
    const std::optional<std::size_t> best = solving.best_on(solving.families[i]);
    times.rows[i].push_back(best ? title_of(solving.name(*best)) : "-");
  }
  return times;
}

std::vector<Grid> solver_views(const Run& run, const Solving& solving) {
  if (!solving.has_several_families()) return {solver_totals_view(run, solving)};
  return {solver_totals_view(run, solving), solved_view(run, solving), par2_view(run, solving)};
}

Grid solver_sheet(const Solving& solving) {
  Grid grid = sheet({"family", "method", (solving.unit + 's').c_str(), "par2_seconds"});
  for (const char* const name : solving.endings()) grid.columns.push_back({.name = name});
  std::vector<std::optional<std::string>> families(1);
  families.insert(families.end(), solving.families.begin(), solving.families.end());
  for (const std::optional<std::string>& family : families) {
    for (std::size_t row = 0; row < solving.attempts.size(); ++row) {
      const SolverScore score = solving.score(row, family);
      add_row(grid, family.value_or(""), solving.name(row), solving.problems_in(family).size(),
              seconds_cell(score.par2));
      for (const std::size_t count : std::span(score.endings).first(solving.endings().size()))
        grid.rows.back().push_back(std::to_string(count));
    }
  }
  return grid;
}

}  // namespace rsvp::harness
