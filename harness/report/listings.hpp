#pragma once

#include "harness/report/blocks.hpp"
#include "harness/results/tables.hpp"

/// Tables whose rows open to their pairs, on a page.
namespace rsvp::harness {

/// The exceptions of a row are its pairs that go against the paper.
TableBlock listed_paper_table(const Run& run, const Table& table);

/// In these, the exceptions are the pairs with a contradiction or a wrong answer.
TableBlock listed_family_view(const Run& run, const FamilyRecord& family);
TableBlock listed_collections_view(const Run& run, const FamilyRecord& family);

/// What the signs in a listing mean.
std::string listing_legend(bool has_claims);

}  // namespace rsvp::harness
