#pragma once

#include "harness/results/placement.hpp"

namespace rsvp::harness {

/// The placement's Hasse diagram in SVG. Empty if it has no evidence.
std::string hasse_diagram(const Placement& placement);

inline constexpr Vertex most_drawn_vertices = 32;

/// A small graph in SVG, for a page.
std::string graph_drawing(const Graph& graph, const std::string& name,
                          const std::vector<Vertex>& marked = {});

/// What a drawing shows of each vertex.
struct Decoration {
  std::vector<Vertex> marked;
  std::vector<std::string> captions;  ///< One for each vertex, or none.
  std::vector<Word> classes;          ///< The same. The vertices of one class share a colour.
};

/// As a file of SVG, with arrows on its arcs.
std::string graph_as_svg(const LabelledGraph& graph, const Decoration& decoration);

/// Graphs without colours or loops side by side, as a file of SVG or a picture in TikZ.
std::string graphs_as_svg(std::span<const Graph> graphs);
std::string graphs_as_tikz(std::span<const Graph> graphs);

}  // namespace rsvp::harness
