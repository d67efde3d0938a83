#pragma once

#include "harness/results/records.hpp"

namespace rsvp::harness {

/// Whether a run's records are what its run.json says, and free of contradictions. Everything that
/// shows, compares, joins or continues a run starts from this. Each entry is a sentence.
struct Audit {
  std::vector<std::string> faults;         ///< Contradictions, after which no count can be trusted.
  std::vector<std::string> foreign;        ///< Records that this run did not write.
  std::vector<std::string> damage;         ///< Records that were lost or repeated.
  std::vector<std::string> wrong_answers;  ///< Of outside solvers. They leave the run sound.
  std::vector<std::string> gaps;           ///< Work that is still to be done.
  std::vector<std::string> doubts;         ///< Figures that cannot be taken as facts.
  std::vector<std::string> remarks;        ///< What a reader should know of a sound run.

  /// Whether the counts are right, as far as they go.
  [[nodiscard]] bool is_sound() const {
    return faults.empty() && foreign.empty() && damage.empty();
  }

  /// All but the remarks, the gravest first.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// Throws Error with the gravest warning, unless the run is sound.
  void require_sound() const;
};

Audit audit(const Run& run);

}  // namespace rsvp::harness
