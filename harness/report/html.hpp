#pragma once

#include "harness/results/placement.hpp"

namespace rsvp::harness {

/// One page that needs no other file and runs no script. It ends with the run's context.
std::string html_page(const std::string& title, const std::string& body, const RunDescription& run);

std::string html_report(const PlacedRun& run);

/// Its section on where each method stands. Empty if the run has no evidence of that.
std::string placement_html(const PlacedRun& run);

/// A fragment without styles: the counts, and where the user's methods stand.
std::string notebook_html(const PlacedRun& run);

}  // namespace rsvp::harness
