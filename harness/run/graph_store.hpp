#pragma once

#include "harness/run/plan.hpp"

namespace rsvp::harness {

/// A run's families, of which only a group at a time has its graphs in memory. The other graphs
/// wait in a file that has no name, and their instances keep only their names and counts.
class GraphStore {
 public:
  /// A group's graphs take at most so many bytes, unless it is one family.
  static constexpr std::size_t usual_group_bytes = 32 << 20;

  GraphStore(std::filesystem::path folder, std::size_t group_bytes, unsigned threads)
      : folder_(std::move(folder)), group_bytes_(group_bytes), threads_(threads) {}
  GraphStore(const GraphStore&) = delete;
  GraphStore& operator=(const GraphStore&) = delete;
  ~GraphStore();

  /// Makes room, and then calls `load`.
  const datasets::Dataset& add(const std::function<datasets::Dataset()>& load);

  [[nodiscard]] std::vector<datasets::Dataset>& all() { return all_; }
  [[nodiscard]] const std::vector<datasets::Dataset>& all() const { return all_; }
  [[nodiscard]] const std::vector<Outline>& outlines() const { return outlines_; }

  /// If this dataset lacks its graphs, the group that starts with it replaces the one in memory.
  const datasets::Dataset& with_graphs(std::size_t dataset);
  [[nodiscard]] bool holds(std::size_t dataset) const {
    return first_held_ <= dataset && dataset < end_of_held_;
  }

 private:
  struct Extent {
    std::size_t offset = 0;
    std::size_t size = 0;
  };

  [[nodiscard]] std::size_t held_bytes() const;
  void release();
  Extent write(const LabelledGraph& graph);
  [[nodiscard]] LabelledGraph read(Extent extent) const;

  std::filesystem::path folder_;
  std::size_t group_bytes_;
  unsigned threads_;
  std::vector<datasets::Dataset> all_;
  std::vector<Outline> outlines_;
  std::vector<std::vector<Extent>> extents_;  ///< Of each dataset's graphs, once they are written.
  std::size_t first_held_ = 0;
  std::size_t end_of_held_ = 0;
  int file_ = -1;
  std::size_t file_size_ = 0;
};

}  // namespace rsvp::harness
