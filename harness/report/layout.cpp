// Several layouts are made, and the clearest is kept. Stress majorisation (Gansner, Koren and
// North, 2004) shows the shape of a sparse graph. A dense one is clearer on a circle, or in two
// rows if it is bipartite, and there no edge runs through a vertex.
#include "harness/report/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "rsvp/graph/distances.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::harness {
namespace {

using Positions = std::vector<Position>;

double length_between(Position a, Position b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/// Positive if c lies to the left of the line from a to b.
double turn(Position a, Position b, Position c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

double gap_to_segment(Position point, Position a, Position b) {
  const double square = std::max(1e-12, std::pow(length_between(a, b), 2));
  const double along = std::clamp(
      ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / square, 0.0, 1.0);
  return length_between(point, {a.x + along * (b.x - a.x), a.y + along * (b.y - a.y)});
}

/// Centres the layout, and scales it to fill the square.
Positions fitted(Positions layout) {
  const auto [left, right] = std::ranges::minmax(layout, {}, &Position::x);
  const auto [top, bottom] = std::ranges::minmax(layout, {}, &Position::y);
  const double half = std::max({right.x - left.x, bottom.y - top.y, 1e-9}) / 2;
  for (Position& place : layout)
    place = {(place.x - (left.x + right.x) / 2) / half, (place.y - (top.y + bottom.y) / 2) / half};
  return layout;
}

class LayoutMaker {
 public:
  explicit LayoutMaker(const Graph& graph) : order_(graph.order()), edges_(graph.edges()) {
    std::erase_if(edges_, [](Edge edge) { return edge.first == edge.second; });
    BreadthFirstSearch search(graph);
    for (Vertex v = 0; v < order_; ++v) distances_.push_back(search.from(v));
  }

  Positions best() {
    constexpr std::size_t most_compared_edges = 400;
    constexpr int starts = 12;
    if (edges_.size() > most_compared_edges) return by_stress();
    Positions chosen = by_exchanges(circle(), /*keeps_rows=*/false);
    // A layout by stress shows more of the structure, so it may have a few more crossings.
    double least = 1.3 * flaws(chosen) + 1;
    const auto consider = [&](const Positions& layout, double handicap = 0) {
      const double own = flaws(layout) + handicap;
      if (own < least) chosen = layout;
      least = std::min(least, own);
    };
    if (const Positions rows = two_rows(); !rows.empty())
      consider(by_exchanges(rows, /*keeps_rows=*/true), 1);
    for (int start = 0; start < starts; ++start) consider(cleared(by_stress()));
    return chosen;
  }

 private:
  double uniform() { return static_cast<double>(random_.below(2001)) / 1000 - 1; }

  /// How far vertices intrude on each other and on edges that are not their own. It is 0 if none
  /// do.
  [[nodiscard]] double crowding(const Positions& layout) const {
    const double room = std::min(0.1, 1.6 / order_);
    double sum = 0;
    for (Vertex v = 0; v < order_; ++v) {
      for (Vertex u = 0; u < v; ++u)
        sum += std::max(0.0, 1 - length_between(layout[u], layout[v]) / (2 * room));
      for (const auto& [a, b] : edges_) {
        if (a != v && b != v)
          sum += std::max(0.0, 1 - gap_to_segment(layout[v], layout[a], layout[b]) / room);
      }
    }
    return sum;
  }

  [[nodiscard]] double flaws(const Positions& layout) const {
    constexpr double weight_of_crowding = 30;
    double crossings = 0;
    const auto parts = [&](Edge line, Edge other) {
      const auto side = [&](Vertex v) {
        return turn(layout[line.first], layout[line.second], layout[v]);
      };
      return side(other.first) * side(other.second) < -1e-12;
    };
    for (std::size_t j = 0; j < edges_.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i)
        crossings += parts(edges_[i], edges_[j]) && parts(edges_[j], edges_[i]) ? 1 : 0;
    }
    return crossings + weight_of_crowding * crowding(layout);
  }

  [[nodiscard]] Positions circle() const {
    Positions layout(order_);
    for (Vertex v = 0; v < order_; ++v) {
      const double angle = 2 * std::numbers::pi * v / order_;
      layout[v] = {std::sin(angle), -std::cos(angle)};
    }
    return layout;
  }

  /// Empty unless the graph is connected and bipartite.
  [[nodiscard]] Positions two_rows() const {
    const std::vector<Vertex>& depth = distances_[0];
    const auto is_level = [&](Edge edge) { return depth[edge.first] == depth[edge.second]; };
    if (std::ranges::count(depth, unreachable) != 0 || std::ranges::any_of(edges_, is_level))
      return {};
    Positions layout(order_);
    for (const Vertex row : {0U, 1U}) {
      const auto is_in_row = [&](Vertex distance) { return distance % 2 == row; };
      const auto count = static_cast<double>(std::ranges::count_if(depth, is_in_row));
      for (Vertex v = 0, place = 0; v < order_; ++v) {
        if (is_in_row(depth[v]))
          layout[v] = {(2 * place++ + 1 - count) / std::max(1.0, count - 1), 1.4 * row - 0.7};
      }
    }
    return layout;
  }

  /// Exchanges places while that shortens the edges, from several starts.
  Positions by_exchanges(Positions layout, bool keeps_rows) {
    const int starts = order_ <= 24 ? 16 : 2;
    const auto total_length = [&](const Positions& places) {
      double sum = 0;
      for (const auto& [u, v] : edges_) sum += length_between(places[u], places[v]);
      return sum;
    };
    const auto may_exchange = [&](Vertex u, Vertex v) {
      return !keeps_rows || layout[u].y == layout[v].y;
    };
    Positions shortest = layout;
    for (int start = 0; start < starts; ++start) {
      for (double length = total_length(layout), before = HUGE_VAL; length < before;) {
        before = length;
        for (Vertex v = 0; v < order_; ++v) {
          for (Vertex u = 0; u < v; ++u) {
            if (!may_exchange(u, v)) continue;
            std::swap(layout[u], layout[v]);
            const double exchanged = total_length(layout);
            if (exchanged < length - 1e-9) {
              length = exchanged;
            } else {
              std::swap(layout[u], layout[v]);
            }
          }
        }
      }
      if (total_length(layout) < total_length(shortest)) shortest = layout;
      for (Vertex v = 1; v < order_; ++v) {
        if (const auto u = static_cast<Vertex>(random_.below(v + 1)); may_exchange(u, v))
          std::swap(layout[u], layout[v]);
      }
    }
    return shortest;
  }

  Positions by_stress() {
    constexpr int rounds = 150;
    Vertex diameter = 1;
    for (const std::vector<Vertex>& row : distances_) {
      for (const Vertex distance : row)
        diameter = std::max(diameter, distance == unreachable ? 0 : distance);
    }
    Positions layout(order_);
    for (Position& place : layout) place = {uniform(), uniform()};
    for (int round = 0; round < rounds; ++round) {
      for (Vertex v = 0; v < order_; ++v) {
        Position sum;
        double weights = 0;
        for (Vertex u = 0; u < order_; ++u) {
          if (u == v) continue;
          // Components keep a little more than a diameter apart, and hardly bend each other.
          const bool is_far = distances_[v][u] == unreachable;
          const double wanted = is_far ? 1.0 + diameter : distances_[v][u];
          const double weight = (is_far ? 0.1 : 1) / (wanted * wanted);
          const double stretch = wanted / std::max(1e-9, length_between(layout[u], layout[v]));
          sum.x += weight * (layout[u].x + stretch * (layout[v].x - layout[u].x));
          sum.y += weight * (layout[u].y + stretch * (layout[v].y - layout[u].y));
          weights += weight;
        }
        layout[v] = {sum.x / weights, sum.y / weights};
      }
    }
    return fitted(std::move(layout));
  }

  /// Nudges vertices off the edges that run through them.
  Positions cleared(Positions layout) {
    constexpr int nudges = 300;
    constexpr double step = 0.1;
    double crowded = crowding(layout);
    for (int nudge = 0; nudge < nudges && crowded > 0; ++nudge) {
      Position& place = layout[random_.below(order_)];
      const Position before = place;
      place = {std::clamp(place.x + step * uniform(), -1.0, 1.0),
               std::clamp(place.y + step * uniform(), -1.0, 1.0)};
      const double after = crowding(layout);
      if (after >= crowded) place = before;
      crowded = std::min(crowded, after);
    }
    return layout;
  }

  Vertex order_;
  std::vector<Edge> edges_;
  std::vector<std::vector<Vertex>> distances_;
  Random random_{1};
};

}  // namespace

std::vector<Position> layout_of(const Graph& graph) {
  return graph.order() < 2 ? Positions(graph.order()) : LayoutMaker(graph).best();
}

}  // namespace rsvp::harness
