#pragma once

#include "harness/methods/method.hpp"
#include "harness/outside/brec_rule.hpp"

/// Users' own programs as methods. docs/programs.md gives the protocol.
namespace rsvp::harness {

struct Protocol {
  bool is_streaming = false;
  bool prints_vectors = false;
  EmbeddingRule rule;
};

/// From NAME=COMMAND. Throws Error if that is malformed or the program is not found.
MethodPointer make_external(const std::string& definition, Protocol protocol);

}  // namespace rsvp::harness
