#pragma once

#include "rsvp/engine/simplify/components.hpp"

namespace rsvp::engine {

/// A module is a set of vertices that all others see alike. If a graph and its complement are
/// connected, the largest modules short of the whole graph do not overlap. The graph is then their
/// quotient, with each vertex replaced by its module, as in a lexicographic product.
struct Modules {
  std::vector<Component> modules;  ///< In the order of their least vertices.
  Graph quotient;
};

/// Nothing if each is one vertex. It looks only at connected graphs in which each vertex has fewer
/// than half of all as neighbours, so that the complement is connected.
std::optional<Modules> modules_of(Side side, Budget& budget);

}  // namespace rsvp::engine
