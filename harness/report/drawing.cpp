#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include <fmt/format.h>

#include "harness/report/diagrams.hpp"
#include "harness/report/grid.hpp"
#include "harness/report/layout.hpp"
#include "harness/report/plot.hpp"

namespace rsvp::harness {
namespace {

constexpr Vertex most_in_a_small_drawing = 24;

/// In degrees. Hues that are so far apart do not come round to each other.
constexpr std::size_t golden_angle = 137;

std::string arrow_head(Position from, Position to) {
  const double degrees = std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi;
  return fmt::format(
      R"svg(<path class="link" d="M-15 -4L-7 0L-15 4" transform="translate({:.1f} {:.1f}) rotate({:.0f})"/>)svg",
      to.x, to.y, degrees);
}

/// The elements that draw a graph in a square of this side, whose left edge is at `left`.
std::string drawn_graph(const LabelledGraph& labelled, double left, double side,
                        const Decoration& decoration) {
  const Graph& graph = labelled.skeleton();
  const std::vector<Position> layout = layout_of(graph);
  const double reach = side / 2 - (!decoration.captions.empty() || graph.has_loops() ? 22 : 8);
  // Loops and captions go beside a vertex, away from the middle.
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
  if (labelled.lists() != nullptr && labelled.lists()->is_directed) {
    for (const auto& [u, v] : labelled.lists()->edges) {
      if (u != v) svg += arrow_head(point(u), point(v));
    }
  }
  std::map<Word, std::size_t> styles;
  for (Vertex v = 0; v < graph.order(); ++v) {
    const bool is_marked = std::ranges::count(decoration.marked, v) != 0;
    if (decoration.classes.empty()) {
      add_circle(is_marked ? "differs" : "vertex", point(v), is_marked ? 6 : 3.5);
    } else {
      const std::size_t style =
          styles.try_emplace(decoration.classes[v], styles.size()).first->second;
      svg += fmt::format(R"svg(<circle cx="{:.1f}" cy="{:.1f}" r="6" fill="hsl({},65%,55%)"/>)svg",
                         point(v).x, point(v).y, (200 + golden_angle * style) % 360);
    }
    if (decoration.captions.empty()) continue;
    const auto [x, y] = point(v, 15);
    svg += fmt::format(R"(<text class="mid small" x="{:.1f}" y="{:.1f}">{}</text>)", x, y + 4,
                       escape_html(shortened(decoration.captions[v], 4)));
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
  Decoration decoration{.marked = marked};
  for (Vertex v = 0; graph.has_colours() && v < graph.order(); ++v)
    decoration.captions.push_back(std::to_string(graph.colour(v)));
  return svg_of_graphs(side, side, name, drawn_graph(graph, 0, side, decoration));
}

std::string graph_as_svg(const LabelledGraph& graph, const Decoration& decoration) {
  const double side = graph.order() <= most_in_a_small_drawing ? 260 : 480;
  const std::string drawing = drawn_graph(graph, 0, side, decoration);
  return sized_svg(svg_of_graphs(side, side, "A graph", drawing));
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
