#include "rsvp/engine/simplify/ports.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "rsvp/engine/simplify/unfolding.hpp"
#include "rsvp/support/numbering.hpp"

namespace rsvp::engine {
namespace {

/// The step that follows this one along a path of degree 2.
Edge next_step(const Graph& graph, Edge step) {
  const auto [from, inner] = step;
  const std::span<const Vertex> both = graph.neighbours(inner);
  return {inner, both[0] == from ? both[1] : both[0]};
}

}  // namespace

std::optional<Ports> Ports::of(Side side, Budget& budget) {
  const Graph& whole = side.graph;
  const auto is_inner = [&](Vertex v) { return whole.degree(v) == 2; };
  Ports ports(whole);
  std::vector<Vertex> numbers(whole.order(), no_vertex);
  budget.spend(whole.order());
  for (Vertex v = 0; v < whole.order(); ++v) {
    if (is_inner(v)) continue;
    numbers[v] = static_cast<Vertex>(ports.owners_.size());
    ports.owners_.push_back(v);
    ports.colours_.push_back(side.colours[v]);
  }
  const auto branches = static_cast<Vertex>(ports.owners_.size());
  if (2 * std::size_t{branches} > whole.order()) return std::nullopt;

  budget.spend(8 * pass_steps(whole));
  std::vector<Edge> edges;
  support::Numbering<std::vector<Word>, std::identity> names;
  ports.exits_.resize(branches);
  const auto port_at = [&](Vertex owner, Vertex first) {
    const auto [number, is_new] = names.add(mix(side.colours[first], owner));
    if (is_new) {
      ports.owners_.push_back(owner);
      ports.colours_.push_back(mix(side.colours[first], side.colours[owner]));
      ports.exits_.emplace_back();
      edges.emplace_back(numbers[owner], branches + number);
    }
    return branches + number;
  };
  std::size_t inner_visits = 0;
  for (Vertex branch = 0; branch < branches; ++branch) {
    const Vertex owner = ports.owners_[branch];
    for (const Vertex first : whole.neighbours(owner)) {
      Edge step(owner, first);
      for (; is_inner(step.second); ++inner_visits) step = next_step(whole, step);
      if (!is_inner(first)) {
        if (owner < first) edges.emplace_back(branch, numbers[first]);
        continue;
      }
      const Vertex port = port_at(owner, first);
      const Vertex far_port = port_at(step.second, step.first);
      ports.exits_[port].push_back({far_port, first});
      if (port < far_port) edges.emplace_back(port, far_port);
    }
  }
  const bool has_lone_cycle = inner_visits != 2 * std::size_t{whole.order() - branches};
  if (has_lone_cycle || 2 * ports.owners_.size() > whole.order()) return std::nullopt;
  for (std::vector<Exit>& exits : ports.exits_) {
    std::ranges::sort(exits, {}, &Exit::far_port);
    // Parallel paths, and those that come back to their port, would be lost.
    if (std::ranges::adjacent_find(exits, {}, &Exit::far_port) != exits.end()) return std::nullopt;
  }
  ports.graph_ = Graph(ports.owners_.size(), edges);
  return ports;
}

void Ports::append_path(Vertex port, Vertex far_port, std::vector<Vertex>& path) const {
  const auto exit = std::ranges::lower_bound(exits_[port], far_port, {}, &Exit::far_port);
  if (exit == exits_[port].end() || exit->far_port != far_port) report_collision();
  for (Edge step(owners_[port], exit->first); whole_->degree(step.second) == 2;
       step = next_step(*whole_, step))
    path.push_back(step.second);
}

Moves Ports::lifted(const Moves& moves, const Ports& target) const {
  Mapping images(graph_.order(), no_vertex);
  for (const auto& [v, image] : moves) images[v] = image;
  Moves whole;
  std::vector<Vertex> path;
  std::vector<Vertex> image_path;
  for (const auto& [v, image] : moves) {
    if (!is_port(v)) whole.emplace_back(owners_[v], target.owners_[image]);
    for (const Exit& exit : exits_[v]) {
      const bool is_listed = images[exit.far_port] != no_vertex;
      if (is_listed && exit.far_port < v) continue;
      append_path(v, exit.far_port, path);
      target.append_path(image, is_listed ? images[exit.far_port] : exit.far_port, image_path);
    }
  }
  if (path.size() != image_path.size()) report_collision();
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (path[i] != image_path[i] || &target != this) whole.emplace_back(path[i], image_path[i]);
  }
  return whole;
}

std::vector<Vertex> Ports::whole_order(std::span<const Vertex> order) const {
  const Mapping places = inverse({order.begin(), order.end()});
  std::vector<Vertex> whole;
  std::vector<Vertex> later;
  for (const Vertex v : order) {
    if (!is_port(v)) whole.push_back(owners_[v]);
    later.clear();
    for (const Exit& exit : exits_[v]) {
      if (places[exit.far_port] > places[v]) later.push_back(places[exit.far_port]);
    }
    std::ranges::sort(later);
    for (const Vertex place : later) append_path(v, order[place], whole);
  }
  assert(whole.size() == whole_->order());
  return whole;
}

}  // namespace rsvp::engine
