#pragma once

#include "harness/jobs/message.hpp"
#include "rsvp/graph/read.hpp"

namespace rsvp {

auto fields_of(harness::Like<Attribute> auto& attribute) {
  return std::tie(attribute.key, attribute.values, attribute.indices);
}

}  // namespace rsvp

/// Graphs as bytes, between the program and the Python module of one build. Python's pickles hold
/// them too, so a change must leave earlier bytes readable.
namespace rsvp::harness {

struct WireGraph {
  Vertex order = 0;
  /// One of the two marks below, or its order. A pickled reduction has fewer: those of the graph.
  Vertex own_vertices = 0;
  std::vector<Vertex> ends;  ///< Two for each edge.
  std::vector<Colour> colours;

  static constexpr Vertex has_labels = ~Vertex{0};  ///< The rest of its lists follows.
  /// This is no graph. One follows with its open attributes, and then without them.
  static constexpr Vertex has_open_attributes = has_labels - 1;
};

auto fields_of(Like<WireGraph> auto& wire) {
  return std::tie(wire.order, wire.own_vertices, wire.ends, wire.colours);
}

/// With a mapping, they are the bytes of the permuted graph, which is never built.
inline std::string graph_bytes(const LabelledGraph& graph, Vertex own_vertices,
                               const Mapping& mapping = {}) {
  const GraphLists* const lists = graph.lists();
  const Graph& skeleton = graph.skeleton();
  const auto moved = [&](Vertex v) { return mapping.empty() ? v : mapping[v]; };
  WireGraph wire{.order = graph.order(),
                 .own_vertices = lists != nullptr ? WireGraph::has_labels : own_vertices,
                 .colours = std::vector<Colour>(skeleton.has_colours() ? graph.order() : 0)};
  wire.ends.reserve(2 * graph.size());
  for (const auto& [u, v] : lists != nullptr ? lists->edges : skeleton.edges()) {
    wire.ends.push_back(moved(u));
    wire.ends.push_back(moved(v));
  }
  for (Vertex v = 0; v < wire.colours.size(); ++v) wire.colours[moved(v)] = skeleton.colour(v);
  if (lists == nullptr) return pack(wire);
  std::vector<Attribute> of_vertices = lists->vertex_attributes;
  for (std::size_t i = 0; i < of_vertices.size(); ++i) {
    for (Vertex v = 0; v < graph.order(); ++v)
      of_vertices[i].indices[moved(v)] = lists->vertex_attributes[i].indices[v];
  }
  return pack(wire, lists->is_directed, lists->is_multigraph, of_vertices, lists->edge_attributes);
}

/// The same with the graph's open attributes.
inline std::string graph_bytes(const InputGraph& named) {
  const Provenance& read = named.provenance;
  std::string bytes = graph_bytes(named.graph, read.vertices);
  if (!read.with_open) return bytes;
  return pack(WireGraph{.own_vertices = WireGraph::has_open_attributes}) +
         graph_bytes(*read.with_open, read.vertices) + bytes;
}

/// Reads one graph's lists off the front of `bytes`, with its `own_vertices`.
inline std::pair<GraphLists, Vertex> take_lists(std::string_view& bytes) {
  WireGraph wire;
  unpack_from(bytes, wire);
  GraphLists lists{.order = wire.order,
                   .edges = std::vector<Edge>(wire.ends.size() / 2),
                   .colours = std::move(wire.colours)};
  for (std::size_t i = 0; i < lists.edges.size(); ++i)
    lists.edges[i] = {wire.ends[2 * i], wire.ends[2 * i + 1]};
  if (wire.own_vertices == WireGraph::has_labels) {
    unpack_from(bytes, lists.is_directed);
    unpack_from(bytes, lists.is_multigraph);
    unpack_from(bytes, lists.vertex_attributes);
    unpack_from(bytes, lists.edge_attributes);
  }
  return {std::move(lists), wire.own_vertices};
}

/// Reads one graph off the front of `bytes`.
inline InputGraph take_graph(std::string_view& bytes) {
  auto [lists, own_vertices] = take_lists(bytes);
  if (own_vertices == WireGraph::has_open_attributes) {
    auto with_open = std::make_shared<LabelledGraph>(take_lists(bytes).first);
    InputGraph input = take_graph(bytes);
    input.provenance.with_open = std::move(with_open);
    return input;
  }
  InputGraph input{.name = "the graph",
                   .provenance = {.vertices = std::min(own_vertices, lists.order)}};
  if (own_vertices == WireGraph::has_labels) {
    input.graph = LabelledGraph(std::move(lists));
  } else {
    input.graph = Graph(lists.order, lists.edges, std::move(lists.colours));
  }
  return input;
}

}  // namespace rsvp::harness
