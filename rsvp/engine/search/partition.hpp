#pragma once

#include <span>
#include <vector>

#include "rsvp/engine/budget.hpp"
#include "rsvp/engine/stages.hpp"

namespace rsvp::engine {

/// One step of a refinement. An isomorphism keeps it.
struct Step {
  Word counts = 0;       ///< A hash of the neighbour counts into the step's splitter.
  Vertex touched = 0;    ///< The vertices that have a neighbour there.
  bool is_idle = false;  ///< Its splitter had several vertices, and split nothing.
};

using Trace = std::vector<Step>;

/// What a refinement made of a trace.
enum class Following { kept, parted, parted_when_idle };

/// An ordered partition of a graph's vertices that can be refined and taken back. A cell is named
/// by its first position, so an isomorphism between two partitions keeps the cells' names.
class Partition {
 public:
  /// The cells are the colour classes, which are equitable. `pair_values`, if there are any, are an
  /// n-by-n matrix that isomorphisms keep. A chosen vertex's row then splits the cells too.
  Partition(Side side, std::vector<Word> pair_values);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  /// The vertices, cell by cell.
  [[nodiscard]] const std::vector<Vertex>& vertices() const { return vertices_; }
  [[nodiscard]] Vertex cell_of(Vertex v) const { return places_[v].cell; }
  [[nodiscard]] Vertex size(Vertex cell) const { return cells_[cell].size; }
  [[nodiscard]] std::span<const Vertex> members(Vertex cell) const {
    return std::span(vertices_).subspan(cell, size(cell));
  }
  [[nodiscard]] bool has_cell(Vertex cell, Vertex size) const {
    return places_[vertices_[cell]].cell == cell && cells_[cell].size == size;
  }
  [[nodiscard]] bool is_discrete() const {
    return first_cells_ + new_cells_.size() == graph_.order();
  }

  /// The cells that splits have made, oldest first. Their number marks a state for `undo`.
  [[nodiscard]] const std::vector<Vertex>& new_cells() const { return new_cells_; }
  void undo(std::size_t mark);

  /// Gives a vertex a cell of its own. A refinement must follow.
  void individualise(Vertex v);

  /// Refines until the partition is equitable or discrete, and returns the trace.
  Trace refine(Budget& budget);

  /// Refines, but stops at the first step that parts from the trace. Passing over the idle steps
  /// saves their cost, but may let a wrong choice through.
  Following refine_along(const Trace& trace, bool skips_idle_steps, Budget& budget);

  /// Refines, but stops at the first step that makes its trace greater than the least so far. A
  /// lesser trace takes that one's place. Returns how they compare.
  std::strong_ordering refine_against(std::optional<Trace>& least, Budget& budget);

 private:
  struct Place {
    Vertex cell = 0;
    Vertex position = 0;
    Vertex count = 0;  ///< Neighbours in the current splitter.
  };
  struct Cell {
    Vertex size = 0;
    Vertex touched = 0;  ///< Members with a count. They are moved to the cell's end.
    Vertex parent = 0;   ///< The cell that it was cut from.
    bool is_queued = false;
  };
  struct Queue {
    std::vector<Vertex> cells;
    std::size_t head = 0;

    [[nodiscard]] bool is_empty() const { return head == cells.size(); }
  };

  /// Counts for the next step, whose cells are still to be split.
  std::optional<Step> begin_step(Budget& budget);
  std::optional<Vertex> next_splitter();
  void enqueue(Vertex cell);
  void clear_work();
  Word count_neighbours(Vertex splitter, Budget& budget);
  Word count_row(Vertex v, Budget& budget);
  [[nodiscard]] Word hash_of_counts() const;
  void move_to_end(Vertex v);
  void split_touched_cells(Budget& budget);
  void sort_by_count(Vertex first, Vertex last);
  void split(Vertex cell);
  void cut(Vertex cell, Vertex first);

  const Graph& graph_;
  std::vector<Word> pair_values_;
  std::optional<Vertex> chosen_;  ///< Whose row of those is still to be used.
  std::vector<Vertex> vertices_;
  std::vector<Place> places_;
  std::vector<Cell> cells_;
  std::size_t first_cells_ = 0;
  std::vector<Vertex> new_cells_;
  Queue singletons_;  ///< They go first: they are cheap, and show a wrong choice soonest.
  Queue others_;
  std::vector<Vertex> touched_;
  std::size_t touched_count_ = 0;
  std::vector<Vertex> touched_cells_;
  std::vector<Vertex> buckets_;
  std::vector<Vertex> unsorted_;
};

/// Takes a partition back to its present state at the end of a scope, even if a budget runs out.
class Bookmark {
 public:
  explicit Bookmark(Partition& partition)
      : partition_(partition), mark_(partition.new_cells().size()) {}
  Bookmark(const Bookmark&) = delete;
  Bookmark& operator=(const Bookmark&) = delete;
  ~Bookmark() { partition_.undo(mark_); }

 private:
  Partition& partition_;
  std::size_t mark_;
};

}  // namespace rsvp::engine
