#pragma once

#include <map>

#include "harness/results/records.hpp"

/// The rules of evidence, which docs/runs.md gives in words.
namespace rsvp::harness {

/// What is known of a pair apart from the verdicts in its cells.
struct Evidence {
  datasets::Statement statement;
  Truth proved = Truth::unknown;  ///< By a verified proof.
};

/// Sets the record's truth, and its fault if a verdict contradicts that. Each `isomorphic` among
/// the cells must have had its mapping checked.
void judge(PairRecord& record, const Evidence& evidence);

/// A family's statement, and the pairs that are certain to go against it.
struct Refutation {
  Truth stated = Truth::unknown;  ///< It stays unknown where a list has a truth for each pair.
  std::size_t pairs = 0;
};

bool refutes(const PairRecord& pair, Truth stated);

/// By family.
std::map<std::string, Refutation> refuted_statements(const Run& run);

/// Judges again, without it, each pair that rests on a refuted statement, and marks those that
/// then lack evidence as withdrawn. Returns whether it marked any.
bool withdraw_refuted_statements(Run& run);

}  // namespace rsvp::harness
