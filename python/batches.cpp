#include "python/batches.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <unordered_map>

#include "harness/outside/graph_bytes.hpp"
#include "rsvp/support/counting.hpp"
#include "rsvp/support/utf8.hpp"

namespace rsvp::python {
namespace {

/// The attributes of several graphs' vertices, or of their edges, end to end.
class JoinedAttributes {
 public:
  /// Takes the values of these items of one graph, in this order.
  void add(const std::vector<Attribute>& more, std::span<const std::size_t> items) {
    for (const Attribute& part : more) {
      auto whole = std::ranges::find(all_, part.key, &Attribute::key);
      if (whole == all_.end()) whole = all_.insert(whole, {.key = part.key});
      auto& places = places_[part.key];
      std::vector<std::uint32_t> new_places;
      new_places.reserve(part.values.size());
      for (const std::string& value : part.values) {
        const auto [place, is_new] = places.try_emplace(value, whole->values.size());
        if (is_new) whole->values.push_back(value);
        new_places.push_back(place->second);
      }
      for (const std::size_t item : items) whole->indices.push_back(new_places[part.indices[item]]);
    }
  }

  [[nodiscard]] Object listed(std::size_t items) const {
    for (const Attribute& one : all_) {
      if (one.indices.size() != items) throw Error("only some of the graphs have " + one.key);
    }
    return attribute_list(all_);
  }

 private:
  std::vector<Attribute> all_;
  std::map<std::string, std::unordered_map<std::string, std::uint32_t>> places_;  ///< By key.
};

/// A column of `edge_index`.
struct Arc {
  std::uint64_t ends;  ///< The source, and then the target.
  std::uint32_t edge;
};

/// In the order of their ends, which is all that a relabelling leaves of the edges' order.
void list_arcs(const GraphLists& lists, std::vector<Arc>& arcs) {
  arcs.clear();
  for (std::uint32_t edge = 0; edge < lists.edges.size(); ++edge) {
    const auto [u, v] = lists.edges[edge];
    arcs.push_back({std::uint64_t{u} << 32 | v, edge});
    if (u != v && !lists.is_directed) arcs.push_back({std::uint64_t{v} << 32 | u, edge});
  }
  std::ranges::sort(arcs, {}, &Arc::ends);
}

}  // namespace

Object attribute_list(std::span<const Attribute> attributes) {
  std::vector<Object> all;
  for (const Attribute& one : attributes) {
    std::vector<Object> texts;
    texts.reserve(one.values.size());
    for (const std::string& text : one.values)
      texts.push_back(text == Attribute::missing ? Object::none() : text);
    all.push_back(Object::tuple(as_utf8(one.key), texts, as_array(one.indices)));
  }
  return all;
}

Object unite_graphs(std::string_view packed) {
  std::vector<std::int64_t> orders;
  std::vector<std::int64_t> sources;
  std::vector<std::int64_t> targets;
  std::vector<std::int64_t> colours;
  JoinedAttributes of_vertices;
  JoinedAttributes of_arcs;
  std::vector<Arc> arcs;
  std::vector<std::size_t> edges;
  while (!packed.empty()) {
    GraphLists part = harness::take_lists(packed).first;
    list_arcs(part, arcs);
    edges.clear();
    for (const auto [ends, edge] : arcs) {
      sources.push_back(std::ssize(colours) + static_cast<Vertex>(ends >> 32));
      targets.push_back(std::ssize(colours) + static_cast<Vertex>(ends));
      edges.push_back(edge);
    }
    orders.push_back(part.order);
    part.colours.resize(part.order);
    colours.insert(colours.end(), part.colours.begin(), part.colours.end());
    of_vertices.add(part.vertex_attributes, support::indices_between(0, part.order));
    of_arcs.add(part.edge_attributes, edges);
  }
  sources.insert(sources.end(), targets.begin(), targets.end());
  const Object edge_index = as_array(sources).attribute("reshape")(2U, targets.size());
  return Object::tuple(as_array(orders), edge_index, as_array(colours),
                       of_vertices.listed(colours.size()), of_arcs.listed(targets.size()));
}

Object split_graph(const InputGraph& whole, const Object& orders) {
  const GraphLists* const lists = whole.graph.lists();
  if (lists == nullptr) throw Error("a plain graph is not split");
  std::string packed;
  Vertex first = 0;
  std::size_t edge = 0;
  for (const Object& given : orders.items()) {
    const auto order = static_cast<Vertex>(given.as_count());
    GraphLists part{
        .order = order, .is_directed = lists->is_directed, .is_multigraph = lists->is_multigraph};
    const std::size_t first_edge = edge;
    for (; edge < lists->edges.size() && lists->edges[edge].first < first + order; ++edge)
      part.edges.emplace_back(lists->edges[edge].first - first, lists->edges[edge].second - first);
    assert(lists->colours.empty());
    for (const Attribute& one : lists->vertex_attributes)
      part.vertex_attributes.push_back(one.at(support::indices_between(first, first + order)));
    for (const Attribute& one : lists->edge_attributes)
      part.edge_attributes.push_back(one.at(support::indices_between(first_edge, edge)));
    packed += harness::graph_bytes(LabelledGraph(std::move(part)), order);
    first += order;
  }
  return Object::bytes(packed);
}

}  // namespace rsvp::python
