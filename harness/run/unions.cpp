#include "harness/run/unions.hpp"

#include <algorithm>
#include <cassert>

#include "harness/methods/noise.hpp"

namespace rsvp::harness {

Cell united_cell(const Method& whole, const PairRecord& record) {
  Cell united{.method = whole.name(), .verdict = Verdict::indistinguishable};
  for (const std::string& member : whole.members()) {
    const Cell* const cell = record.cell(member);
    assert(cell != nullptr);
    united.seconds += cell->seconds;
    united.peak_bytes = std::max(united.peak_bytes, cell->peak_bytes);
    united.is_cut_short |= cell->is_cut_short;
    united.is_near_miss |= cell->is_near_miss;
    united.doubt = std::max(united.doubt, cell->doubt);
    if (cell->verdict == Verdict::different) united.verdict = Verdict::different;
    if (cell->status != Status::ok && united.status == Status::ok) {
      united.status = cell->status;
      united.reason = member + ": " + cell->reason;
    }
  }
  if (united.status != Status::ok) united.verdict.reset();
  united.is_near_miss &= united.verdict == Verdict::indistinguishable;
  if (united.verdict != Verdict::indistinguishable) united.doubt = Doubt::none;
  return united;
}

Outcome united_outcome(const std::vector<const Outcome*>& outcomes) {
  Outcome united;
  std::vector<const Finding*> findings;
  for (const Outcome* const outcome : outcomes) {
    if (outcome->status != Status::ok) return *outcome;
    united.seconds += outcome->seconds;
    findings.push_back(&outcome->result);
  }
  united.result = joined_summaries(findings);
  return united;
}

}  // namespace rsvp::harness
