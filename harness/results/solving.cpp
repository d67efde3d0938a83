#include "harness/results/solving.hpp"

#include <algorithm>
#include <cmath>

#include "harness/methods/registry.hpp"
#include "harness/results/summary.hpp"

namespace rsvp::harness {
namespace {

/// Times are recorded in microseconds, and a ratio needs more than 0.
constexpr double shortest_time = 1e-6;

/// The lowest that a column had in the last try.
double common_limit(const Run& run) {
  const Retry last = run.description.latest_limits();
  double limit = HUGE_VAL;
  for (const std::string& column : run.columns())
    limit = std::min(limit, is_judge(column) ? last.solver_timeout : last.timeout);
  return limit;
}

/// Of work that did not end well.
Ending ending_of(Status status, const std::string& reason) {
  if (status == Status::timeout) return Ending::timeout;
  return reason == given_up_reason ? Ending::given_up : Ending::failed;
}

/// A built-in method has the limit for each of its jobs, so its sum can pass it.
Ending ending_of(const Cell& cell, Truth truth, double limit) {
  if (is_claim_correct(cell, truth) == false) return Ending::wrong;
  if (cell.status != Status::ok) return ending_of(cell.status, cell.reason);
  if (cell.seconds > limit) return Ending::timeout;
  if (!cell.is_decided()) return Ending::undecided;
  if (truth == Truth::unknown || cell.is_unconfirmed) return Ending::unchecked;
  const bool is_right = (cell.verdict == Verdict::different) == (truth == Truth::different);
  return is_right ? Ending::solved : Ending::wrong;
}

Ending ending_of(const GraphCell& cell, double limit) {
  if (cell.check.is_correct == false) return Ending::wrong;
  if (!cell.failure.empty()) return ending_of(cell.status.value_or(Status::skipped), cell.failure);
  if (cell.seconds() > limit) return Ending::timeout;
  return cell.check.is_correct ? Ending::solved : Ending::unchecked;
}

/// `times` are those of the numberings, if there are several.
Attempt timed_attempt(Ending ending, double seconds, const std::vector<double>& times,
                      double limit) {
  const auto bounded = [&](double time) { return std::max(std::min(time, limit), shortest_time); };
  Attempt attempt{.ending = ending, .measured = bounded(seconds)};
  attempt.seconds = attempt.is_solved() ? attempt.measured : 2 * limit;
  attempt.fastest = attempt.slowest = attempt.measured;
  for (const double time : times) {
    attempt.fastest = std::min(attempt.fastest, bounded(time));
    attempt.slowest = std::max(attempt.slowest, bounded(time));
  }
  return attempt;
}

Attempt attempt_of(const Problem& problem, const std::string& column, double limit) {
  if (problem.graph != nullptr) {
    const GraphCell* const cell = problem.graph->cell(column);
    if (cell == nullptr) return {.seconds = 2 * limit};
    const Ending ending = ending_of(*cell, limit);
    return timed_attempt(ending, ending == Ending::timeout ? limit : cell->seconds(), cell->times,
                         limit);
  }
  const Cell* const cell = problem.pair->cell(column);
  if (cell == nullptr) return {.seconds = 2 * limit};
  std::vector<double> times;
  for (const Cell& trial : cell->numberings) {
    const bool has_answer = cell->is_decided() ? trial.is_decided() : trial.status == Status::ok;
    times.push_back(has_answer ? trial.seconds : limit);
  }
  Attempt attempt =
      timed_attempt(ending_of(*cell, problem.pair->truth, limit), cell->seconds, times, limit);
  attempt.is_mapped = cell->verdict == Verdict::isomorphic;
  return attempt;
}

Json scores_of(const Solving& solving, const std::optional<std::string>& family) {
  const auto rounded = [](double value) { return std::round(value * 1e6) / 1e6; };
  Json json{{solving.unit + 's', solving.problems_in(family).size()}};
  for (std::size_t row = 0; row < solving.columns.size(); ++row) {
    const SolverScore score = solving.score(row, family);
    Json& own = json["methods"][solving.name(row)];
    for (std::size_t i = 0; i < solving.endings().size(); ++i)
      own[ending_names[i]] = score.endings[i];
    own.update({{"par2", rounded(score.par2)},
                {"fastest_on", score.fastest_on},
                {"without_mapping", score.without_mapping}});
    if (solving.numberings < 2 || score.spreads.empty()) continue;
    own.update({{"median_spread", rounded(median_of(score.spreads))},
                {"largest_spread", rounded(score.spreads.back())}});
  }
  const SolverScore best = solving.score(solving.columns.size(), family);
  json["virtual_best"] = {{"solved", best.count(Ending::solved)}, {"par2", rounded(best.par2)}};
  return json;
}

}  // namespace

Solving::Solving(const Run& run)
    : limit(common_limit(run)),
      numberings(run.description.options.numberings),
      unit(run.has_task() ? "graph" : "pair"),
      gives_up(run.description.options.gives_up),
      columns(run.main_columns()) {
  for (const PairRecord& pair : run.pairs) {
    if (pair.collection.empty()) problems.push_back({.pair = &pair});
  }
  for (const GraphRecord& graph : run.graphs) problems.push_back({.graph = &graph});
  for (const FamilyRecord& family : run.families()) {
    if (!problems_in(family.id).empty()) families.push_back(family.id);
  }
  std::vector<Attempt> best(problems.size(), {.seconds = 2 * limit});
  for (const std::string& column : columns) {
    std::vector<Attempt>& own = attempts.emplace_back();
    for (const Problem& problem : problems) own.push_back(attempt_of(problem, column, limit));
    if (wrong_answers(attempts.size() - 1) != 0) continue;
    for (std::size_t i = 0; i < problems.size(); ++i) {
      if (own[i].seconds < best[i].seconds) best[i] = own[i];
    }
  }
  attempts.push_back(std::move(best));
}

std::vector<std::size_t> Solving::problems_in(const std::optional<std::string>& family) const {
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (!family || problems[i].family() == *family) places.push_back(i);
  }
  return places;
}

std::size_t Solving::wrong_answers(std::size_t row) const {
  return std::ranges::count(attempts[row], Ending::wrong, &Attempt::ending);
}

SolverScore Solving::score(std::size_t row, const std::optional<std::string>& family) const {
  SolverScore score;
  const bool competes = wrong_answers(row) == 0;
  const std::vector<std::size_t> places = problems_in(family);
  for (const std::size_t i : places) {
    const Attempt& attempt = attempts[row][i];
    ++score.endings.at(static_cast<std::size_t>(attempt.ending));
    score.par2 += attempt.seconds / static_cast<double>(places.size());
    if (!attempt.is_solved()) continue;
    if (competes && attempt.seconds == attempts.back()[i].seconds) ++score.fastest_on;
    const PairRecord* const pair = problems[i].pair;
    if (pair != nullptr && pair->truth == Truth::isomorphic && !attempt.is_mapped)
      ++score.without_mapping;
    score.spreads.push_back(attempt.slowest / attempt.fastest);
  }
  std::ranges::sort(score.spreads);
  return score;
}

std::optional<std::size_t> Solving::best_on(const std::string& family) const {
  std::optional<std::size_t> best;
  double lowest = HUGE_VAL;
  for (std::size_t row = 0; row < columns.size(); ++row) {
    const SolverScore own = score(row, family);
    if (own.count(Ending::solved) == 0 || own.par2 >= lowest || wrong_answers(row) != 0) continue;
    best = row;
    lowest = own.par2;
  }
  return best;
}

bool compares_solvers(const Run& run) {
  if (run.has_task()) return true;
  const RunOptions& options = run.description.options;
  const auto is_complete = [](const std::string& column) { return traits_of(column).is_complete; };
  const bool has_solvers_alone = run.columns().size() > 1 && options.external.empty() &&
                                 std::ranges::all_of(run.columns(), is_complete);
  return (has_solvers_alone || !options.pair_solvers.empty() || options.numberings != 0) &&
         std::ranges::any_of(run.pairs,
                             [](const PairRecord& one) { return one.collection.empty(); });
}

Json solvers_json(const Solving& solving) {
  Json json{{"schema", 1}, {"limit", solving.limit}, {"numberings", solving.numberings}};
  json.update(scores_of(solving, std::nullopt));
  json["families"] = Json::array();
  for (const std::string& family : solving.families) {
    const std::optional<std::size_t> best = solving.best_on(family);
    json["families"].push_back(
        {{"family", family}, {"best", best ? Json(solving.name(*best)) : Json()}});
    json["families"].back().update(scores_of(solving, family));
  }
  return json;
}

}  // namespace rsvp::harness
