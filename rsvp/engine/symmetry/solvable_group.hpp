#pragma once

#include <gmpxx.h>

#include "rsvp/engine/proving.hpp"
#include "rsvp/mix.hpp"

namespace rsvp::engine {

/// A permutation of all numbers, stored only over the range in which it moves any.
class WindowPermutation {
 public:
  [[nodiscard]] Vertex operator()(Vertex point) const {
    const Vertex offset = point - first_;
    return offset < images_.size() ? images_[offset] : point;
  }
  [[nodiscard]] Vertex first() const { return first_; }
  [[nodiscard]] Vertex end() const { return first_ + static_cast<Vertex>(images_.size()); }

  /// It is a permutation again once a whole cycle has been set.
  void set(Vertex point, Vertex image);
  /// Makes this the permutation that applies this one and then the other.
  void follow_with(const WindowPermutation& other);
  [[nodiscard]] WindowPermutation inverse() const;

 private:
  void cover(Vertex first, Vertex end);

  Vertex first_ = 0;
  std::vector<Vertex> images_;
};

/// A multiset of sets of points, all of one size. Edges are sets of two.
struct SetSystem {
  std::size_t set_size = 0;
  std::vector<Vertex> points;  ///< Set by set.
};

/// A solvable group on points, with a labelling of the points that it leaves open. Together they
/// are a coset: all the labellings that are equally good so far.
///
/// The group is kept as a polycyclic sequence. Each generator normalises the group of those after
/// it, and extends that by a prime factor. A stabiliser then has such a sequence that is no longer,
/// so `make_least` is Gaussian elimination, for groups that need not be abelian.
class SolvableCoset {
 public:
  /// The symmetric groups are solvable up to this degree.
  static constexpr std::size_t most_exchangeable = 4;

  [[nodiscard]] const std::vector<Vertex>& labels() const { return labels_; }
  [[nodiscard]] mpz_class order() const;
  [[nodiscard]] std::vector<Moves> generators() const;

  /// Keeps the labellings under which the sets have their least hash, and the group that keeps the
  /// sets. False if the sets have too many images, which spoils the coset.
  bool make_least(const SetSystem& sets, Budget& budget);

  /// Adds a point for each set, which moves as its set does. The group must keep the sets. Points
  /// with equal sets are exchanged in all ways, so there may be at most `most_exchangeable` such.
  /// Returns, for each new point, its place among the sets.
  std::vector<Vertex> add_points(const SetSystem& sets, std::size_t count, Budget& budget);

 private:
  struct Generator {
    WindowPermutation permutation;
    unsigned prime;
  };

  void add_exchanges(Vertex first, std::size_t count);

  std::vector<Generator> sequence_;
  std::vector<Vertex> labels_;  ///< Of each point.
};

}  // namespace rsvp::engine
