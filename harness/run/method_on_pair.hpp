#pragma once

#include "harness/results/records.hpp"
#include "harness/run/run_context.hpp"

namespace rsvp::harness {

/// What one method made of one pair.
struct PairAnswer {
  Cell cell;          ///< An `isomorphic` has had its mapping checked.
  std::string proof;  ///< Not yet checked.
  std::optional<Fault> fault;
  Mapping mapping;
};

/// Takes one pair through a method's steps as their tasks end, with `seconds` for each.
void start_method(const RunPair& pair, std::size_t index, double seconds,
                  std::function<void(PairAnswer)> done);

}  // namespace rsvp::harness
