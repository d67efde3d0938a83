#pragma once

#include "rsvp/checker/syntax.hpp"
#include "rsvp/verdict.hpp"

namespace rsvp::checker {

/// Reads what follows the header, and checks it.
Verdict verify_format_1(const Graph& a, const Graph& b, Tokens& tokens);

}  // namespace rsvp::checker
