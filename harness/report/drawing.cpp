#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <fmt/format.h>

#include "harness/report/diagrams.hpp"
#include "harness/results/grid.hpp"
#include "rsvp/random.hpp"

namespace rsvp::harness {
namespace {

/// The steps round the circle between the ends of each edge, in all.
std::size_t chord_steps(const std::vector<Edge>& edges, const std::vector<Vertex>& seats) {
  std::size_t total = 0;
  for (const auto& [u, v] : edges) {
    const std::size_t apart = std::max(seats[u], seats[v]) - std::min(seats[u], seats[v]);
    total += std::min(apart, seats.size() - apart);
  }
  return total;
}

void exchange_while_it_helps(const std::vector<Edge>& edges, std::vector<Vertex>& seats) {
  for (std::size_t steps = chord_steps(edges, seats), before = SIZE_MAX; steps < before;) {
    before = steps;
    for (Vertex v = 0; v < seats.size(); ++v) {
      for (Vertex u = 0; u < v; ++u) {
        std::swap(seats[u], seats[v]);
        const std::size_t exchanged = chord_steps(edges, seats);
        if (exchanged >= steps) std::swap(seats[u], seats[v]);
        steps = std::min(steps, exchanged);
      }
    }
  }
}

/// Each vertex's place on the circle, chosen to keep the edges short.
std::vector<Vertex> seating(const Graph& graph) {
  constexpr int starts = 30;
  const std::vector<Edge> edges = graph.edges();
  std::vector<Vertex> seats(graph.order());
  std::iota(seats.begin(), seats.end(), 0);
  std::vector<Vertex> best = seats;
  Random random(1);
  for (int start = 0; start < starts; ++start) {
    exchange_while_it_helps(edges, seats);
    if (chord_steps(edges, seats) < chord_steps(edges, best)) best = seats;
    random.shuffle(seats);
  }
  return best;
}

}  // namespace

std::string graph_drawing(const Graph& graph, const std::string& name,
                          const std::vector<Vertex>& marked) {
  constexpr double middle = 80;
  const std::vector<Vertex> seats = seating(graph);
  const auto point = [&](Vertex v, double radius) {
    const double angle = 2 * std::numbers::pi * seats[v] / graph.order();
    return std::pair(middle + radius * std::sin(angle), middle - radius * std::cos(angle));
  };
  const double radius = graph.has_colours() || graph.has_loops() ? 58 : 72;
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="plot graph" viewBox="0 0 160 160" width="160" role="img"><title>{}</title>)",
      escape_html(name));
  const auto add_circle = [&](const char* style, Vertex v, double from_middle, double size) {
    const auto [x, y] = point(v, from_middle);
    svg += fmt::format(R"(<circle class="{}" cx="{:.1f}" cy="{:.1f}" r="{}"/>)", style, x, y, size);
  };
  for (const auto& [u, v] : graph.edges()) {
    const auto [x1, y1] = point(u, radius);
    const auto [x2, y2] = point(v, radius);
    if (u == v) {
      add_circle("link", v, radius + 5, 5);
    } else {
      svg +=
          fmt::format(R"(<path class="link" d="M{:.1f} {:.1f}L{:.1f} {:.1f}"/>)", x1, y1, x2, y2);
    }
  }
  for (Vertex v = 0; v < graph.order(); ++v) {
    const bool is_marked = std::ranges::count(marked, v) != 0;
    add_circle(is_marked ? "differs" : "vertex", v, radius, is_marked ? 6 : 3.5);
    if (!graph.has_colours()) continue;
    const auto [x, y] = point(v, radius + 15);
    svg += fmt::format(R"(<text class="mid small" x="{:.1f}" y="{:.1f}">{}</text>)", x, y + 4,
                       shortened(std::to_string(graph.colour(v)), 4));
  }
  return svg + "</svg>";
}

}  // namespace rsvp::harness
