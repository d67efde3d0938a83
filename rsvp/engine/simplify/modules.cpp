#include "rsvp/engine/simplify/modules.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "rsvp/engine/simplify/core.hpp"

namespace rsvp::engine {
namespace {

/// Splits parts until each is a module. A vertex's view is the hash of its neighbours outside its
/// part. A part keeps its largest piece, and only the edges of the others are looked at.
class ModuleSplitter {
 public:
  ModuleSplitter(const Graph& graph, Budget& budget)
      : graph_(graph), budget_(budget), states_(graph.order()), members_(graph.order()) {
    std::iota(members_.begin(), members_.end(), 0);
    for (const Vertex v : members_) states_[v].place = v;
    parts_.push_back({.size = graph.order()});
  }

  /// For each vertex, the number of the largest module that has it and not `left_out`.
  std::vector<Vertex> modules_without(Vertex left_out) && {
    add_to_view(left_out, 1);
    while (!open_.empty()) {
      const Vertex part = open_.back();
      open_.pop_back();
      split(part);
    }
    std::vector<Vertex> numbers(states_.size());
    std::ranges::transform(states_, numbers.begin(), &State::part);
    return numbers;
  }

 private:
  struct State {
    Word view = 0;  ///< What is new since its part was last split.
    Vertex part = 0;
    Vertex place = 0;
  };
  /// Its members with a new view come first.
  struct Part {
    Vertex first = 0;
    Vertex size = 0;
    Vertex touched = 0;
  };

  void add_to_view(Vertex v, Word term) {
    State& state = states_[v];
    Part& part = parts_[state.part];
    if (part.size == 1) return;
    state.view += term;
    const Vertex front = part.first + part.touched;
    if (state.place < front) return;
    if (part.touched++ == 0) open_.push_back(state.part);
    states_[members_[front]].place = state.place;
    std::swap(members_[front], members_[state.place]);
    state.place = front;
  }

  void split(Vertex number) {
    const Part whole = parts_[number];
    const std::span<Vertex> touched = std::span(members_).subspan(whole.first, whole.touched);
    budget_.spend(16 * touched.size());
    const auto view_of = [&](Vertex v) { return states_[v].view; };
    std::ranges::sort(touched, {}, view_of);
    pieces_.clear();
    for (Vertex i = 0; i < touched.size(); ++i) {
      if (i == 0 || view_of(touched[i]) != view_of(touched[i - 1]))
        pieces_.push_back({.first = whole.first + i});
      ++pieces_.back().size;
      states_[touched[i]].place = whole.first + i;
    }
    for (const Vertex v : touched) states_[v].view = 0;
    pieces_.push_back({.first = whole.first + whole.touched, .size = whole.size - whole.touched});
    std::swap(pieces_[0], *std::ranges::max_element(pieces_, {}, &Part::size));
    parts_[number] = pieces_[0];

    const auto first_new = static_cast<Vertex>(parts_.size());
    moved_.clear();
    for (const Part& piece : std::span(pieces_).subspan(1)) {
      for (const Vertex v : std::span(members_).subspan(piece.first, piece.size)) {
        states_[v].part = static_cast<Vertex>(parts_.size());
        moved_.push_back(v);
      }
      if (piece.size != 0) parts_.push_back(piece);
    }
    for (const Vertex v : moved_) {
      budget_.spend(2 * graph_.degree(v));
      for (const Vertex w : graph_.neighbours(v)) {
        const Vertex other = states_[w].part;
        if (other == number) add_to_view(w, mix(v));
        if (other == number || (other >= first_new && other != states_[v].part))
          add_to_view(v, mix(w));
      }
    }
  }

  const Graph& graph_;
  Budget& budget_;
  std::vector<State> states_;
  std::vector<Vertex> members_;  ///< Part by part.
  std::vector<Part> parts_;
  std::vector<Vertex> open_;  ///< The parts with new views.
  std::vector<Part> pieces_;
  std::vector<Vertex> moved_;
};

/// A vertex that shares no module with vertex 0, short of the whole graph. A set around 0 is grown
/// one vertex at a time, and each time made a module again. It is the one that brings in all
/// others.
Vertex stranger_to_first(const Graph& graph, Budget& budget) {
  budget.spend(2 * pass_steps(graph));
  std::vector<bool> is_inside(graph.order());
  std::vector<bool> sees_first(graph.order());
  std::vector<Vertex> seeing_all(graph.neighbours(0).begin(), graph.neighbours(0).end());
  for (const Vertex v : seeing_all) sees_first[v] = true;
  std::vector<Vertex> inside{0};
  is_inside[0] = true;
  const auto take_in = [&](Vertex v) {
    if (!is_inside[v]) inside.push_back(v);
    is_inside[v] = true;
  };
  Vertex stranger = 0;
  for (std::size_t next = 1; inside.size() < graph.order();) {
    while (is_inside[stranger]) ++stranger;
    for (take_in(stranger); next < inside.size() && inside.size() < graph.order(); ++next) {
      const Vertex member = inside[next];
      for (const Vertex v : graph.neighbours(member)) {
        if (!sees_first[v]) take_in(v);
      }
      for (const Vertex v : seeing_all) {
        if (!graph.adjacent(member, v)) take_in(v);
      }
      std::erase_if(seeing_all, [&](Vertex v) { return is_inside[v]; });
    }
  }
  return stranger;
}

}  // namespace

std::optional<Modules> modules_of(Side side, Budget& budget) {
  // A module that is more than twins has four vertices, and some vertex sees them and another.
  constexpr Vertex least_degree = 5;
  const Graph& graph = side.graph;
  const Vertex order = graph.order();
  if (graph.max_degree() < least_degree || 2 * graph.max_degree() >= order) return std::nullopt;
  if (number_components(graph, budget).count != 1) return std::nullopt;

  // Leaving out a vertex gives all the modules but its own.
  const std::vector<Vertex> others = ModuleSplitter(graph, budget).modules_without(0);
  const std::vector<Vertex> own =
      ModuleSplitter(graph, budget).modules_without(stranger_to_first(graph, budget));
  ComponentNumbers numbers{.of_vertices = std::vector<Vertex>(order)};
  std::vector<Vertex> renamed(order, no_vertex);
  for (Vertex v = 0; v < order; ++v) {
    Vertex& number = renamed[others[own[v] == own[0] ? 0 : v]];
    if (number == no_vertex) number = numbers.count++;
    numbers.of_vertices[v] = number;
  }
  if (numbers.count == order) return std::nullopt;

  Modules found{.modules = induced_parts(side, numbers, budget)};
  std::vector<Edge> edges;
  for (Vertex number = 0; number < numbers.count; ++number) {
    for (const Vertex v : graph.neighbours(found.modules[number].originals[0])) {
      if (number < numbers.of_vertices[v]) edges.emplace_back(number, numbers.of_vertices[v]);
    }
  }
  found.quotient = Graph(numbers.count, edges);
  return found;
}

}  // namespace rsvp::engine
