// Sugiyama's method: put each box one layer above the highest below it, order each layer so that
// few lines cross, and then move each spot towards its neighbours.
#include "harness/report/layers.hpp"

#include <algorithm>
#include <cmath>

#include "rsvp/support/random.hpp"

namespace rsvp::harness {
namespace {

class LayerPlanner {
 public:
  LayerPlanner(const std::vector<double>& box_widths, const std::vector<Hierarchy::Link>& links) {
    for (const double width : box_widths) spots_.push_back({.width = width});
    for (std::size_t round = 0; round < box_widths.size(); ++round) {
      for (const auto [upper, lower] : links)
        spots_[upper].layer = std::max(spots_[upper].layer, spots_[lower].layer + 1);
    }
    for (const Hierarchy::Link link : links) add_line(link);
    for (std::size_t spot = 0; spot < spots_.size(); ++spot) {
      rows_.resize(std::max(rows_.size(), spots_[spot].layer + 1));
      rows_[spots_[spot].layer].push_back(spot);
    }
  }

  Layers plan() {
    order_rows();
    for (int round = 0; round < straightening_rounds; ++round) {
      for (const Row& row : rows_) straighten(row);
    }
    double left = HUGE_VAL;
    double right = -HUGE_VAL;
    for (const Layers::Spot& spot : spots_) {
      left = std::min(left, spot.x - spot.width / 2);
      right = std::max(right, spot.x + spot.width / 2);
    }
    for (Layers::Spot& spot : spots_) spot.x -= left;
    return {.spots = spots_, .lines = lines_, .width = right - left};
  }

 private:
  using Row = std::vector<std::size_t>;

  static constexpr double gap = 14;
  static constexpr int starts = 40;
  static constexpr int sweeps = 6;
  static constexpr int straightening_rounds = 8;

  void add_line(Hierarchy::Link link) {
    Row line{link.upper};
    for (std::size_t layer = spots_[link.upper].layer - 1; layer > spots_[link.lower].layer;
         --layer) {
      line.push_back(spots_.size());
      spots_.push_back({.layer = layer});
    }
    line.push_back(link.lower);
    for (std::size_t i = 1; i < line.size(); ++i) steps_.push_back({line[i - 1], line[i]});
    lines_.push_back(std::move(line));
  }

  [[nodiscard]] double spacing(std::size_t left, std::size_t right) const {
    return (spots_[left].width + spots_[right].width) / 2 + gap;
  }

  void pack(const Row& row) {
    double x = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (i > 0) x += spacing(row[i - 1], row[i]);
      spots_[row[i]].x = x;
    }
    for (const std::size_t spot : row) spots_[spot].x -= x / 2;
  }

  /// The mean place of the spots that lines join this one to.
  [[nodiscard]] double pull(std::size_t spot) const {
    double sum = 0;
    int count = 0;
    for (const auto [upper, lower] : steps_) {
      if (upper != spot && lower != spot) continue;
      sum += spots_[upper == spot ? lower : upper].x;
      ++count;
    }
    return count == 0 ? spots_[spot].x : sum / count;
  }

  [[nodiscard]] std::size_t crossings() const {
    std::size_t count = 0;
    for (const Hierarchy::Link one : steps_) {
      count += std::ranges::count_if(steps_, [&](Hierarchy::Link other) {
        return spots_[one.upper].layer == spots_[other.upper].layer &&
               spots_[one.upper].x < spots_[other.upper].x &&
               spots_[one.lower].x > spots_[other.lower].x;
      });
    }
    return count;
  }

  void order_rows() {
    Random random(1);
    std::vector<Row> best;
    std::size_t fewest = SIZE_MAX;
    for (int start = 0; start < starts && fewest != 0; ++start) {
      for (Row& row : rows_) {
        if (start > 0) random.shuffle(row);
        pack(row);
      }
      for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (Row& row : rows_) {
          std::ranges::stable_sort(row, {}, [&](std::size_t spot) { return pull(spot); });
          pack(row);
        }
      }
      if (const std::size_t count = crossings(); count < fewest) {
        fewest = count;
        best = rows_;
      }
    }
    rows_ = best;
    for (const Row& row : rows_) pack(row);
  }

  /// The mean of two placements that keep the order: one gives way to the right, and one to the
  /// left.
  void straighten(const Row& row) {
    std::vector<double> rightwards(row.size());
    std::ranges::transform(row, rightwards.begin(), [&](std::size_t spot) { return pull(spot); });
    std::vector<double> leftwards = rightwards;
    for (std::size_t i = 1; i < row.size(); ++i)
      rightwards[i] = std::max(rightwards[i], rightwards[i - 1] + spacing(row[i - 1], row[i]));
    for (std::size_t i = row.size() - 1; i > 0; --i)
      leftwards[i - 1] = std::min(leftwards[i - 1], leftwards[i] - spacing(row[i - 1], row[i]));
    for (std::size_t i = 0; i < row.size(); ++i)
      spots_[row[i]].x = (rightwards[i] + leftwards[i]) / 2;
  }

  std::vector<Layers::Spot> spots_;
  std::vector<Row> lines_;
  std::vector<Hierarchy::Link> steps_;  ///< The lines' parts, each between neighbouring layers.
  std::vector<Row> rows_;
};

}  // namespace

Layers lay_out(const std::vector<double>& box_widths, const std::vector<Hierarchy::Link>& links) {
  return LayerPlanner(box_widths, links).plan();
}

}  // namespace rsvp::harness
