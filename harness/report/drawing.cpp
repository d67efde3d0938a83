#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "harness/report/diagrams.hpp"
#include "harness/report/grid.hpp"
#include "harness/report/layout.hpp"
#include "harness/report/plot.hpp"

namespace rsvp::harness {
namespace {

constexpr Vertex most_in_a_small_drawing = 24;

/// The elements that draw a graph in a square of this side, whose left edge is at `left`.
std::string drawn_graph(const Graph& graph, double left, double side,
                        const std::vector<Vertex>& marked) {
  const std::vector<Position> layout = layout_of(graph);
  const double reach = side / 2 - (graph.has_colours() || graph.has_loops() ? 22 : 8);
  // Loops and colours go beside a vertex, away from the middle.
  const auto point = [&](Vertex v, double outwards = 0) {
    const auto [x, y] = layout[v];
    const double radius = std::hypot(x, y);
    const Position away = radius < 1e-6 ? Position{0, -1} : Position{x / radius, y / radius};
    return Position{left + side / 2 + reach * x + outwards * away.x,
                    side / 2 + reach * y + outwards * away.y};
  };
  std::string svg;
  const auto add_circle = [&](const char* style, Position centre, double size) {
    svg += fmt::format(R"(<circle class="{}" cx="{:.1f}" cy="{:.1f}" r="{}"/>)", style, centre.x,
                       centre.y, size);
  };
  for (const auto& [u, v] : graph.edges()) {
    if (u == v) {
      add_circle("link", point(v, 5), 5);
    } else {
      svg += fmt::format(R"(<path class="link" d="M{:.1f} {:.1f}L{:.1f} {:.1f}"/>)", point(u).x,
                         point(u).y, point(v).x, point(v).y);
    }
  }
  for (Vertex v = 0; v < graph.order(); ++v) {
    const bool is_marked = std::ranges::count(marked, v) != 0;
    add_circle(is_marked ? "differs" : "vertex", point(v), is_marked ? 6 : 3.5);
    if (!graph.has_colours()) continue;
    const auto [x, y] = point(v, 15);
    svg += fmt::format(R"(<text class="mid small" x="{:.1f}" y="{:.1f}">{}</text>)", x, y + 4,
                       shortened(std::to_string(graph.colour(v)), 4));
  }
  return svg;
}

std::string svg_of_graphs(double width, double height, const std::string& title,
                          const std::string& elements) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="plot graph" viewBox="0 0 {0} {1}" width="{0}" role="img"><title>{2}</title>{3}</svg>)",
      width, height, escape_html(title), elements);
}

}  // namespace

std::string graph_drawing(const Graph& graph, const std::string& name,
                          const std::vector<Vertex>& marked) {
  const double side = graph.order() <= most_in_a_small_drawing ? 160 : 320;
  return svg_of_graphs(side, side, name, drawn_graph(graph, 0, side, marked));
}

std::string graphs_as_svg(std::span<const Graph> graphs) {
  constexpr double gap = 40;
  const double side = graphs[0].order() <= most_in_a_small_drawing ? 240 : 480;
  std::string elements;
  double left = 0;
  for (const Graph& graph : graphs) {
    elements += drawn_graph(graph, left, side, {});
    left += side + gap;
  }
  return standalone_svg(svg_of_graphs(left - gap, side, "Graphs that are not isomorphic", elements),
                        {});
}

std::string graphs_as_tikz(std::span<const Graph> graphs) {
  std::string tikz =
      "% Needs \\usepackage{tikz}.\n\\begin{tikzpicture}[scale=2, vertex/.style={circle, draw, "
      "fill=white, inner sep=1.5pt}]\n";
  double left = 0;
  for (const Graph& graph : graphs) {
    const std::vector<Position> layout = layout_of(graph);
    for (Vertex v = 0; v < graph.order(); ++v)
      tikz += fmt::format("  \\node[vertex] (v{}) at ({:.3f}, {:.3f}) {{}};\n", v,
                          left + layout[v].x, -layout[v].y);
    for (const auto& [u, v] : graph.edges())
      tikz += fmt::format("  \\draw (v{}) -- (v{});\n", u, v);
    left += 2.5;
  }
  return tikz + "\\end{tikzpicture}\n";
}

}  // namespace rsvp::harness
