#pragma once

#include <map>
#include <span>

#include "harness/jobs/progress.hpp"
#include "harness/run/experiment.hpp"
#include "harness/run/graph_store.hpp"
#include "harness/run/workload.hpp"

/// Runs that measure each graph alone: on its vertices, its pairs of vertices or a task.
namespace rsvp::harness {

/// Adds a record to the run, and to its folder, for each single graph that lacks one.
void measure_single_graphs(const Experiment& experiment, const RunMethods& methods,
                           GraphStore& store, Redo redo, Run& run);

/// The records that are made again, by family and place. They hold only the cells that stand.
using EarlierRecords = std::map<std::pair<std::string, std::size_t>, GraphRecord>;

/// Some graphs of one family, the smallest first, which are measured together.
struct Portion {
  const Experiment& experiment;
  const RunMethods& methods;
  const datasets::Dataset& dataset;
  std::span<const std::size_t> graphs;
  const EarlierRecords& earlier;
  Progress& progress;  ///< It counts the columns' cells.

  /// A record without cells, for one of the dataset's graphs.
  [[nodiscard]] GraphRecord new_record(std::size_t graph) const;
  /// The cell that an earlier record has, or null.
  [[nodiscard]] const GraphCell* kept_cell(const GraphRecord& record, const Method& method) const;
  void show_progress() const;
};

}  // namespace rsvp::harness
