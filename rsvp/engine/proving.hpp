#pragma once

#include <string>

#include "rsvp/decide.hpp"
#include "rsvp/engine/budget.hpp"

/// What the stages share to write refutations, in the format of docs/internals/proofs.md. Inside
/// the engine a decision's proof has no header, and is empty if any part of it could not be
/// written.
namespace rsvp::engine {

/// A permutation, as each vertex that it moves with that vertex's image.
using Moves = std::vector<Edge>;

Moves moves_of(const Mapping& mapping);
std::string map_text(const Moves& moves);

enum class Rule : std::uint8_t {
  flip,
  trees,
  twins,
  paths,
  balls,
  rsvp,
  signs,
  elations,
  quadruples
};

/// One rule that a graph stage applied.
struct AppliedRule {
  Rule rule;
  bool is_idle = false;  ///< It split no class, so what follows does not need it.
  Vertex radius = 0;
};

using Script = std::vector<AppliedRule>;

enum class Idle { left_out, last_kept, kept };

std::string script_text(const Script& script, Idle idle);

/// The refutation of two graphs whose digests differ after these scripts. One may have stopped
/// where the other went on, and then the longer shows the difference.
std::string refutation_by(const Script& a, const Script& b);

inline constexpr const char* differ_text = "differ\n";

/// Adds a case to a split or a component, or empties the text if the case has no refutation.
void add_case(std::string& text, std::size_t candidate, const std::string& refutation);

/// The decision with a proof that `verify_proof` reads.
Decision with_header(Decision decision);

}  // namespace rsvp::engine
