#pragma once

#include <array>

#include "harness/results/tables.hpp"

/// What papers on solvers count. docs/benchmarking.md defines each figure.
namespace rsvp::harness {

enum class Ending { solved, wrong, unchecked, undecided, timeout, failed, given_up };

inline constexpr std::array ending_names{"solved",  "wrong",  "unchecked", "undecided",
                                         "timeout", "failed", "given_up"};
inline constexpr const char* virtual_best = "virtual best";

/// A pair to decide, or a graph of a task. It points into its run.
struct Problem {
  const PairRecord* pair = nullptr;
  const GraphRecord* graph = nullptr;

  [[nodiscard]] const std::string& family() const {
    return pair != nullptr ? pair->family : graph->family;
  }
  [[nodiscard]] const std::string& name() const { return pair != nullptr ? pair->a : graph->name; }
  [[nodiscard]] std::size_t order() const {
    return pair != nullptr ? pair->vertices : graph->vertices;
  }
};

/// One column on one problem.
struct Attempt {
  Ending ending = Ending::failed;
  double seconds = 0;   ///< Twice the limit unless it is solved, as PAR-2 has it.
  double measured = 0;  ///< Until it answered or was stopped.
  /// Over the numberings of an answer. One that got no answer counts as the limit.
  double fastest = 0;
  double slowest = 0;
  bool is_mapped = false;

  [[nodiscard]] bool is_solved() const { return ending == Ending::solved; }
  /// It ended in time, and is not known to be wrong.
  [[nodiscard]] bool is_answer() const {
    return is_solved() || ending == Ending::unchecked || ending == Ending::undecided;
  }
};

/// One column on some problems.
struct SolverScore {
  std::array<std::size_t, ending_names.size()> endings{};
  double par2 = 0;
  std::size_t fastest_on = 0;
  std::size_t without_mapping = 0;  ///< Of the isomorphic pairs that it solved.
  std::vector<double> spreads;      ///< Slowest by fastest, for each that it solved, sorted.

  [[nodiscard]] std::size_t count(Ending ending) const {
    return endings.at(static_cast<std::size_t>(ending));
  }
};

/// Every column's attempt at every problem, under one limit. It points into its run.
struct Solving {
  explicit Solving(const Run& run);

  double limit = 0;
  std::size_t numberings = 0;
  std::string unit;  ///< What a problem is: "pair" or "graph".
  bool gives_up = false;
  std::vector<std::string> columns;
  std::vector<Problem> problems;      ///< Without the pairs that are recorded for a collection.
  std::vector<std::string> families;  ///< Those that have problems.
  /// By column and then by problem. After the columns comes the virtual best solver.
  std::vector<std::vector<Attempt>> attempts;

  [[nodiscard]] std::string name(std::size_t row) const {
    return row < columns.size() ? columns[row] : virtual_best;
  }
  /// The endings that its tables have.
  [[nodiscard]] std::span<const char* const> endings() const {
    return std::span(ending_names).first(ending_names.size() - (gives_up ? 0 : 1));
  }
  [[nodiscard]] bool has_several_families() const { return families.size() > 1; }
  /// The places of a family's problems, or of all.
  [[nodiscard]] std::vector<std::size_t> problems_in(
      const std::optional<std::string>& family) const;
  [[nodiscard]] std::size_t wrong_answers(std::size_t row) const;
  [[nodiscard]] SolverScore score(std::size_t row,
                                  const std::optional<std::string>& family = {}) const;
  /// The column with the lowest PAR-2 on a family, among those that are never wrong. Nothing if
  /// none of them solves a problem.
  [[nodiscard]] std::optional<std::size_t> best_on(const std::string& family) const;
};

/// Whether the run has a task, or pairs and an outside solver, numberings, or several solvers
/// alone.
bool compares_solvers(const Run& run);

/// solvers.json.
Json solvers_json(const Solving& solving);

}  // namespace rsvp::harness
