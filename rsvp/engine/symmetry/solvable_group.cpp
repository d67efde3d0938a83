#include "rsvp/engine/symmetry/solvable_group.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <functional>
#include <numeric>
#include <ranges>

#include "rsvp/support/numbering.hpp"

namespace rsvp::engine {
namespace {

/// The hash of one set, when each point is called by its `name`.
template <class Name>
Word hash_of_set(std::span<const Vertex> set, const Name& name) {
  Word sum = 0;
  for (const Vertex point : set) sum += mix(name(point));
  return mix(sum);
}

template <class Name>
Word hash_of_sets(std::span<const Vertex> points, std::size_t set_size, const Name& name) {
  Word sum = 0;
  for (std::size_t first = 0; first < points.size(); first += set_size)
    sum += hash_of_set(points.subspan(first, set_size), name);
  return sum;
}

/// Each of a system's points once, so that it is quick to see that a permutation fixes them.
class Support {
 public:
  explicit Support(std::vector<Vertex> points) : points_(std::move(points)) {
    std::ranges::sort(points_);
    points_.erase(std::unique(points_.begin(), points_.end()), points_.end());
  }

  [[nodiscard]] bool is_fixed_by(const WindowPermutation& permutation) const {
    if (points_.empty() || permutation.end() <= points_.front()) return true;
    return std::ranges::all_of(points_, [&](Vertex point) { return permutation(point) == point; });
  }

 private:
  std::vector<Vertex> points_;
};

/// The images of a set system under the generators that have moved it so far: the pivots. An
/// image's number has a digit for each pivot, which says how often that is applied.
class SystemOrbit {
 public:
  SystemOrbit(const SetSystem& sets, const std::vector<Vertex>& labels)
      : sets_(sets), labels_(labels), images_(sets.points) {
    hashes_.add(hash_under(std::identity()));
  }

  [[nodiscard]] std::size_t size() const { return hashes_.count(); }

  /// The number of the system's image, if it is among those so far.
  [[nodiscard]] std::optional<std::uint32_t> find(const WindowPermutation& permutation) const {
    return hashes_.find(hash_under(permutation));
  }

  [[nodiscard]] std::size_t least() const {
    return std::ranges::min_element(hashes_.keys()) - hashes_.keys().begin();
  }

  void add_pivot(const WindowPermutation& pivot, unsigned prime) {
    const std::size_t length = sets_.points.size();
    const std::size_t known = size();
    for (std::size_t source = 0; source < known * (prime - 1); ++source) {
      for (std::size_t i = 0; i < length; ++i)
        images_.push_back(pivot(images_[source * length + i]));
      const auto label = [&](Vertex point) { return labels_[point]; };
      hashes_.add(hash_of_sets(std::span(images_).last(length), sets_.set_size, label));
    }
    assert(size() == known * prime);
    pivots_.push_back({.inverse = pivot.inverse(), .step = known});
  }

  /// Follows a permutation that gives this image with the way back to the system itself.
  void lead_back(WindowPermutation& permutation, std::size_t image, Budget& budget) const {
    for (std::size_t left = pivots_.size(); left != 0; --left) {
      const auto& pivot = pivots_[left - 1];
      for (; image >= pivot.step; image -= pivot.step) {
        permutation.follow_with(pivot.inverse);
        budget.spend(1 + (permutation.end() - permutation.first()) / 4);
      }
    }
  }

 private:
  struct Pivot {
    WindowPermutation inverse;
    std::size_t step;  ///< What applying the pivot adds to an image's number.
  };

  template <class Permutation>
  [[nodiscard]] Word hash_under(const Permutation& permutation) const {
    return hash_of_sets(sets_.points, sets_.set_size,
                        [&](Vertex point) { return labels_[permutation(point)]; });
  }

  const SetSystem& sets_;
  const std::vector<Vertex>& labels_;
  std::vector<Vertex> images_;  ///< The points of each, one after another.
  support::Numbering<std::vector<Word>, std::identity> hashes_;
  std::vector<Pivot> pivots_;
};

}  // namespace

void WindowPermutation::cover(Vertex first, Vertex end) {
  if (images_.empty()) first_ = first;
  if (first < first_) {
    images_.insert(images_.begin(), first_ - first, 0);
    std::iota(images_.begin(), images_.begin() + (first_ - first), first);
    first_ = first;
  }
  while (this->end() < end) images_.push_back(this->end());
}

void WindowPermutation::set(Vertex point, Vertex image) {
  cover(point, point + 1);
  images_[point - first_] = image;
}

void WindowPermutation::follow_with(const WindowPermutation& other) {
  cover(other.first(), other.end());
  const Vertex first = other.first_;
  const std::span<const Vertex> others = other.images_;
  for (Vertex& image : images_) {
    if (image - first < others.size()) image = others[image - first];
  }
}

WindowPermutation WindowPermutation::inverse() const {
  WindowPermutation inverse = *this;
  for (Vertex point = first_; point < end(); ++point)
    inverse.images_[images_[point - first_] - first_] = point;
  return inverse;
}

mpz_class SolvableCoset::order() const {
  mpz_class order = 1;
  for (const Generator& generator : sequence_) order *= generator.prime;
  return order;
}

std::vector<Moves> SolvableCoset::generators() const {
  std::vector<Moves> generators;
  for (const auto& [permutation, prime] : sequence_) {
    Moves& moves = generators.emplace_back();
    for (Vertex point = permutation.first(); point < permutation.end(); ++point) {
      if (permutation(point) != point) moves.emplace_back(point, permutation(point));
    }
  }
  return generators;
}

// From the last generator to the first, each either gives a new image and so multiplies the orbit
// by its prime, or is one of the stabiliser's once it is led back.
bool SolvableCoset::make_least(const SetSystem& sets, Budget& budget) {
  constexpr std::size_t most_images = 1024;
  const Support support(sets.points);
  SystemOrbit orbit(sets, labels_);
  budget.spend(4 * sets.points.size() + sequence_.size());
  for (std::size_t left = sequence_.size(); left != 0; --left) {
    auto& [permutation, prime] = sequence_[left - 1];
    if (support.is_fixed_by(permutation)) continue;
    budget.spend(sets.points.size());
    if (const auto image = orbit.find(permutation)) {
      orbit.lead_back(permutation, *image, budget);
      continue;
    }
    if (orbit.size() * prime > most_images) return false;
    budget.spend(orbit.size() * prime * sets.points.size());
    orbit.add_pivot(permutation, std::exchange(prime, 1));
  }
  if (orbit.size() == 1) return true;
  std::erase_if(sequence_, [](const Generator& generator) { return generator.prime == 1; });

  WindowPermutation from_least;
  orbit.lead_back(from_least, orbit.least(), budget);
  const std::vector<Vertex> old(labels_.begin() + from_least.first(),
                                labels_.begin() + from_least.end());
  for (Vertex point = from_least.first(); point < from_least.end(); ++point)
    labels_[from_least(point)] = old[point - from_least.first()];
  return true;
}

std::vector<Vertex> SolvableCoset::add_points(const SetSystem& sets, std::size_t count,
                                              Budget& budget) {
  assert(sets.points.size() == count * sets.set_size);
  const auto hash_under = [&](const auto& permutation, Vertex place) {
    const auto set = std::span(sets.points).subspan(place * sets.set_size, sets.set_size);
    return hash_of_set(set, [&](Vertex point) { return labels_[permutation(point)]; });
  };
  std::vector<std::pair<Word, Vertex>> sorted;
  sorted.reserve(count);
  for (Vertex place = 0; place < count; ++place)
    sorted.emplace_back(hash_under(std::identity(), place), place);
  std::ranges::sort(sorted);
  const auto first_with = [&](Word hash) {
    return static_cast<Vertex>(std::ranges::lower_bound(sorted, std::pair(hash, Vertex{0})) -
                               sorted.begin());
  };
  std::vector<Vertex> ranks(count);  // Among the points with the same set.
  for (Vertex i = 0; i < count; ++i) ranks[i] = i - first_with(sorted[i].first);

  const auto first = static_cast<Vertex>(labels_.size());
  const Support support(sets.points);
  budget.spend(4 * sets.points.size() + sequence_.size());
  for (auto& [permutation, prime] : sequence_) {
    if (support.is_fixed_by(permutation)) continue;
    budget.spend(2 * sets.points.size());
    for (Vertex i = 0; i < count; ++i) {
      const Vertex image = first_with(hash_under(permutation, sorted[i].second)) + ranks[i];
      assert(image < count);
      if (image != i) permutation.set(first + i, first + image);
    }
  }

  std::vector<Vertex> places;
  for (Vertex i = 0; i < count; ++i) {
    labels_.push_back(first + i);
    places.push_back(sorted[i].second);
    const bool ends_its_run = i + 1 == count || ranks[i + 1] == 0;
    if (ends_its_run) add_exchanges(first + i - ranks[i], ranks[i] + 1);
  }
  return places;
}

/// The new group is normal, so its sequence goes last.
void SolvableCoset::add_exchanges(Vertex first, std::size_t count) {
  struct Exchange {
    std::size_t least_count;
    unsigned prime;
    std::array<Vertex, most_exchangeable> images;
  };
  constexpr std::array<Exchange, 4> exchanges{
      {{2, 2, {1, 0, 2, 3}}, {3, 3, {1, 2, 0, 3}}, {4, 2, {1, 0, 3, 2}}, {4, 2, {2, 3, 0, 1}}}};
  assert(count <= most_exchangeable);
  for (const auto& [least_count, prime, images] : exchanges) {
    if (count < least_count) break;
    WindowPermutation permutation;
    for (Vertex i = 0; i < count; ++i) permutation.set(first + i, first + images[i]);
    sequence_.push_back({std::move(permutation), prime});
  }
}

}  // namespace rsvp::engine
