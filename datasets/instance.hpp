#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rsvp/graph/read.hpp"

namespace rsvp::datasets {

struct Counts {
  Vertex vertices = 0;
  std::size_t edges = 0;
};

/// One graph of a family. Its name is unique there.
struct Instance {
  std::string name;
  LabelledGraph graph;
  std::string category;
  /// As in Provenance. A run drops it once it has shown that no answer depends on it.
  std::shared_ptr<const LabelledGraph> with_open;
  std::optional<Counts> stored_counts;     ///< They stand in while the graph waits on disk.
  std::string class_label;                 ///< In a data set for classification.
  std::optional<std::size_t> pair_number;  ///< In the order that the data's authors use.
  std::string split;                       ///< Such as train or test.
  /// With its vertex names and provenance, if LoadOptions asked for those.
  std::shared_ptr<const InputGraph> as_read;

  [[nodiscard]] Vertex order() const {
    return stored_counts ? stored_counts->vertices : graph.order();
  }
  [[nodiscard]] std::size_t size() const {
    return stored_counts ? stored_counts->edges : graph.size();
  }
};

using Instances = std::vector<Instance>;

/// Indices into a family's instances.
struct Pair {
  std::size_t a = 0;
  std::size_t b = 0;

  friend auto operator<=>(const Pair&, const Pair&) = default;
};

}  // namespace rsvp::datasets
