#include "rsvp/engine/search/partition.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "rsvp/engine/classes.hpp"

namespace rsvp::engine {

Partition::Partition(Side side, std::vector<Word> pair_values)
    : graph_(side.graph),
      pair_values_(std::move(pair_values)),
      vertices_(graph_.order()),
      places_(graph_.order()),
      cells_(graph_.order()),
      touched_(graph_.order() + 1) {
  const Classes classes(side.colours);
  std::vector<std::pair<Word, Vertex>> by_colour(classes.count());
  for (Vertex number = 0; number < classes.count(); ++number)
    by_colour[number] = {side.colours[classes.members(number)[0]], number};
  std::ranges::sort(by_colour);
  Vertex position = 0;
  for (const auto& [colour, number] : by_colour) {
    const Vertex cell = position;
    cells_[cell].size = classes.size(number);
    for (const Vertex v : classes.members(number)) {
      vertices_[position] = v;
      places_[v] = {.cell = cell, .position = position++};
    }
  }
  first_cells_ = classes.count();
}

void Partition::undo(std::size_t mark) {
  clear_work();
  for (; new_cells_.size() > mark; new_cells_.pop_back()) {
    const Vertex cell = new_cells_.back();
    const Vertex parent = cells_[cell].parent;
    assert(parent + size(parent) == cell);
    for (const Vertex v : members(cell)) places_[v].cell = parent;
    cells_[parent].size += size(cell);
  }
}

void Partition::individualise(Vertex v) {
  const Vertex cell = places_[v].cell;
  assert(size(cell) > 1);
  move_to_end(v);
  cells_[cell].touched = 0;
  cut(cell, places_[v].position);
  enqueue(places_[v].cell);
  if (!pair_values_.empty()) chosen_ = v;
}

Trace Partition::refine(Budget& budget) {
  Trace trace;
  while (std::optional<Step> step = begin_step(budget)) {
    const std::size_t cells_before = new_cells_.size();
    split_touched_cells(budget);
    step->is_idle &= new_cells_.size() == cells_before;
    trace.push_back(*step);
  }
  return trace;
}

// A step that touches fewer vertices has met a short cycle. Those are rare, so few nodes tie.
std::strong_ordering Partition::refine_against(std::optional<Trace>& least, Budget& budget) {
  const auto rank_of = [](const Step& step) { return std::pair(step.touched, step.counts); };
  Trace lesser;
  for (std::size_t index = 0; least; ++index) {
    const std::optional<Step> step = begin_step(budget);
    if (index == least->size())
      return step ? std::strong_ordering::greater : std::strong_ordering::equal;
    if (step && rank_of(*step) > rank_of((*least)[index])) return std::strong_ordering::greater;
    if (step) split_touched_cells(budget);
    if (step && rank_of(*step) == rank_of((*least)[index])) continue;
    lesser.assign(least->begin(), least->begin() + static_cast<std::ptrdiff_t>(index));
    if (step) lesser.push_back(*step);
    break;
  }
  std::ranges::copy(refine(budget), std::back_inserter(lesser));
  least = std::move(lesser);
  return std::strong_ordering::less;
}

std::optional<Step> Partition::begin_step(Budget& budget) {
  if (const std::optional<Vertex> chosen = std::exchange(chosen_, std::nullopt))
    return Step{.counts = count_row(*chosen, budget)};
  const std::optional<Vertex> splitter = next_splitter();
  if (!splitter) return std::nullopt;
  const Word counts = count_neighbours(*splitter, budget);
  return Step{.counts = counts,
              .touched = static_cast<Vertex>(touched_count_),
              .is_idle = size(*splitter) > 1};
}

Following Partition::refine_along(const Trace& trace, bool skips_idle_steps, Budget& budget) {
  std::span<const Step> steps = trace;
  if (chosen_) {
    if (count_row(*chosen_, budget) != steps.front().counts) return Following::parted;
    split_touched_cells(budget);
    steps = steps.subspan(1);
  }
  for (const Step& step : steps) {
    const auto splitter = next_splitter();
    if (!splitter) return Following::parted;
    if (step.is_idle && skips_idle_steps) continue;
    if (count_neighbours(*splitter, budget) != step.counts)
      return step.is_idle ? Following::parted_when_idle : Following::parted;
    split_touched_cells(budget);
  }
  return next_splitter() ? Following::parted : Following::kept;
}

std::optional<Vertex> Partition::next_splitter() {
  Queue& queue = singletons_.is_empty() ? others_ : singletons_;
  if (queue.is_empty() || is_discrete()) {
    clear_work();
    return std::nullopt;
  }
  const Vertex splitter = queue.cells[queue.head++];
  assert(cells_[splitter].is_queued && touched_count_ == 0);
  cells_[splitter].is_queued = false;
  return splitter;
}

void Partition::enqueue(Vertex cell) {
  cells_[cell].is_queued = true;
  (size(cell) == 1 ? singletons_ : others_).cells.push_back(cell);
}

void Partition::clear_work() {
  chosen_.reset();
  for (Queue* const queue : {&singletons_, &others_}) {
    for (; !queue->is_empty(); ++queue->head) cells_[queue->cells[queue->head]].is_queued = false;
    queue->cells.clear();
    queue->head = 0;
  }
  for (; touched_count_ > 0; --touched_count_) places_[touched_[touched_count_ - 1]].count = 0;
}

/// Returns the hash of the cells and counts of the vertices that it touches. Singletons are among
/// them, so an edge that is missing between two of those shows at once.
Word Partition::count_neighbours(Vertex splitter, Budget& budget) {
  std::size_t steps = 8;
  Place* const places = places_.data();
  Vertex* const touched = touched_.data();
  std::size_t touched_count = 0;
  for (const Vertex member : members(splitter)) {
    steps += graph_.degree(member);
    for (const Vertex v : graph_.neighbours(member)) {
      touched[touched_count] = v;
      touched_count += places[v].count++ == 0 ? 1 : 0;
    }
  }
  touched_count_ = touched_count;
  budget.spend(steps + touched_count);
  return splitter + hash_of_counts();
}

/// Takes a vertex's pair values, cut down to small numbers, as the counts.
Word Partition::count_row(Vertex v, Budget& budget) {
  constexpr Word kinds = 256;
  const std::size_t order = graph_.order();
  budget.spend(2 * order);
  for (Vertex t = 0; t < order; ++t) {
    touched_[t] = t;
    places_[t].count = 1 + pair_values_[v * order + t] % kinds;
  }
  touched_count_ = order;
  return hash_of_counts();
}

Word Partition::hash_of_counts() const {
  Word hash = 0;
  for (const Vertex v : std::span(touched_).first(touched_count_))
    hash += mix(Word{places_[v].cell} << 32 | places_[v].count);
  return hash;
}

void Partition::move_to_end(Vertex v) {
  Place& place = places_[v];
  Cell& cell = cells_[place.cell];
  assert(vertices_[place.position] == v && place.position < place.cell + cell.size - cell.touched);
  const Vertex target = place.cell + cell.size - ++cell.touched;
  const Vertex displaced = vertices_[target];
  vertices_[place.position] = displaced;
  places_[displaced].position = place.position;
  vertices_[target] = v;
  place.position = target;
}

void Partition::split_touched_cells(Budget& budget) {
  budget.spend(4 * touched_count_);
  const std::span<const Vertex> touched(touched_.data(), touched_count_);
  touched_cells_.clear();
  for (const Vertex v : touched) {
    const Vertex cell = places_[v].cell;
    if (size(cell) == 1) continue;
    if (cells_[cell].touched == 0) touched_cells_.push_back(cell);
    move_to_end(v);
  }
  std::ranges::sort(touched_cells_);
  for (const Vertex cell : touched_cells_) split(cell);
  for (const Vertex v : touched) places_[v].count = 0;
  touched_count_ = 0;
}

void Partition::sort_by_count(Vertex first, Vertex last) {
  const std::span<Vertex> part = std::span(vertices_).subspan(first, last - first);
  const auto count_of = [&](Vertex v) { return places_[v].count; };
  const auto [least, most] = std::ranges::minmax(part, {}, count_of);
  const Vertex offset = count_of(least);
  if (offset == count_of(most)) return;
  unsorted_.assign(part.begin(), part.end());
  buckets_.assign(count_of(most) - offset + 1, 0);
  for (const Vertex v : unsorted_) ++buckets_[count_of(v) - offset];
  std::exclusive_scan(buckets_.begin(), buckets_.end(), buckets_.begin(), first);
  for (const Vertex v : unsorted_) {
    places_[v].position = buckets_[count_of(v) - offset]++;
    vertices_[places_[v].position] = v;
  }
}

/// Cuts the parts off from the end, so that each is undone by joining it to the cell before it.
void Partition::split(Vertex cell) {
  const Vertex end = cell + size(cell);
  const Vertex first_touched = end - cells_[cell].touched;
  cells_[cell].touched = 0;
  sort_by_count(first_touched, end);
  const auto count_at = [&](Vertex position) { return places_[vertices_[position]].count; };
  for (Vertex position = end - 1; position > cell && position >= first_touched; --position) {
    if (count_at(position) != count_at(position - 1)) cut(cell, position);
  }
  // Hopcroft's rule: the counts into one part follow from those into the others.
  Vertex skipped = cell;
  for (Vertex part = cell; part < end && !cells_[cell].is_queued; part += size(part)) {
    if (size(part) > size(skipped)) skipped = part;
  }
  for (Vertex part = cell; part < end; part += size(part)) {
    if (part != skipped) enqueue(part);
  }
}

/// Makes a new cell of the members from position `first` on.
void Partition::cut(Vertex cell, Vertex first) {
  assert(cell < first && first < cell + size(cell));
  cells_[first] = {.size = cell + size(cell) - first, .parent = cell};
  cells_[cell].size = first - cell;
  for (const Vertex v : members(first)) places_[v].cell = first;
  new_cells_.push_back(first);
}

}  // namespace rsvp::engine
