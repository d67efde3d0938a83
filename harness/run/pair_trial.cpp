#include "harness/run/pair_trial.hpp"

#include <algorithm>
#include <utility>

#include "harness/methods/registry.hpp"
#include "harness/results/folder.hpp"
#include "harness/results/truth.hpp"
#include "harness/run/judge_schedule.hpp"
#include "harness/run/method_on_pair.hpp"
#include "harness/run/unions.hpp"
#include "rsvp/checker/checker.hpp"
#include "rsvp/proof.hpp"

namespace rsvp::harness {
namespace {

PairRecord record_of(const RunPair& pair, const PairRecord& kept) {
  return {.family = pair.source().family.id,
          .category = pair.a().category,
          .a = pair.a().name,
          .b = pair.b().name,
          .vertices = pair.a().order(),
          .edges = pair.a().size(),
          .vertices_b = pair.b().order(),
          .edges_b = pair.b().size(),
          .origin = pair.source().origin,
          .proof = kept.proof,
          .fault = kept.fault,
          .cells = kept.cells,
          .number = pair.a().pair_number,
          .row = pair.source().listing_of(pair.graphs).row,
          .listed_truth = pair.source().listing_of(pair.graphs).truth};
}

/// Whether all of the proof is a comparison of what rules make of each graph alone.
bool is_by_invariants(const std::string& proof) {
  const std::vector<std::string> heads = checker::heads_of(proof);
  return !heads.empty() && heads.back() == proof;
}

/// It lives for as long as a task or a method at work refers to it.
class PairTrial : public std::enable_shared_from_this<PairTrial> {
 public:
  PairTrial(const RunPair& pair, const PairRecord& kept, PairSink sink)
      : pair_(pair),
        context_(pair.context),
        sink_(std::move(sink)),
        record_(record_of(pair, kept)),
        proved_(kept.proof.empty() ? Truth::unknown : kept.truth),
        judges_(pair) {
    const auto has_had_its_say = [&](const ConfiguredMethod& one) {
      return one.is_column || one.method->traits().is_reserve_judge ||
             kept.cell(one.method->name()) != nullptr;
    };
    if (kept.truth != Truth::unknown && !kept.is_withdrawn &&
        std::ranges::all_of(context_.methods.all, has_had_its_say))
      judges_.take_as_judged();
  }

  void start() {
    for (std::size_t index = 0; index < context_.methods.all.size(); ++index) {
      const ConfiguredMethod& configured = context_.methods.at(index);
      const Cell* const kept = record_.cell(configured.method->name());
      if (kept != nullptr && !configured.is_column && kept->status != Status::skipped)
        judges_.note({index, kept->seconds}, kept->status);
      if (kept != nullptr || !configured.is_column || configured.is_union()) continue;
      if (pair_.is_of_collection && configured.method->traits().makes_claims) {
        keep({.cell = {.method = configured.method->name(),
                       .status = Status::skipped,
                       .reason = "it tests pairs, which leaves out collections"}});
      } else if (has_given_up(index)) {
        keep({.cell = {.method = configured.method->name(),
                       .status = Status::skipped,
                       .reason = given_up_reason}});
      } else if (!pair_.is_of_collection && context_.methods.numberings.count != 0 &&
                 configured.takes_numberings()) {
        numbered_cells_[index] = {};
      } else {
        start_column(pair_, index);
      }
    }
    close_one();
  }

 private:
  [[nodiscard]] Setbacks::Key setback_key(std::size_t index) const {
    return {pair_.dataset, pair_.a().category, index};
  }

  [[nodiscard]] bool has_given_up(std::size_t index) const {
    return context_.methods.gives_up && !pair_.is_of_collection &&
           context_.setbacks.has_failed_below(setback_key(index), pair_.a().order());
  }

  void keep(const PairAnswer& result) {
    std::erase_if(record_.cells,
                  [&](const Cell& cell) { return cell.method == result.cell.method; });
    record_.cells.push_back(result.cell);
    if (result.fault) record_.fault = result.fault;
  }

  void start_column(const RunPair& pair, std::size_t index) {
    ++open_;
    start_method(pair, index, context_.methods.at(index).limits.seconds,
                 std::bind_front(&PairTrial::end_column, shared_from_this(), index));
  }

  /// A proof under another numbering is of other graphs, so it is not kept.
  void end_column(std::size_t index, const PairAnswer& result) {
    keep(result);
    if (result.cell.status == Status::timeout) {
      context_.setbacks.note(setback_key(index), pair_.a().order(),
                             context_.methods.at(index).limits.seconds);
    }
    if (numbering_ != 0) numbered_cells_[index].push_back(result.cell);
    if (result.proof.empty() || result.proof == proof_ || numbering_ != 0) return close_one();
    if (context_.methods.judge_limits.spares_checks && is_by_invariants(result.proof)) {
      waiting_ = result;
      return close_one();
    }
    check_proof(result.proof, result.cell.method,
                [self = shared_from_this()] { self->close_one(); });
  }

  /// The numberings take turns, so that one pair of copies is held at a time.
  void close_one() {
    while (--open_ == 0) {
      if (numbered_cells_.empty() || numbering_ == context_.methods.numberings.count)
        return end_columns();
      open_ = 1;
      const RunPair renumbered = pair_.under(++numbering_);
      for (const auto& [index, cells] : numbered_cells_) start_column(renumbered, index);
    }
  }

  void end_columns() {
    for (auto& [index, cells] : numbered_cells_) keep({.cell = median_cell(std::move(cells))});
    for (const ConfiguredMethod& configured : context_.methods.all) {
      if (configured.is_union()) keep({.cell = united_cell(*configured.method, record_)});
    }
    ask_next_judge();
  }

  void check_proof(const std::string& proof, const std::string& author,
                   const std::function<void()>& then) {
    const auto checked = [=, self = shared_from_this()](const Outcome& outcome) {
      if (outcome.result.verdict) {
        self->accept_proof(proof, *outcome.result.verdict);
      } else if (outcome.status == Status::ok) {
        self->record_.fault = {Fault::Kind::false_evidence,
                               author + " gave a proof that does not hold"};
      }
      then();
    };
    context_.proof_checks.check(pair_.dataset, pair_.graphs, proof, checked);
  }

  void accept_proof(const std::string& proof, Verdict verdict) {
    proof_ = proof;
    proved_ = verdict == Verdict::different ? Truth::different : Truth::isomorphic;
    record_.proof = proof_path(record_.family, proof);
  }

  [[nodiscard]] bool has_judge_answered() const {
    return std::ranges::any_of(context_.methods.all, [&](const ConfiguredMethod& configured) {
      const Cell* const cell = record_.cell(configured.method->name());
      return !configured.is_column && cell != nullptr && cell->verdict;
    });
  }

  void ask_next_judge() {
    const std::optional<JudgeSchedule::Turn> turn =
        judges_.next_turn(record_, waiting_.has_value());
    if (!turn && waiting_ && record_.proof.empty() && !has_judge_answered()) {
      const PairAnswer unchecked = std::exchange(waiting_, std::nullopt).value();
      return check_proof(unchecked.proof, unchecked.cell.method,
                         [self = shared_from_this()] { self->ask_next_judge(); });
    }
    if (!turn) return finish();
    start_method(pair_, turn->judge, turn->seconds,
                 std::bind_front(&PairTrial::end_turn, shared_from_this(), *turn));
  }

  void end_turn(const JudgeSchedule::Turn& turn, const PairAnswer& result) {
    judges_.note(turn, result.cell.status);
    if (turn.judge != judges_.prover()) {
      keep(result);
      return ask_next_judge();
    }
    if (result.fault) record_.fault = result.fault;
    const bool is_mapped = result.cell.verdict == Verdict::isomorphic;
    if (!is_mapped && result.proof.empty()) return ask_next_judge();
    check_proof(is_mapped ? mapping_proof(result.mapping) : result.proof, result.cell.method,
                [self = shared_from_this()] { self->ask_next_judge(); });
  }

  /// The cells go in the methods' order. A reserve judge has one only if it was asked.
  void finish() {
    std::vector<Cell> cells;
    for (std::size_t index = 0; index < context_.methods.all.size(); ++index) {
      const std::string& name = context_.methods.at(index).method->name();
      if (const Cell* const cell = record_.cell(name)) {
        cells.push_back(*cell);
      } else if (!context_.methods.at(index).method->traits().is_reserve_judge) {
        cells.push_back(
            {.method = name, .status = Status::skipped, .reason = judges_.reason_to_skip(index)});
      }
    }
    record_.cells = std::move(cells);
    judge(record_, {pair_.source().statement_of(pair_.graphs), proved_});
    sink_(std::move(record_), proof_);
  }

  RunPair pair_;
  const RunContext& context_;
  PairSink sink_;
  PairRecord record_;
  std::string proof_;
  std::optional<PairAnswer> waiting_;  ///< A column's answer, whose proof may need no check.
  Truth proved_;
  JudgeSchedule judges_;
  std::size_t open_ = 1;       ///< The columns at work, and one until all have been started.
  std::size_t numbering_ = 0;  ///< The one at work.
  std::map<std::size_t, std::vector<Cell>> numbered_cells_;  ///< By method.
};

}  // namespace

void start_pair(const RunPair& pair, const PairRecord& kept, PairSink sink) {
  std::make_shared<PairTrial>(pair, kept, std::move(sink))->start();
}

}  // namespace rsvp::harness
