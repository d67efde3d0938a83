#pragma once

#include <span>

#include "baselines/colours.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/graph/labelled.hpp"

namespace rsvp::baselines {

/// One of the tests that papers on the expressiveness of graph networks compare against.
struct Rung {
  const char* name;
  const char* title;        ///< As papers print it.
  const char* description;  ///< With its cost.
  Digest (*digest)(const LabelledGraph&, Colours* kept);
  double (*bytes)(const LabelledGraph&);  ///< The most that it needs beyond linear memory.
  bool has_colours = true;
};

/// docs/ladder.md has their definitions and sources.
std::span<const Rung> ladder();

}  // namespace rsvp::baselines
