#pragma once

#include <filesystem>

#include "harness/counterexample/search.hpp"

namespace rsvp::harness {

/// The contents of counterexample.json.
Json counterexample_json(const SearchResult& result);

/// The pair, the table of orders, and what was and was not tried.
std::string counterexample_text(const SearchResult& result);

/// Writes the JSON, and any pair as pair.g6, pair.svg and pair.tex.
void write_counterexample(const std::filesystem::path& folder, const SearchResult& result);

/// The failures that keep an order from counting as exhausted.
Failures census_failures(const SearchResult& result);

}  // namespace rsvp::harness
