// Sound because the order of the classes depends only on colours and keys, and never on a vertex's
// number.
#include "rsvp/checker/coloured.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace rsvp::checker {

Coloured::Coloured(Graph graph, const Keys& keys, Hash past)
    : history(past),
      graph_(std::make_shared<Graph>(std::move(graph))),
      list_(order()),
      colours_(order()),
      sizes_(order() + 1),
      slots_(order()) {
  std::iota(list_.begin(), list_.end(), 0);
  places_ = list_;
  sizes_[0] = order();
  divide(keys);
  refine();
}

void Coloured::refine() {
  fresh_.clear();
  for (Vertex colour = 0; colour < order(); colour += sizes_[colour]) fresh_.push_back(colour);
  while (next_round()) continue;
}

void Coloured::refine_by_rows(const std::function<Keys(Vertex)>& row_of) {
  for (std::size_t before = SIZE_MAX; std::exchange(before, cuts()) != cuts();) {
    Keys keys(order());
    for (Vertex v = 0; v < order(); ++v) {
      const Keys row = row_of(v);
      for (Vertex t = 0; t < order(); ++t) keys[v] += hash(row[t], colours_[t]);
    }
    divide(keys);
  }
}

void Coloured::divide(const Keys& keys) {
  std::vector<Keyed> keyed(order());
  for (Vertex v = 0; v < order(); ++v) keyed[v] = {colours_[v], v, keys[v]};
  split(keyed);
}

void Coloured::choose(Vertex v) {
  std::vector<Keyed> keyed{{colours_[v], v, 0}};
  for (Vertex t = 0; rows && t < order(); ++t) {
    if (t != v) keyed.push_back({colours_[t], t, (*rows)[v][t] | 1});
  }
  split(keyed);
}

bool Coloured::next_round() {
  if (fresh_.empty()) return false;
  std::vector<Keyed> keyed;
  for (const Vertex colour : fresh_) {
    const Hash term = hash(colour, 0);
    for (const Vertex member : members(colour)) {
      for (const Vertex v : graph_->neighbours(member)) {
        if (slots_[v] == 0) {
          keyed.push_back({colours_[v], v, 0});
          slots_[v] = static_cast<Vertex>(keyed.size());
        }
        keyed[slots_[v] - 1].key += term;
      }
    }
  }
  for (const Keyed& one : keyed) slots_[one.vertex] = 0;
  split(keyed);
  return true;
}

void Coloured::undo(std::size_t cuts) {
  for (; cuts_.size() > cuts; cuts_.pop_back()) {
    const auto [parent, part] = cuts_.back();
    for (const Vertex v : members(part)) colours_[v] = parent;
    sizes_[parent] += sizes_[part];
  }
}

void Coloured::split(std::vector<Keyed>& keyed) {
  Hash sum = 0;
  for (const Keyed& one : keyed) sum += hash(one.colour, one.key);
  history = hash(history, sum);
  fresh_.clear();
  std::erase_if(keyed, [&](const Keyed& one) { return sizes_[one.colour] == 1; });
  std::ranges::sort(keyed, {}, [](const Keyed& one) { return std::pair(one.colour, one.key); });
  for (std::size_t first = 0, end = 0; first < keyed.size(); first = end) {
    while (end < keyed.size() && keyed[end].colour == keyed[first].colour) ++end;
    split_class(std::span(keyed).subspan(first, end - first));
  }
}

/// The members with keys move to the class's end, and those of each key are cut off.
void Coloured::split_class(std::span<const Keyed> keyed) {
  const Vertex colour = keyed[0].colour;
  Vertex place = colour + sizes_[colour];
  std::vector<Vertex> parts{colour};
  for (std::size_t i = 0; i < keyed.size(); ++i) {
    const Vertex v = keyed[i].vertex;
    const Vertex displaced = list_[--place];
    std::swap(list_[places_[v]], list_[place]);
    std::swap(places_[v], places_[displaced]);
    if (place == colour || (i + 1 < keyed.size() && keyed[i + 1].key == keyed[i].key)) continue;
    sizes_[place] = colour + sizes_[colour] - place;
    sizes_[colour] = place - colour;
    for (const Vertex member : members(place)) colours_[member] = place;
    cuts_.emplace_back(colour, place);
    parts.push_back(place);
  }
  // The neighbours in the largest part follow from those in the others.
  parts.erase(std::ranges::max_element(parts, {}, [&](Vertex part) { return sizes_[part]; }));
  fresh_.insert(fresh_.end(), parts.begin(), parts.end());
}

}  // namespace rsvp::checker
