#pragma once

#include "harness/report/grid.hpp"
#include "harness/results/claims.hpp"
#include "harness/results/placement.hpp"
#include "harness/results/separation.hpp"
#include "harness/results/summary.hpp"

/// Results laid out for people. views.cpp has the grids that are read, and sheets.cpp those with
/// one value to a cell, for spreadsheets.
namespace rsvp::harness {

/// A method's title, with a star if it is our addition.
std::string heading(const std::string& method, const std::set<std::string>& our_columns);
inline constexpr const char* ours_note = "* Our addition, not the paper's.";
inline constexpr const char* seeds_note =
    "A name with @ is one seed of a model. The model's own figure is their union: the pairs that "
    "some seed separates, where every seed finished.";

/// Which names the methods' titles stand for, if some title does not show that.
std::optional<std::string> titles_note(const std::vector<std::string>& methods);

/// The paper's tick, which the score must have, with a sign where pairs go against it.
std::string tick_text(const Score& score);

/// Its notes explain the signs.
Grid table_view(const Table& table);
Grid claims_view(const std::vector<JudgedClaim>& claims);
Grid family_view(const Run& run, const FamilyRecord& family);
Grid collections_view(const Run& run, const FamilyRecord& family);
Grid unseparated_view(const Run& run, const FamilyRecord& family);

/// Each family's views. The numbers of missed pairs can be left out.
std::vector<Grid> summary_views(const Run& run, bool has_numbers = true);

/// The limits and choices behind a run's figures, in a few sentences.
std::vector<std::string> run_notes(const Run& run);

/// Of those, what counts in the graphs and what is ignored.
std::vector<std::string> reading_notes(const RunDescription& run);

/// What the user could do about their own methods' failures and near misses.
std::vector<std::string> advice_notes(const Run& run);

/// What the families say of themselves, and the pairs that the rows leave out.
std::vector<std::string> row_notes(const Table& table);

/// Each method's totals, beside the paper's.
Grid totals_view(const Table& table);

/// Every pair on which a method goes against the paper's tick, a paragraph for each row and method.
std::vector<std::string> exception_notes(const Table& table);

Grid table_sheet(const Table& table);
Grid summary_sheet(const Run& run);
Grid placement_sheet(const Placement& placement);
Grid pairs_sheet(const Run& run);
Grid graphs_sheet(const Run& run);

/// With the notes on its rows and exceptions.
Grid annotated_table_view(const Table& table);

/// What run.json says of the run, and of where its graphs came from.
std::vector<std::string> context_facts(const RunDescription& run);
std::vector<std::string> source_notes(const RunDescription& run);

}  // namespace rsvp::harness
