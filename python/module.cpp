// rsvp._core: graphs, and the methods that can be stopped or are quick. All else runs in the
// program, which Python can kill.
#include "harness/outside/graph_bytes.hpp"
#include "python/batches.hpp"
#include "python/binding.hpp"
#include "python/files.hpp"
#include "python/methods.hpp"
#include "python/networkx.hpp"
#include "python/values.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/io/formats/foreign.hpp"
#include "rsvp/support/advice.hpp"

namespace rsvp::python {
namespace {

Finished parse_graph6(std::string_view text, const Object& reading) {
  std::vector<std::string> warnings;
  ReadOptions options = options_for(reading, warnings);
  options.format =
      text.starts_with(':') || text.starts_with(">>sparse6") ? Format::sparse6 : Format::graph6;
  std::vector<InputGraph> graphs;
  parse_labelled_graphs(text, "the string", options,
                        [&](InputGraph&& named) { graphs.push_back(std::move(named)); });
  if (graphs.size() != 1)
    throw Error("expected one graph in the string, and found " + std::to_string(graphs.size()));
  return {std::move(graphs[0]), std::move(warnings)};
}

std::vector<InputGraph> unpack_graphs(std::string_view packed) {
  std::vector<InputGraph> graphs;
  while (!packed.empty()) graphs.push_back(harness::take_graph(packed));
  return graphs;
}

Object first_colours(const Graph& graph, Vertex count) {
  std::vector<std::int64_t> colours(count);
  for (Vertex v = 0; v < count; ++v) colours[v] = graph.colour(v);
  return as_array(colours);
}

const GraphLists& lists_of(const InputGraph& named) {
  static const GraphLists none;
  return named.graph.lists() != nullptr ? *named.graph.lists() : none;
}

Object edges_of(const InputGraph& named) {
  return edge_array(named.graph.lists() != nullptr ? lists_of(named).edges
                                                   : named.graph.skeleton().edges());
}

Object attributes_of(const InputGraph& named, std::string_view kind) {
  const GraphLists& lists = lists_of(named);
  return attribute_list(kind == "vertex" ? lists.vertex_attributes : lists.edge_attributes);
}

Object colours_of(const InputGraph& named) {
  return first_colours(named.graph.coloured(), named.graph.order());
}

Object own_colours_of(const InputGraph& named) {
  return first_colours(named.graph.skeleton(), named.graph.order());
}

Object pack_graph(const InputGraph& named) {
  return Object::bytes(harness::graph_bytes(named));
}

Object absent_labels_of(const InputGraph& named) {
  std::vector<Object> entries;
  entries.reserve(named.provenance.absent_labels.size());
  for (const auto& [label, message] : named.provenance.absent_labels)
    entries.push_back(Object::tuple(label, message));
  return entries;
}

Object open_attribute_notices(const InputGraph& named) {
  std::vector<std::string> notices;
  for (const Item item : {Item::vertex, Item::edge}) {
    for (const std::string& key : keys_with(Standing::open, named, item))
      notices.push_back(ignored_text(Standing::open, item, key));
  }
  return notices;
}

InputGraph unwaived(const InputGraph& named) {
  const Provenance& read = named.provenance;
  return {.graph = read.with_open ? *read.with_open : named.graph,
          .provenance = {.vertices = read.vertices}};
}

bool may_be_smiles(std::string_view text) {
  return formats::may_be_smiles(formats::Opening(text, true));
}

Vertex order_of(const InputGraph& named) {
  return named.graph.order();
}
std::size_t size_of(const InputGraph& named) {
  return named.graph.size();
}
std::size_t own_order_of(const InputGraph& named) {
  return named.provenance.vertices;
}
bool is_directed(const InputGraph& named) {
  return lists_of(named).is_directed;
}
bool is_multigraph(const InputGraph& named) {
  return lists_of(named).is_multigraph;
}
bool has_own_colours(const InputGraph& named) {
  return named.graph.skeleton().has_colours();
}

Object make_module() {
  static PyGetSetDef graph_properties[] = {property_named<order_of>("order"),
                                           property_named<size_of>("size"),
                                           property_named<own_order_of>("own_order"),
                                           property_named<is_directed>("is_directed"),
                                           property_named<is_multigraph>("is_multigraph"),
                                           property_named<has_own_colours>("has_own_colours"),
                                           {}};
  static PyMethodDef graph_methods[] = {
      method_named<edges_of>("edges"),
      method_named<attributes_of>("attributes"),
      method_named<colours_of>("colours"),
      method_named<own_colours_of>("own_colours"),
      method_named<pack_graph>("packed"),
      method_named<absent_labels_of>("absent_labels"),
      method_named<open_attribute_notices>("open_attribute_notices"),
      method_named<unwaived>("unwaived"),
      method_named<quick_digest>("quick_digest"),
      method_named<key_of>("key"),
      method_named<canonical_order_of>("canonical_order"),
      method_named<symmetries_of>("symmetries"),
      method_named<with_fixed_vertex>("fixing"),
      method_named<vertex_values_of>("vertex_values"),
      method_named<pair_values_of>("pair_values"),
      {}};
  static PyMethodDef functions[] = {function_named<run_engine>("run_engine"),
                                    function_named<decide_by_function>("decide_by"),
                                    function_named<may_be_smiles>("may_be_smiles"),
                                    function_named<finish_draft>("finish_draft"),
                                    function_named<finish_networkx>("finish_networkx"),
                                    function_named<number_networkx>("number_networkx"),
                                    function_named<plain_edges>("plain_edges"),
                                    function_named<parse_graph6>("parse_graph6"),
                                    function_named<read_file>("read_file"),
                                    function_named<split_graph>("split_graph"),
                                    function_named<unite_graphs>("unite_graphs"),
                                    function_named<unpack_graphs>("unpack_graphs"),
                                    {}};
  static PyModuleDef definition{.m_base = PyModuleDef_HEAD_INIT,
                                .m_name = "rsvp._core",
                                .m_size = -1,
                                .m_methods = functions};
  word_advice(as_keyword);
  wait_for_threads_at_exit();
  Object module = Object::taking(PyModule_Create(&definition));
  add_types(module, graph_methods, graph_properties);
  return module;
}

}  // namespace
}  // namespace rsvp::python

PyMODINIT_FUNC PyInit__core() {
  return rsvp::python::call(rsvp::python::make_module, {});
}
