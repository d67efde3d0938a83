#pragma once

#include "harness/classes/counterexample.hpp"
#include "harness/results/run_folder.hpp"

namespace rsvp::harness {

/// The contents of counterexample.json.
Json counterexample_json(const SearchResult& result);

/// The pair, the table of orders, and what was and was not tried.
std::string counterexample_text(const SearchResult& result);

/// The JSON, and any pair as pair.g6, pair.svg and pair.tex.
Files counterexample_files(const SearchResult& result);

/// Those, and the plan of the census.
std::vector<std::string> counterexample_file_names();

/// The failures that keep an order from counting as exhausted.
Failures census_failures(const SearchResult& result);

}  // namespace rsvp::harness
