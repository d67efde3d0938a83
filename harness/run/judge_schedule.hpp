#pragma once

#include "harness/run/partition.hpp"

namespace rsvp::harness {

/// Decides whom to ask next for the truth of one pair or one collection, and for how long. The
/// judges are the solvers that are not columns, and for a pair the prover after them.
/// docs/internals/judging.md gives the rules.
class JudgeSchedule {
 public:
  struct Turn {
    std::size_t judge;  ///< One of the run's methods, or prover().
    double seconds;
    bool is_last_chance;  ///< No other evidence and no longer turn can make up for a failure.
  };

  explicit JudgeSchedule(const RunContext& context)
      : context_(context), spent_(context.methods.all.size() + 1, 0.0) {}
  explicit JudgeSchedule(const RunPair& pair) : JudgeSchedule(pair.context) { pair_.emplace(pair); }

  [[nodiscard]] std::size_t prover() const { return spent_.size() - 1; }

  /// Nothing when the evidence is enough, or no judge is worth asking. A proof that waits for its
  /// check counts as a proof.
  [[nodiscard]] std::optional<Turn> next_turn(const PairRecord& record,
                                              bool has_waiting_proof = false) const;
  /// The same for a collection, with its partitions by method. Canonical forms compare only within
  /// one solver, so only a judge that has labelled every graph has answered.
  [[nodiscard]] std::optional<Turn> next_turn(const Partitions& partitions) const;

  /// Notes how a turn ended. Only after a timeout is that judge asked again.
  void note(const Turn& turn, Status status);

  /// For a pair on which the judges have had their say. Only a new dispute calls them again.
  void take_as_judged() { is_judged_ = true; }

  /// Why a solver was not asked about the pair.
  [[nodiscard]] std::string reason_to_skip(std::size_t judge) const;

 private:
  /// `solver` is for a pair with a proof: a solver that finishes soon is still its ground truth.
  enum class Need { nothing, cross_check, solver, confirmation, truth };

  [[nodiscard]] Need need_of(const PairRecord& record, bool has_proof) const;
  [[nodiscard]] std::optional<Turn> shortest_turn(Need need) const;
  [[nodiscard]] bool is_reserve(std::size_t judge) const;
  [[nodiscard]] bool is_asked_for(Need need, std::size_t judge) const;
  [[nodiscard]] double longest_limit(Need need, std::size_t judge) const;
  [[nodiscard]] double hopeless_seconds(std::size_t judge) const;

  const RunContext& context_;
  std::optional<RunPair> pair_;
  bool is_judged_ = false;
  std::vector<double> spent_;  ///< For each judge, the limit up to which asking again is useless.
};

}  // namespace rsvp::harness
