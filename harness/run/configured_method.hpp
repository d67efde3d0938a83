#pragma once

#include "harness/jobs/job.hpp"
#include "harness/results/numberings.hpp"

namespace rsvp::harness {

/// A method as one run uses it.
struct ConfiguredMethod {
  MethodPointer method;
  Limits limits;
  /// A column of the tables tries every pair. Any other method is a solver that judges.
  bool is_column = true;
  Vertex cap = std::numeric_limits<Vertex>::max();  ///< Larger graphs are skipped.
  std::vector<std::size_t> members;  ///< Of a union, by their places among the run's methods.

  [[nodiscard]] bool is_union() const { return !members.empty(); }

  /// A union and a Python function do no work in the run, so they are not asked again.
  [[nodiscard]] bool takes_numberings() const {
    return is_column && !is_union() && method->answers() == nullptr;
  }

  [[nodiscard]] std::optional<std::string> refusal(const LabelledGraph& graph) const {
    const bool is_capped = cap != std::numeric_limits<Vertex>::max();
    if (is_capped &&
        (method->traits().reads_labels ? graph.order() : graph.coloured().order()) > cap)
      return "this run caps it at " + std::to_string(cap) + " vertices";
    return method->refusal(graph, limits.bytes);
  }
};

/// How long the search for a pair's truth may take, within each judge's own limits.
struct JudgeLimits {
  double cross_check_seconds = 0;    ///< Where the truth is certain.
  double confirm_seconds = 0;        ///< Where it is only stated.
  double search_seconds = HUGE_VAL;  ///< Where it is unknown: as in JudgeTimeouts.
  /// A proof by invariants takes long to check, so it is checked only if no solver confirms it.
  bool spares_checks = false;
};

struct RunMethods {
  std::vector<ConfiguredMethod> all;  ///< The columns, and then the judges in order of preference.
  JudgeLimits judge_limits;
  Numberings numberings;
  bool gives_up = false;    ///< A column that timed out skips the larger graphs of its family.
  ConfiguredMethod prover;  ///< The last judge, which gets no cell. Checks have its limits.

  /// The prover's index follows those of the others.
  [[nodiscard]] const ConfiguredMethod& at(std::size_t index) const {
    return index == all.size() ? prover : all.at(index);
  }
};

}  // namespace rsvp::harness
