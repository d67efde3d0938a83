#pragma once

#include <span>

#include "harness/report/views.hpp"

/// The table that papers on graph networks print, with a row for each model and test.
namespace rsvp::harness {

/// Parts divide the non-isomorphic pairs of a list. Another pairing may leave a family none.
bool is_scored_by_parts(const Run& run, const FamilyRecord& family);

/// With a group of columns for each of these families. It has no columns but the first if none of
/// them has a non-isomorphic pair.
Grid scores_view(const Run& run, std::span<const FamilyRecord> families);

/// As in "120 (92 unfinished)".
std::string count_text(std::size_t count, std::size_t unfinished, std::size_t undecided = 0);

/// What follows a figure of buckets or accuracy that undecided pairs could raise, or nothing.
const char* or_more(const ClassCount& count);

/// Rounded down, so that only a perfect score reads 100%. A dash if it is not known.
std::string accuracy_text(const CollectionRecord& collection, const ClassCount* count);

}  // namespace rsvp::harness
