#include "harness/run/judge_schedule.hpp"
#include "harness/results/options.hpp"

#include <cmath>

namespace rsvp::harness {
namespace {

/// Judges take turns under limits that rise by a factor of ten, so that the one that suits a graph
/// answers before the others have spent much. This is the limit after one that was not enough.
double longer_limit(double failed_seconds) {
  constexpr double first_seconds = 0.05;
  return std::max(first_seconds, 10 * failed_seconds);
}

Setbacks::Key setback_key(const RunPair& pair, std::size_t judge) {
  return {pair.dataset, pair.a().category, judge};
}

}  // namespace

JudgeSchedule::Need JudgeSchedule::need_of(const PairRecord& record, bool has_proof) const {
  const datasets::Statement statement = pair_.value().source().statement_of(pair_->graphs);
  std::size_t solver_answers = 0;
  bool is_certain = statement.is_certain() || has_proof;
  bool is_separated = false;
  bool is_claim_disputed = false;
  for (const ConfiguredMethod& configured : context_.methods.all) {
    const Cell* const cell = record.cell(configured.method->name());
    if (cell == nullptr) continue;
    is_claim_disputed |= is_claim_correct(*cell, statement.truth) == false;
    if (!cell->verdict) continue;
    solver_answers += configured.method->kind() == MethodKind::solver ? 1 : 0;
    is_separated |= cell->verdict == Verdict::different;
    // A column's `different` cannot be the truth that it is scored on, and nor can that of a
    // solver whose answer a column passed on.
    const bool is_passed_on = std::ranges::count(record.cells, cell->method, &Cell::stage) != 0;
    is_certain |= cell->verdict == Verdict::isomorphic || (!configured.is_column && !is_passed_on);
  }
  if (solver_answers >= 2) return Need::nothing;
  if (solver_answers == 0 && has_proof) return Need::solver;
  if (is_certain) return Need::cross_check;
  const bool is_disputed =
      is_claim_disputed || (statement.truth == Truth::isomorphic && is_separated);
  return statement.truth == Truth::unknown || is_disputed ? Need::truth : Need::confirmation;
}

std::optional<JudgeSchedule::Turn> JudgeSchedule::next_turn(const PairRecord& record,
                                                            bool has_waiting_proof) const {
  const Need need = need_of(record, has_waiting_proof || !record.proof.empty());
  if (is_judged_ && need != Need::truth) return std::nullopt;
  return shortest_turn(need);
}

std::optional<JudgeSchedule::Turn> JudgeSchedule::next_turn(const Partitions& partitions) const {
  std::size_t solver_answers = 0;
  bool is_certain = false;
  for (const auto& [method, partition] : partitions) {
    const ConfiguredMethod& configured = context_.methods.at(method);
    if (configured.method->kind() != MethodKind::solver || !partition.unfinished.empty()) continue;
    ++solver_answers;
    is_certain |= !configured.is_column;
  }
  if (solver_answers >= 2) return std::nullopt;
  return shortest_turn(is_certain ? Need::cross_check : Need::truth);
}

std::optional<JudgeSchedule::Turn> JudgeSchedule::shortest_turn(Need need) const {
  std::optional<Turn> shortest;
  for (std::size_t judge = 0; judge < spent_.size(); ++judge) {
    if (!is_asked_for(need, judge)) continue;
    const double longest = longest_limit(need, judge);
    const double useless = std::max(spent_[judge], hopeless_seconds(judge));
    // Other pairs' setbacks can delay a judge's turn, but never leave a pair without truth.
    if ((need == Need::truth ? spent_[judge] : useless) >= longest) continue;
    const double seconds =
        need == Need::cross_check ? longest : std::min(longest, longer_limit(useless));
    if (shortest && seconds >= shortest->seconds) continue;
    shortest = {judge, seconds, need == Need::truth && seconds == longest && !is_reserve(judge)};
  }
  return shortest;
}

bool JudgeSchedule::is_reserve(std::size_t judge) const {
  return judge == prover() || context_.methods.at(judge).method->traits().is_reserve_judge;
}

bool JudgeSchedule::is_asked_for(Need need, std::size_t judge) const {
  if (need == Need::nothing || (need == Need::cross_check && is_reserve(judge))) return false;
  if (judge == prover()) return pair_.has_value() && need != Need::solver;
  const ConfiguredMethod& solver = context_.methods.at(judge);
  const bool refuses =
      pair_ && (solver.refusal(pair_->a().graph) || solver.refusal(pair_->b().graph));
  return !solver.is_column && !refuses;
}

double JudgeSchedule::longest_limit(Need need, std::size_t judge) const {
  const JudgeLimits& limits = context_.methods.judge_limits;
  if (need == Need::cross_check) return limits.cross_check_seconds;
  if (need != Need::truth) return limits.confirm_seconds;
  const double share = judge == prover() ? 1 : solvers_share_of_search;
  return std::min(context_.methods.at(judge).limits.seconds, share * limits.search_seconds);
}

double JudgeSchedule::hopeless_seconds(std::size_t judge) const {
  if (!pair_) return 0;
  const RunPair& pair = *pair_;
  const auto is_labelled = [&](std::size_t instance) {
    const Outcome* const known = context_.summaries.find({pair.dataset, instance, judge, 0}, 0);
    return known != nullptr && known->status == Status::ok;
  };
  if (judge != prover() && is_labelled(pair.graphs.a) && is_labelled(pair.graphs.b)) return 0;
  return context_.setbacks.hopeless_seconds(setback_key(pair, judge), pair.a().graph.order());
}

void JudgeSchedule::note(const Turn& turn, Status status) {
  spent_[turn.judge] = status == Status::timeout ? turn.seconds : HUGE_VAL;
  if (pair_ && status != Status::ok)
    context_.setbacks.note(setback_key(*pair_, turn.judge), pair_->a().graph.order(), turn.seconds);
}

std::string JudgeSchedule::reason_to_skip(std::size_t judge) const {
  return hopeless_seconds(judge) > 0
             ? "it did not finish on a graph of this family that is no larger"
             : "other solvers have answered";
}

}  // namespace rsvp::harness
