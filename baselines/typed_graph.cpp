#include "baselines/typed_graph.hpp"
#include "baselines/stable_values.hpp"

#include <algorithm>
#include <cassert>

namespace rsvp::baselines {
namespace {

enum class Heard : Word { along_an_edge, from_a_head, from_a_tail, as_a_loop };

Word message_type(const Link& link, Heard how) {
  return mix(link.label ? hash_bytes(*link.label).low : 0, static_cast<Word>(how));
}

}  // namespace

TypedGraph::TypedGraph(const LabelledGraph& graph)
    : graph_(graph), shape_(graph.has_edge_labels() ? graph.skeleton() : graph.coloured()) {
  if (!graph.has_edge_labels()) return;
  for (const std::string& label : vertex_labels(*graph.lists()))
    types_.push_back(hash_bytes(label).low);
  messages_.resize(order());
  for (const Link& link : links_of(*graph.lists())) {
    const auto [u, v] = link.ends;
    if (u == v) {
      types_[u] = mix(types_[u], message_type(link, Heard::as_a_loop));
      continue;
    }
    const bool is_arc = link.is_arc;
    messages_[u].push_back(
        {v, message_type(link, is_arc ? Heard::from_a_head : Heard::along_an_edge)});
    messages_[v].push_back(
        {u, message_type(link, is_arc ? Heard::from_a_tail : Heard::along_an_edge)});
  }
  for (std::vector<Message>& heard : messages_) std::ranges::sort(heard, {}, &Message::sender);
}

std::span<const TypedGraph::Message> TypedGraph::messages(Vertex v) const {
  assert(has_edge_labels());
  return messages_[v];
}

Word TypedGraph::type(Vertex u, Vertex v) const {
  Word sum = 0;
  const std::span from_v(std::ranges::lower_bound(messages(u), v, {}, &Message::sender),
                         std::ranges::upper_bound(messages(u), v, {}, &Message::sender));
  for (const Message& message : from_v) sum += message.type;
  return sum;
}

void TypedGraph::mix_types_into(std::span<Word> pairs) const {
  const std::size_t n = order();
  assert(pairs.size() == n * n);
  for (Vertex u = 0; u < n && has_edge_labels(); ++u) {
    for (const Vertex v : shape_.neighbours(u))
      pairs[u * n + v] = mix(pairs[u * n + v], type(u, v));
  }
}

// The reduction puts each link's label on vertices between its ends. A message that passes through
// them picks up its type and nothing else, so refining the reduction gives the same classes.
StableColouring TypedGraph::refine(std::span<const Word> initial, Colours* kept) const {
  const auto refine_on = [&](const Graph& graph, std::span<const Word> colours) {
    StableColouring stable = stable_colouring(graph, colours);
    if (kept != nullptr) kept->vertices = stable_values(graph, colours, stable);
    return stable;
  };
  assert(initial.size() == order());
  if (!has_edge_labels()) return refine_on(shape_, initial);
  const Graph& reduction = graph_.coloured();
  std::vector<Word> colours(reduction.order());
  for (Vertex v = 0; v < reduction.order(); ++v)
    colours[v] = mix(reduction.label(v), v < order() ? initial[v] : 0);
  StableColouring stable = refine_on(reduction, colours);
  stable.colours.resize(order());
  std::vector<Vertex> classes = stable.colours;
  std::ranges::sort(classes);
  stable.classes = std::unique(classes.begin(), classes.end()) - classes.begin();
  return stable;
}

}  // namespace rsvp::baselines
