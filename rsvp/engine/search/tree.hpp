#pragma once

#include <optional>

#include "rsvp/engine/search/group.hpp"
#include "rsvp/engine/search/path.hpp"

namespace rsvp::engine {

/// A path of one graph, to be found in another or in the same.
struct TargetPath {
  const Graph& graph;
  const Path& path;
};

/// Searches a partition at its root for the path, and so decides whether the graphs are isomorphic.
/// `symmetries` are automorphisms that keep the partition. It is left as it was, even if the budget
/// runs out.
Decision search_tree(TargetPath target, Partition& partition, const Generators& symmetries,
                     Budget& budget);

/// The same below a partition that stands at `depth` on the path, with `start` as the first choice.
/// Returns the isomorphism, or nothing if there is none.
std::optional<Mapping> find_path(TargetPath target, Partition& partition, std::size_t depth,
                                 Vertex start, const Generators& symmetries, Budget& budget);

}  // namespace rsvp::engine
