#pragma once

#include <optional>

#include "rsvp/engine/budget.hpp"

namespace rsvp::engine {

/// The orbits on one cell, each with a mark for the first of its vertices that was tried.
class SiblingOrbits {
 public:
  /// The mark of a vertex that led nowhere. Others are lower.
  static constexpr Vertex dead = ~Vertex{0} - 1;

  explicit SiblingOrbits(Vertex order) : parents_(order), marks_(order) {}

  void reset(std::span<const Vertex> cell) {
    cell_.assign(cell.begin(), cell.end());
    for (const Vertex v : cell_) {
      parents_[v] = v;
      marks_[v] = unmarked;
    }
  }

  /// The automorphism must keep the cell. A joined orbit keeps the lower mark.
  void add(const Mapping& automorphism, Budget& budget) {
    budget.spend(cell_.size());
    for (const Vertex v : cell_) {
      const Vertex kept = root(v);
      const Vertex joined = root(automorphism[v]);
      parents_[joined] = kept;
      marks_[kept] = std::min(marks_[kept], marks_[joined]);
    }
  }

  void mark(Vertex v, Vertex mark) { marks_[root(v)] = mark; }

  /// The mark of v's orbit, if it has one.
  std::optional<Vertex> earlier_than(Vertex v) {
    const Vertex mark = marks_[root(v)];
    if (mark == unmarked) return std::nullopt;
    return mark;
  }

 private:
  static constexpr Vertex unmarked = ~Vertex{0};

  Vertex root(Vertex v) {
    while (parents_[v] != v) v = parents_[v] = parents_[parents_[v]];
    return v;
  }

  std::vector<Vertex> cell_;
  std::vector<Vertex> parents_;
  std::vector<Vertex> marks_;
};

}  // namespace rsvp::engine
