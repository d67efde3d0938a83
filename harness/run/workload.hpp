#pragma once

#include "datasets/dataset.hpp"
#include "harness/results/records.hpp"

/// What is left to do, given the records that a run has.
namespace rsvp::harness {

struct PairWork {
  datasets::Pair pair;
  PairRecord kept;  ///< What stands of an earlier record. It has no cells for a new pair.
};

struct CollectionWork {
  const datasets::Collection* collection = nullptr;
  /// What stands of the earlier records of its pairs, by their graphs' names.
  std::map<std::pair<std::string, std::string>, PairRecord> kept;
};

struct DatasetWork {
  std::vector<PairWork> pairs;
  std::vector<CollectionWork> collections;
};

/// One entry for each dataset.
using Workload = std::vector<DatasetWork>;

/// Which recorded work is done again, beside the search for each truth that was withdrawn.
struct Redo {
  bool cut_short = false;   ///< Cells whose work was killed from outside.
  bool unfinished = false;  ///< Every unfinished cell, and every unknown truth.
};

/// A collection is done as a whole, so the records of one that is to be done leave `run`. A pair's
/// record stays until a new one replaces it.
Workload remaining_work(const std::vector<datasets::Dataset>& all, const Redo& redo, Run& run);

}  // namespace rsvp::harness
