#pragma once

#include "harness/report/blocks.hpp"
#include "harness/report/views.hpp"

namespace rsvp::harness {

inline constexpr const char* evidence_note =
    "This is evidence, from the non-isomorphic pairs that both methods finished. A witness is a "
    "pair that one separates and the other misses, and it proves that the other is not at least as "
    "strong. That a method separates all that another does is known only for these pairs.";

/// For every two methods, the pairs that one separates and the other misses.
Grid placement_view(const Placement& placement);

/// One method against each other, with the witnesses.
Grid standing_view(const PlacedRun& run, const std::string& name);

/// The lines of the Hasse diagram, as sentences.
std::vector<std::string> order_notes(const Placement& placement);

/// What the diagram cannot show.
std::vector<std::string> left_out_notes(const Placement& placement);

/// As in "brec #12 (10 vertices)" or "csl: A vs B (41 vertices)".
std::string witness_text(const PairRecord& pair);

/// With the notes on the order of the methods.
Grid whole_placement_view(const Placement& placement);

Gallery witness_gallery(const PlacedRun& run);

}  // namespace rsvp::harness
