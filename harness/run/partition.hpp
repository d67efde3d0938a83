#pragma once

#include <set>

#include "harness/results/records.hpp"
#include "harness/run/run_context.hpp"

namespace rsvp::harness {

/// Instances of one dataset, in increasing order.
using Members = std::vector<std::size_t>;

/// How one method's digests divide a collection.
struct Partition {
  ClassCount count;                ///< So far it counts only the classes of one graph.
  std::vector<Members> colliding;  ///< The classes of two or more.
  std::set<std::size_t> unfinished;
  bool is_cut_short = false;
  /// Embeddings share a class if a chain of close pairs joins them. These are the classes' pairs
  /// that are not close.
  std::size_t apart_pairs = 0;
  std::set<std::size_t> loosely_joined;  ///< The members of the classes that have such pairs.
  std::map<std::size_t, Doubt> doubts;   ///< The gravest in each class, by its first member.
};

/// By method.
using Partitions = std::map<std::size_t, Partition>;

struct PartitionOrder {
  std::size_t dataset;
  Members members;
  std::size_t method;
  double seconds;  ///< For each graph.
  /// Whether it stops soon after the first graph that does not finish.
  bool may_give_up = false;
  std::function<void(double)> progress;  ///< Told of each fraction of the first step that is done.
};

/// Runs the method's per-graph steps, each on the graphs that still share a class.
void start_partition(const RunContext& context, PartitionOrder order,
                     std::function<void(Partition)> done);

}  // namespace rsvp::harness
