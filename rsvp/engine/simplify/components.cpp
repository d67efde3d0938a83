#include "rsvp/engine/simplify/components.hpp"

#include "rsvp/engine/simplify/core.hpp"

namespace rsvp::engine {

ComponentNumbers number_components(const Graph& graph, Budget& budget) {
  std::vector<Vertex> number(graph.order(), no_vertex);
  std::vector<Vertex> queue;
  queue.reserve(graph.order());
  Vertex count = 0;
  for (Vertex start = 0; start < graph.order(); ++start) {
    if (number[start] != no_vertex) continue;
    number[start] = count;
    queue.push_back(start);
    for (std::size_t head = queue.size() - 1; head < queue.size() && queue.size() < graph.order();
         ++head) {
      budget.spend(2 + graph.degree(queue[head]));
      for (const Vertex v : graph.neighbours(queue[head])) {
        if (number[v] != no_vertex) continue;
        number[v] = count;
        queue.push_back(v);
      }
    }
    ++count;
  }
  return {std::move(number), count};
}

std::optional<std::vector<Component>> components_of(Side side, Budget& budget) {
  const ComponentNumbers numbers = number_components(side.graph, budget);
  if (numbers.count == 1) return std::nullopt;
  return induced_parts(side, numbers, budget);
}

std::vector<Component> induced_parts(Side side, const ComponentNumbers& numbers, Budget& budget) {
  const auto [graph, colours] = side;
  const auto& [number, count] = numbers;
  std::vector<Component> components(count);
  std::vector<Vertex> place(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    Component& component = components[number[v]];
    place[v] = static_cast<Vertex>(component.originals.size());
    component.originals.push_back(v);
    component.colours.push_back(colours[v]);
  }
  std::vector<Edge> edges;
  for (Component& component : components) {
    edges.clear();
    for (const Vertex u : component.originals) {
      budget.spend(16 + 4 * graph.degree(u));
      for (const Vertex v : graph.neighbours(u)) {
        if (u < v && number[u] == number[v]) edges.emplace_back(place[u], place[v]);
      }
    }
    component.graph = Graph(component.originals.size(), edges);
  }
  return components;
}

}  // namespace rsvp::engine
