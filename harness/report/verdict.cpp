#include "harness/report/verdict.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/report/scores.hpp"
#include "harness/report/views.hpp"
#include "harness/results/audit.hpp"
#include "harness/results/solving.hpp"

namespace rsvp::harness {
namespace {

using Names = std::vector<std::string>;

/// The rows of both tables, by how they agree with the paper's ticks.
struct Standing {
  std::size_t rows = 0;
  std::size_t measured = 0;
  std::size_t contradicted = 0;
  Names exceptions;
  Names unmeasured;

  void add(const Table& table) {
    for (const TableRow& row : table.rows) {
      const std::string name = fmt::format("{} ({})", row.family.title, row.family.id);
      bool is_measured = false;
      bool is_contradicted = false;
      for (const Score& score : row.scores) {
        if (!score.paper) continue;
        is_measured |= score.finished() != 0;
        is_contradicted |= score.agreement() == "contradicted";
        if (score.exceptions.empty()) continue;
        const bool separates = (table.number == 1) != *score.paper;
        exceptions.push_back(fmt::format("{} {} {} of {} pairs of {}", score.method,
                                         separates ? "separates" : "misses",
                                         score.exceptions.size(), score.finished(), name));
      }
      ++rows;
      measured += is_measured ? 1 : 0;
      contradicted += is_contradicted ? 1 : 0;
      if (!is_measured) unmeasured.push_back(name);
    }
  }

  [[nodiscard]] std::string headline(bool is_partial) const {
    if (measured == 0) return "The paper's tables are not measured: wl1 and rsvp finished no pair.";
    const char* const opening = is_partial ? "So far, the" : "The";
    if (contradicted != 0) {
      return fmt::format(
          "{} paper's tables do not hold in {} of the {} families measured, out of {}.", opening,
          contradicted, measured, rows);
    }
    return fmt::format("{} paper's tables hold{} in the {} families measured, out of {}.", opening,
                       exceptions.empty() ? "" : ", with exceptions,", measured, rows);
  }
};

/// "LABEL: a; b; and 3 more.", unless there is nothing to list.
void add_list(Names& lines, const char* label, Names items, std::size_t most) {
  if (items.empty()) return;
  if (const std::size_t count = items.size(); count > most) {
    items.resize(most - 1);
    items.push_back(fmt::format("and {} more", count - items.size()));
  }
  lines.push_back(fmt::format("{}: {}.", label, fmt::join(items, "; ")));
}

void add_rsvp_total(Names& lines, const Table& table) {
  const auto column = std::ranges::find(table.columns, "rsvp");
  if (column == table.columns.end()) return;
  const Total total = table.total(column - table.columns.begin());
  const std::size_t mostly = total.most_correct - total.all_correct;
  lines.push_back(fmt::format("RSVP separates every pair in {} hard families{} (paper: {} of {}).",
                              total.all_correct,
                              mostly == 0 ? "" : fmt::format(", and most pairs in {} more", mostly),
                              total.paper.value_or(0), table.rows.size()));
}

Names paper_verdict(const Run& run, bool is_partial) {
  const Table first = make_table(run, 1);
  Standing standing;
  standing.add(first);
  standing.add(make_table(run, 2));
  Names lines{standing.headline(is_partial)};
  if (standing.measured == 0) return lines;
  add_rsvp_total(lines, first);
  add_list(lines, "Exceptions", standing.exceptions, 5);
  add_list(lines, "Not measured", standing.unmeasured, 3);
  Names refuted;
  for (const JudgedClaim& judged : judge_claims(run)) {
    if (agreement_of(judged.agreeing, judged.measured) == "contradicted")
      refuted.push_back('"' + judged.claim.text + '"');
  }
  add_list(lines, "Other claims that do not hold", refuted, 5);
  return lines;
}

std::optional<std::string> family_verdict(const Run& run, const FamilyRecord& family) {
  const std::size_t pairs = separation_of(run, family.id, run.columns().at(0)).pairs;
  if (pairs == 0) return std::nullopt;
  const bool has_collections = !collections_of(run, family.id).empty();
  Names counts;
  for (const std::string& method : run.main_columns()) {
    const Separation own = separation_of(run, family.id, method);
    counts.push_back(method + ' ' +
                     count_text(has_collections ? own.unseparated() : own.separated, own.unfinished,
                                own.undecided));
  }
  return fmt::format("{}: non-isomorphic pairs {}, of {}: {}.", family.id,
                     has_collections ? "left unseparated" : "separated", pairs,
                     fmt::join(counts, ", "));
}

std::string solvers_verdict(const Solving& solving) {
  Names counts;
  for (std::size_t row = 0; row < solving.columns.size(); ++row) {
    const SolverScore score = solving.score(row);
    const std::size_t wrong = score.count(Ending::wrong);
    counts.push_back(fmt::format("{} {}{}", solving.name(row), score.count(Ending::solved),
                                 wrong == 0 ? "" : fmt::format(" ({} wrong)", wrong)));
  }
  return fmt::format("Solved within {} s, of {}: {}.", solving.limit,
                     counted(solving.problems.size(), solving.unit), fmt::join(counts, ", "));
}

}  // namespace

std::vector<std::string> verdict_lines(const Run& run) {
  const Audit found = audit(run);
  if (!found.is_sound()) return {};
  if (run.is_reproduction()) return paper_verdict(run, !found.gaps.empty());
  const bool is_of_solvers = compares_solvers(run);
  Names lines;
  if (is_of_solvers) lines.push_back(solvers_verdict(Solving(run)));
  for (const FamilyRecord& family : run.families()) {
    if (is_of_solvers && collections_of(run, family.id).empty()) continue;
    if (const auto line = family_verdict(run, family)) lines.push_back(*line);
  }
  return lines;
}

}  // namespace rsvp::harness
