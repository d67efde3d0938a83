#pragma once

#include <string>
#include <string_view>

#include "rsvp/error.hpp"
#include "rsvp/graph/read.hpp"
#include "rsvp/plus.hpp"  // Programs reach the prover through this header.
#include "rsvp/verdict.hpp"

namespace rsvp {

/// The first line of a proof in format 1, which mappings use. docs/internals/proofs.md gives the
/// formats.
inline constexpr std::string_view proof_header = "rsvp-proof 1\n";

inline constexpr std::size_t longest_proof = std::size_t{128} << 20;  ///< In bytes.
inline constexpr std::size_t deepest_proof = 2048;  ///< In cases within each other.

/// A proof is malformed, or does not hold for the graphs.
class InvalidProof : public Error {
 public:
  using Error::Error;
};

/// A proof is too long or too deep to be checked, so it is not known whether it holds.
class OversizedProof : public InvalidProof {
 public:
  using InvalidProof::InvalidProof;
};

/// Checks a proof against the two graphs and returns what it proves: different or isomorphic.
/// Throws InvalidProof with the line at fault. Thread-safe.
Verdict verify_proof(const Graph& a, const Graph& b, std::string_view proof);

/// The same for graphs that were read with `OpenAttributes::keep`. The proof is of their
/// reductions. Throws Error if it is a mapping that does not keep their open attributes.
Verdict verify_proof(const InputGraph& a, const InputGraph& b, std::string_view proof);

/// A mapping in the form of a proof.
std::string mapping_proof(const Mapping& mapping);

}  // namespace rsvp
