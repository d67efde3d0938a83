#pragma once

#include "harness/methods/method.hpp"
#include "harness/outside/python_function.hpp"

/// From a function's replies to an outcome.
namespace rsvp::harness {

using Replies = std::vector<Reply>;

/// Why an outcome is not ok. The outcome's data holds it, so that it lasts in a journal.
enum class Flaw : Word { none, no_answer, not_invariant, control_separated };

Outcome flawed(Flaw flaw, std::string reason);
Flaw flaw_of(const Outcome& outcome);

/// Whether the rule on noise, or the check of a digest, wants another relabelling.
bool needs_another(const Replies& replies);

/// Of one graph. Throws NotInvariant, naming the graph, if they are digests that differ.
Outcome judge_replies(const Replies& replies, const std::string& method, const std::string& graph);

/// Runs a rule on the replies' embeddings.
Outcome apply_rule(const Replies& replies,
                   const std::function<Finding(std::span<const Embedding>)>& rule);

inline constexpr const char* digest_among_floats = "it gave a digest where floats were expected";

}  // namespace rsvp::harness
