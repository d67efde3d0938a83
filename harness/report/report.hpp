#pragma once

#include "harness/results/placement.hpp"
#include "harness/results/run_folder.hpp"

namespace rsvp::harness {

/// The tables as JSON, Markdown, CSV and LaTeX, with report.html and its pictures. Each
/// of them carries the audit's warnings.
Files report_files(const PlacedRun& run);

struct TerminalOptions {
  bool is_verbose = false;          ///< With the notes.
  bool has_placement = false;       ///< With the counts for every two methods.
  std::vector<std::string> placed;  ///< Methods to set against each other one, with witnesses.
};

/// The same tables for a terminal, and then the verdict.
std::string terminal_report(const PlacedRun& run, const TerminalOptions& options);

/// One page that needs no other file and runs no script.
std::string html_report(const PlacedRun& run);

/// A fragment that needs no styles: the overview, the counts, and where the user's methods stand.
std::string notebook_html(const PlacedRun& run);

}  // namespace rsvp::harness
