#pragma once

#include "rsvp/graph/labelled.hpp"

namespace rsvp {

/// Reading the text with the flags for its attributes, directions and parallel edges gives the
/// graph back. Throws Error if a name or a label holds a character that XML cannot.
std::string write_graphml(const LabelledGraph& graph, const std::vector<std::string>& vertex_names);

}  // namespace rsvp
