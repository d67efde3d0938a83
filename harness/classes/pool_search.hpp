#pragma once

#include <array>

#include "datasets/geng.hpp"
#include "harness/classes/subject.hpp"

namespace rsvp::harness {

/// Two graphs of one order that are not isomorphic, and that a method does not separate.
struct MissedPair {
  std::array<Graph, 2> graphs;  ///< The one with more edges is second.
  std::string source;

  [[nodiscard]] Vertex order() const { return graphs[0].order(); }
  /// Of two pairs, the one with the lower is the smaller.
  [[nodiscard]] std::pair<Vertex, std::size_t> rank() const { return {order(), graphs[1].size()}; }
};

/// The graphs on which a method failed, or could not be judged.
struct Failures {
  std::size_t count = 0;
  std::string first;  ///< With the graph and the reason.

  void add(const std::string& method, const Graph& graph, const std::string& reason);
  void add(const Failures& more);
};

auto fields_of(Like<Failures> auto& failures) {
  return std::tie(failures.count, failures.first);
}

struct PoolResult {
  std::optional<MissedPair> pair;
  std::size_t graphs = 0;  ///< The distinct ones that the method was given.
  bool is_whole = true;    ///< Time did not run out.
  Failures failures;
};

/// Looks for missed pairs among graphs that are all in memory.
class PoolSearch {
 public:
  /// With `against`, only a pair counts that it separates. Both must outlive this.
  PoolSearch(Subject& subject, Subject* against, datasets::GraphKind kind, unsigned processes);

  /// The smallest among those of the pool's graphs that are of the kind. Their names are its
  /// source.
  PoolResult search(std::vector<InputGraph> pool, Deadline deadline);

  /// Deletes vertices, and contracts or deletes edges, while some pair is still missed. No pair is
  /// sought below `least_order`.
  MissedPair shrunk(MissedPair pair, Vertex least_order, Deadline deadline);

 private:
  void drop_repeats(std::vector<InputGraph>& pool, Deadline deadline, PoolResult& result);

  Subject& subject_;
  Subject* against_;
  datasets::GraphKind kind_;
  Subject solver_;
};

/// The solvers that find the graphs different. Throws Error if none does, or one does not.
std::vector<std::string> confirm_different(const MissedPair& pair);

}  // namespace rsvp::harness
