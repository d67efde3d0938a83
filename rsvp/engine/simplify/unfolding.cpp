// The rounds are undone last to first. Vertices with one address can be exchanged, so it does not
// matter which of them comes first, or which goes to which.
#include "rsvp/engine/simplify/unfolding.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>
#include <utility>

#include "rsvp/error.hpp"

namespace rsvp::engine {

Unfolding::Unfolding(const Core& core, Budget& budget)
    : core_(core), budget_(budget), folds_(core.folds.size()), starts_(core.whole_order + 2) {
  for (const Fold& fold : core.folds) ++starts_[slot_of(fold.address.anchor)];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (const Fold& fold : core.folds) folds_[--starts_[slot_of(fold.address.anchor)]] = fold;
  for (std::size_t slot = 0; slot <= core.whole_order; ++slot) {
    const auto own = std::span(folds_).subspan(starts_[slot], starts_[slot + 1] - starts_[slot]);
    budget.spend(8 * own.size());
    if (own.size() > 1) std::ranges::sort(own, {}, &Fold::address);
  }
}

std::size_t Unfolding::slot_of(Vertex anchor) const {
  return std::min(anchor, core_.whole_order);
}

std::span<const Fold> Unfolding::folds_at(Vertex anchor, Vertex round) const {
  const std::size_t slot = slot_of(anchor);
  const auto own = std::span(folds_).subspan(starts_[slot], starts_[slot + 1] - starts_[slot]);
  const auto round_of = [](const Fold& fold) { return fold.address.round; };
  return {std::ranges::lower_bound(own, round, {}, round_of),
          std::ranges::upper_bound(own, round, {}, round_of)};
}

std::vector<Vertex> Unfolding::whole_order(std::span<const Vertex> of_core) const {
  assert(of_core.size() == core_.graph.order());
  std::vector<Vertex> order;
  std::vector<Vertex> places(core_.whole_order, no_vertex);
  const auto append = [&](Vertex v) {
    places[v] = static_cast<Vertex>(order.size());
    order.push_back(v);
  };
  const auto key_of = [&](const Fold* fold) {
    const Vertex far_end = fold->address.far_end;
    return std::pair(fold->address.colour, far_end == no_vertex ? 0 : places[far_end]);
  };
  // The search is depth first, so a path is finished before its other end lists it again.
  std::vector<const Fold*> stack;
  const auto push_folds_at = [&](Vertex anchor, Vertex round) {
    const std::span<const Fold> own = folds_at(anchor, round);
    budget_.spend(1 + 8 * own.size());
    for (const Fold& fold : own) stack.push_back(&fold);
    if (own.size() > 1 && own[0].address.far_end != no_vertex)
      std::ranges::sort(std::span(stack).last(own.size()), {}, key_of);
  };
  const auto append_below = [&](Vertex anchor, Vertex round) {
    for (push_folds_at(anchor, round); !stack.empty();) {
      const Vertex v = stack.back()->vertex;
      stack.pop_back();
      if (places[v] != no_vertex) continue;
      append(v);
      push_folds_at(v, round);
    }
  };
  for (const Vertex v : of_core) append(core_.originals[v]);
  for (Vertex round = core_.rounds; round-- > 0;) {
    for (const Vertex anchor : std::vector<Vertex>(order)) append_below(anchor, round);
    append_below(no_vertex, round);
  }
  assert(order.size() == core_.whole_order);
  return order;
}

Moves Unfolding::lifted(Moves of_core) {
  for (auto& [v, image] : of_core) {
    v = core_.originals[v];
    image = core_.originals[image];
  }
  return lifted(std::move(of_core), core_.rounds);
}

Moves Unfolding::lifted(Moves moves, Vertex rounds) {
  while (images_.size() < core_.whole_order) images_.push_back(static_cast<Vertex>(images_.size()));
  for (const auto& [v, image] : moves) images_[v] = image;
  for (Vertex round = rounds; round-- > 0;) {
    for (std::size_t next = 0; next < moves.size(); ++next) {
      const std::span<const Fold> from = folds_at(moves[next].first, round);
      const std::span<const Fold> to = folds_at(moves[next].second, round);
      if (from.size() != to.size()) report_collision();
      for (std::size_t i = 0; i < from.size(); ++i) {
        auto [address, v] = from[i];
        if (address.far_end != no_vertex) {
          address.anchor = moves[next].second;
          address.far_end = images_[address.far_end];
        }
        const auto target = address.far_end == no_vertex
                                ? to.begin() + static_cast<std::ptrdiff_t>(i)
                                : std::ranges::lower_bound(to, address, {}, &Fold::address);
        if (target == to.end()) report_collision();
        if (images_[v] != v || target->vertex == v) continue;
        images_[v] = target->vertex;
        moves.emplace_back(v, target->vertex);
      }
    }
  }
  for (const auto& [v, image] : moves) images_[v] = v;
  return moves;
}

std::vector<Unfolding::Siblings> Unfolding::siblings() const {
  std::vector<Siblings> all;
  for (std::size_t first = 0, end = 0; first < folds_.size(); first = end) {
    const Fold::Address& address = folds_[first].address;
    // A twin's anchor is one of the twins, and a leaf may hold others of its own round.
    Siblings set{.rounds = address.round + (address.is_twin ? 0 : 1)};
    if (address.is_twin) set.vertices.push_back(address.anchor);
    for (; end < folds_.size() && folds_[end].address == address; ++end)
      set.vertices.push_back(folds_[end].vertex);
    if (set.vertices.size() > 1) all.push_back(std::move(set));
  }
  return all;
}

// Two orders from `whole_order` would give it too, but their sorting costs a fifth more on a tree.
Mapping unfolded(const Mapping& between_cores, const Core& a, const Core& b, Budget& budget) {
  assert(between_cores.size() == a.graph.order());
  Mapping mapping(a.whole_order, no_vertex);
  for (Vertex v = 0; v < a.graph.order(); ++v)
    mapping[a.originals[v]] = b.originals[between_cores[v]];

  // B's folds are chained by their addresses' hashes, and each is unchained when it is used.
  const std::size_t mask = std::bit_ceil(2 * b.folds.size() + 1) - 1;
  const auto slot_of = [&](const Fold::Address& address) {
    return mix(address.colour + address.round + (Word{address.anchor} << 32 | address.far_end)) &
           mask;
  };
  std::vector<Vertex> first(mask + 1, no_vertex);
  std::vector<Vertex> next(b.folds.size());
  for (Vertex i = 0; i < b.folds.size(); ++i)
    next[i] = std::exchange(first[slot_of(b.folds[i].address)], i);

  const auto image = [&](Vertex v) { return v == no_vertex ? v : mapping[v]; };
  std::vector<bool> is_taken(b.whole_order);
  for (std::size_t place = a.folds.size(); place-- > 0;) {
    const auto& [own, vertex] = a.folds[place];
    budget.spend(16);
    if (mapping[vertex] != no_vertex) continue;  // A path is listed from both of its ends.
    Fold::Address address = own;
    address.anchor = image(own.anchor);
    address.far_end = image(own.far_end);
    for (Vertex* link = &first[slot_of(address)];
         *link != no_vertex && mapping[vertex] == no_vertex;) {
      const Fold& fold = b.folds[*link];
      if (fold.address != address) {
        link = &next[*link];
        continue;
      }
      *link = next[*link];
      if (!is_taken[fold.vertex]) mapping[vertex] = fold.vertex;
      is_taken[fold.vertex] = true;
    }
  }
  return mapping;
}

void report_collision() {
  throw Error("two 64-bit hashes collided, so there is no answer");
}

}  // namespace rsvp::engine
