#pragma once

#include "rsvp/engine/engine.hpp"

namespace rsvp::engine {

/// Stages of a few dozen passes over the graph, or of small systems. Each case of a split gets
/// them.
const Engine& quick_engine();

/// The stages that `exact` runs before it starts the solvers. They take seconds at most, but for
/// the linear stage on a huge graph.
const Engine& leading_engine();

/// Those, and the other stages of polynomial time: `rsvp-plus`.
const Engine& polynomial_engine();

/// Those, and then a search without end: `decide`.
const Engine& complete_engine();

}  // namespace rsvp::engine
