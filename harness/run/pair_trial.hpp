#pragma once

#include "harness/results/records.hpp"
#include "harness/run/run_context.hpp"

namespace rsvp::harness {

/// Receives a judged pair. If a new proof was verified, it is to be saved as the record names it.
using PairSink = std::function<void(PairRecord, const std::string& proof)>;

/// Gives one pair to every column, checks their proofs, asks the judges, and sets its truth.
/// The cells and the proof that `kept` has are not made again.
void start_pair(const RunPair& pair, const PairRecord& kept, PairSink sink);

}  // namespace rsvp::harness
