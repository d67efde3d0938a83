#pragma once

#include "harness/methods/method.hpp"
#include "harness/methods/verdicts.hpp"
#include "harness/workers/message.hpp"

namespace rsvp::harness {

/// How one task ended in its worker.
struct Outcome {
  Status status = Status::ok;
  std::string reason;  ///< Unless the status is ok.
  double seconds = 0;
  std::size_t peak_bytes = 0;  ///< Resident memory beyond what the worker had before.
  Finding finding;
  /// It was killed from outside, which says nothing of the method.
  bool is_cut_short = false;
  bool depends_on_numbering = false;  ///< It failed because relabellings moved its embedding.
};

/// Thrown by a task whose program was killed from outside.
class CutShort : public Error {
 public:
  using Error::Error;
};

auto fields_of(Like<Finding> auto& finding) {
  return std::tie(finding.digest.high, finding.digest.low, finding.data, finding.verdict,
                  finding.stage, finding.mapping, finding.proof, finding.is_near_miss,
                  finding.doubt, finding.claim, finding.mapping_flaw);
}

auto fields_of(Like<Outcome> auto& outcome) {
  return std::tie(outcome.status, outcome.reason, outcome.seconds, outcome.peak_bytes,
                  outcome.finding, outcome.is_cut_short, outcome.depends_on_numbering);
}

}  // namespace rsvp::harness
