#pragma once

#include "datasets/dataset.hpp"
#include "harness/outside/python_channel.hpp"

/// Whole data sets, to and from Python.
namespace rsvp::harness {

/// One collection of graphs that Python holds. They cross when the family is loaded.
datasets::Family family_in_python(const PythonChannel& channel, const std::string& id);

/// Shows Python the labelled graphs that it does not hold, so that it can encode all labels
/// alike.
void show_labels(const PythonChannel& channel, const std::vector<datasets::Dataset>& all);

}  // namespace rsvp::harness
