#pragma once

#include "datasets/json.hpp"
#include "harness/results/run_folder.hpp"

/// The reports of a run at the level of vertices or pairs. Each is a function of levels.json.
namespace rsvp::harness {

/// Its tables in Markdown, CSV and LaTeX, and report.html.
Files level_report_files(const Json& levels);

std::string terminal_level_report(const Json& levels);

/// A fragment without styles or drawings.
std::string notebook_level_html(const Json& levels);

/// What could be done about failures and near misses.
std::vector<std::string> level_advice(const Json& levels);

/// Throws Error if a built-in method separated two items of one orbit, or if none finished.
void require_sound_levels(const Json& levels);

}  // namespace rsvp::harness
