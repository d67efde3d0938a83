#include "python/networkx.hpp"

#include <algorithm>
#include <cctype>
#include <map>

namespace rsvp::python {
namespace {

/// Steps through a dictionary. The key and the value are borrowed from it.
struct DictionaryItems {
  PyObject* dictionary;
  Py_ssize_t position = 0;
  PyObject* key = nullptr;
  PyObject* value = nullptr;

  bool next() { return PyDict_Next(dictionary, &position, &key, &value) != 0; }
};

/// Each node's place among the keys of a dictionary.
class Places {
 public:
  explicit Places(const Object& adjacency) {
    for (DictionaryItems nodes{adjacency.get()}; nodes.next();)
      are_counted_ &= as_number(nodes.key) == count_++;
    if (are_counted_) return;
    std::size_t place = 0;
    for (DictionaryItems nodes{adjacency.get()}; nodes.next();) {
      if (PyDict_SetItem(by_node_.get(), nodes.key, Object(place++).get()) != 0) throw Raised();
    }
  }

  /// Negative for what is not a node.
  long operator()(PyObject* node) const {
    const long place = as_number(are_counted_ ? node : PyDict_GetItem(by_node_.get(), node));
    return place < count_ ? place : -1;
  }

 private:
  static long as_number(PyObject* object) {
    int overflow = 0;
    return object != nullptr && PyLong_CheckExact(object)
               ? PyLong_AsLongAndOverflow(object, &overflow)
               : -1;
  }

  bool are_counted_ = true;  ///< The nodes are 0, 1, 2 and so on, as they often are.
  long count_ = 0;
  Object by_node_ = Object::taking(PyDict_New());
};

struct ListedEdges {
  std::vector<Edge> ends;
  std::vector<PyObject*> attributes;  ///< A borrowed dictionary for each.
};

std::optional<ListedEdges> list_edges(const Object& adjacency, bool is_directed) {
  if (!PyDict_CheckExact(adjacency.get())) return std::nullopt;
  const Places place_of(adjacency);
  ListedEdges edges;
  long u = 0;
  for (DictionaryItems rows{adjacency.get()}; rows.next(); ++u) {
    if (!PyDict_CheckExact(rows.value)) return std::nullopt;
    for (DictionaryItems neighbours{rows.value}; neighbours.next();) {
      const long v = place_of(neighbours.key);
      if (v < 0 || !PyDict_CheckExact(neighbours.value)) return std::nullopt;
      if (v < u && !is_directed) continue;
      edges.ends.emplace_back(u, v);
      edges.attributes.push_back(neighbours.value);
    }
  }
  return edges;
}

/// A string of ASCII that starts with a letter, and that no file would take for another value.
std::optional<std::string> word_in(PyObject* object) {
  if (!PyUnicode_CheckExact(object)) return std::nullopt;
  Py_ssize_t length = 0;
  const char* const bytes = PyUnicode_AsUTF8AndSize(object, &length);
  if (bytes == nullptr) PyErr_Clear();
  if (bytes == nullptr || length != PyUnicode_GetLength(object)) return std::nullopt;
  std::string text(bytes, length);
  const bool is_word = std::isalpha(text[0]) != 0 && text.find(',') == std::string::npos;
  if (!is_word || text == "nan" || text == "inf" || text == "true" || text == "false")
    return std::nullopt;
  return text;
}

std::optional<std::string> label_text(PyObject* label) {
  if (!PyLong_CheckExact(label)) return word_in(label);
  int overflow = 0;
  const long number = PyLong_AsLongAndOverflow(label, &overflow);
  return overflow == 0 ? std::optional(std::to_string(number)) : std::nullopt;
}

/// For each key, the items that have it, with their labels.
using Columns = std::map<std::string, std::vector<std::pair<std::size_t, std::string>>>;

std::optional<Columns> columns_of(const std::vector<PyObject*>& dictionaries) {
  Columns columns;
  for (std::size_t item = 0; item < dictionaries.size(); ++item) {
    if (dictionaries[item] == nullptr || !PyDict_CheckExact(dictionaries[item]))
      return std::nullopt;
    for (DictionaryItems attributes{dictionaries[item]}; attributes.next();) {
      const std::optional<std::string> key = word_in(attributes.key);
      std::optional<std::string> text = label_text(attributes.value);
      if (!key || !text) return std::nullopt;
      columns[*key].emplace_back(item, std::move(*text));
    }
  }
  return columns;
}

void offer_columns(const Columns& columns, input::Labels& labels) {
  for (const auto& [key, texts] : columns) {
    input::LabelValues* const values = labels.offer(key);
    if (values == nullptr) continue;
    for (const auto& [item, text] : texts) values->set_verbatim(item, text);
  }
}

}  // namespace

Object plain_edges(const Object& adjacency) {
  const std::optional<ListedEdges> edges = list_edges(adjacency, false);
  if (!edges || std::ranges::any_of(edges->attributes, PyDict_Size)) return Object::none();
  return edge_array(edges->ends);
}

std::optional<Finished> finish_networkx(const Object& nodes, const Object& adjacency,
                                        const Object& is_directed, const Object& reading) {
  const bool has_arcs = is_directed.is_true();
  const std::optional<ListedEdges> edges = list_edges(adjacency, has_arcs);
  if (!edges || !PyDict_CheckExact(nodes.get())) return std::nullopt;
  std::vector<PyObject*> vertex_attributes;
  for (DictionaryItems rows{adjacency.get()}; rows.next();)
    vertex_attributes.push_back(PyDict_GetItem(nodes.get(), rows.key));
  const std::optional<Columns> of_vertices = columns_of(vertex_attributes);
  const std::optional<Columns> of_edges = columns_of(edges->attributes);
  if (!of_vertices || !of_edges) return std::nullopt;

  const auto order = static_cast<Vertex>(vertex_attributes.size());
  const bool is_plain = !has_arcs && of_vertices->empty() && of_edges->empty();
  // No rule of a draft would apply.
  if (is_plain && !reading.attribute("given").is_true()) {
    return Finished(InputGraph{.name = "the graph",
                               .graph = Graph(order, edges->ends),
                               .provenance = {.vertices = order}},
                    {});
  }
  return finish_filled(reading, [&](input::Draft& draft) {
    draft.set_order(order);
    draft.direction = has_arcs ? input::Direction::directed : input::Direction::undirected;
    draft.repeats = input::Repeats::refused;
    for (const auto& [u, v] : edges->ends) draft.add(u, v);
    offer_columns(*of_vertices, draft.vertex_labels);
    offer_columns(*of_edges, draft.edge_labels);
  });
}

std::optional<Finished> number_networkx(const Object& adjacency, const Object& is_directed,
                                        const Object& colours, const Object& number_of_edge) {
  GraphLists lists{.order = static_cast<Vertex>(adjacency.length()),
                   .is_directed = is_directed.is_true()};
  std::optional<ListedEdges> edges = list_edges(adjacency, lists.is_directed);
  if (!edges) return std::nullopt;
  lists.edges = std::move(edges->ends);
  for (const Object& colour : colours.items()) lists.colours.push_back(colour.as_count());
  if (!number_of_edge.is_none()) {
    // The function may run a user's `__eq__`, which could drop an entry.
    std::vector<Object> entries;
    std::ranges::transform(edges->attributes, std::back_inserter(entries), Object::sharing);
    Attribute& numbers = lists.edge_attributes.emplace_back(Attribute{.key = "label"});
    std::map<std::size_t, std::uint32_t> places;
    for (const Object& entry : entries) {
      const auto [place, is_new] =
          places.try_emplace(number_of_edge(entry).as_count(), places.size());
      if (is_new) numbers.values.push_back(std::to_string(place->first));
      numbers.indices.push_back(place->second);
    }
  }
  InputGraph named{.name = "the graph", .provenance = {.vertices = lists.order}};
  const bool is_plain = !lists.is_directed && lists.edge_attributes.empty();
  named.graph =
      is_plain ? Graph(lists.order, lists.edges, lists.colours) : LabelledGraph(std::move(lists));
  return Finished(named, {});
}

}  // namespace rsvp::python
