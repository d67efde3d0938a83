#include "rsvp/io/write_graphml.hpp"

#include <fmt/format.h>

#include "rsvp/error.hpp"
#include "rsvp/io/labels.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp {
namespace {

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (std::string_view("<>&\"\t\n\r").find(c) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else if (static_cast<unsigned char>(c) < ' ') {
      throw Error("GraphML cannot hold the control character in " + quote(text));
    } else {
      escaped += c;
    }
  }
  return escaped;
}

/// A type of numbers, if the values would keep their text under it.
std::string_view graphml_type(const Attribute& attribute) {
  bool are_whole = true;
  for (const std::string& value : attribute.values) {
    if (value == Attribute::missing) continue;
    if (!parse_real(value) || trim(value) != value ||
        input::LabelValues::spelled_alike(value) != value)
      return "string";
    are_whole &= value.find_first_of(".eE") == std::string::npos;
  }
  return are_whole ? "long" : "double";
}

std::string graphml_keys(std::span<const Attribute> attributes, std::string_view element) {
  std::string text;
  for (std::size_t i = 0; i < attributes.size(); ++i) {
    text += fmt::format("  <key id=\"{0}{1}\" for=\"{0}\" attr.name=\"{2}\" attr.type=\"{3}\"/>\n",
                        element, i, xml_text(attributes[i].key), graphml_type(attributes[i]));
  }
  return text;
}

std::string graphml_data(std::span<const Attribute> attributes, std::string_view element,
                         std::size_t item) {
  std::string text;
  for (std::size_t i = 0; i < attributes.size(); ++i) {
    const std::string& value = attributes[i].of(item);
    if (value != Attribute::missing)
      text += fmt::format("<data key=\"{}{}\">{}</data>", element, i, xml_text(value));
  }
  return text;
}

}  // namespace

std::string write_graphml(const LabelledGraph& graph,
                          const std::vector<std::string>& vertex_names) {
  if (!vertex_names.empty() && vertex_names.size() != graph.order())
    throw Error("each vertex needs one name");
  const Graph& skeleton = graph.skeleton();
  const GraphLists lists =
      graph.lists() != nullptr ? *graph.lists() : GraphLists{.edges = skeleton.edges()};
  const auto id = [&](Vertex v) {
    return vertex_names.empty() ? std::to_string(v) : xml_text(vertex_names[v]);
  };
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  if (skeleton.has_colours()) {
    const bool is_taken =
        std::ranges::count(lists.vertex_attributes, "colour", &Attribute::key) != 0;
    text += fmt::format("  <key id=\"c\" for=\"node\" attr.name=\"{}\" attr.type=\"long\"/>\n",
                        is_taken ? "color" : "colour");
  }
  text +=
      graphml_keys(lists.vertex_attributes, "node") + graphml_keys(lists.edge_attributes, "edge");
  text +=
      fmt::format("  <graph edgedefault=\"{}\">\n", lists.is_directed ? "directed" : "undirected");
  for (Vertex v = 0; v < graph.order(); ++v) {
    const std::string colour =
        skeleton.has_colours() ? fmt::format("<data key=\"c\">{}</data>", skeleton.colour(v)) : "";
    text += fmt::format("    <node id=\"{}\">{}{}</node>\n", id(v), colour,
                        graphml_data(lists.vertex_attributes, "node", v));
  }
  for (std::size_t edge = 0; edge < lists.edges.size(); ++edge) {
    const auto [u, v] = lists.edges[edge];
    text += fmt::format("    <edge source=\"{}\" target=\"{}\">{}</edge>\n", id(u), id(v),
                        graphml_data(lists.edge_attributes, "edge", edge));
  }
  return text + "  </graph>\n</graphml>\n";
}

}  // namespace rsvp
