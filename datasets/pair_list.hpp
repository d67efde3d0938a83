#pragma once

#include <map>

#include "datasets/family.hpp"
#include "datasets/instance.hpp"

namespace rsvp::datasets {

/// A row of a family's table of pairs.
struct ListedPair {
  std::size_t row = 0;  ///< As a spreadsheet counts it, with the headings as row 1.
  Truth truth = Truth::unknown;
};

/// By the graphs' names.
using ListedPairs = std::map<std::pair<std::string, std::string>, ListedPair>;

struct PairList {
  std::vector<Pair> pairs;
  ListedPairs rows;
};

/// Reads the columns `a`, `b` and `truth`. Throws Error with the row at fault.
PairList read_pair_list(const std::filesystem::path& path, const Instances& instances,
                        const ReadOptions& options);

}  // namespace rsvp::datasets
