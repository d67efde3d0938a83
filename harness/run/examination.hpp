#pragma once

#include "harness/jobs/job.hpp"
#include "harness/results/records.hpp"
#include "harness/run/configured_method.hpp"
#include "harness/run/experiment.hpp"
#include "harness/run/graph_store.hpp"

namespace rsvp::harness {

class OutsideMethod;

/// Makes sure that an external method is one invariant, or one solver, from the start of a run to
/// its end.
class Examination {
 public:
  /// Tries the method on relabellings of a few graphs. Throws Error if it tells one from itself.
  /// A solver gets one pair or graph, whose answer is not scored.
  Examination(ConfiguredMethod configured, GraphStore& store, const Experiment& experiment);

  [[nodiscard]] const std::string& name() const { return configured_.method->name(); }

  [[nodiscard]] Fingerprint fingerprint() const { return fingerprint_; }

  /// After the run: finishes a check that could not be made before it, and sees whether the program
  /// has changed. Returns why the method's cells cannot be trusted, if they cannot.
  [[nodiscard]] std::optional<Fault> conclude(GraphStore& store, const Run& run) const;

 private:
  [[nodiscard]] const OutsideMethod& program() const;
  [[nodiscard]] bool is_solver() const { return configured_.method->traits().makes_claims; }
  [[nodiscard]] bool has_changed() const;
  void try_solver(const Experiment& experiment) const;
  void check_invariance(unsigned processes, const datasets::Notify& notify);

  ConfiguredMethod configured_;
  datasets::Instances trials_;
  Fingerprint fingerprint_;
  std::size_t passed_ = 0;  ///< Fewer than the trials if the program failed on one.
};

}  // namespace rsvp::harness
