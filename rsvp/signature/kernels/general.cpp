// The kernel that assumes nothing, used for the hubs of sparse graphs. A value's word is a sum of
// two parts. The primes' part is a sum over start vertices, so they are taken 64 at a time. AvPD's
// part depends only on which vertices lie at each level, for any start vertex.
#include <algorithm>
#include <bit>
#include <utility>

#include "rsvp/signature/kernels/rows.hpp"
#include "rsvp/support/parallel.hpp"

namespace rsvp::kernels {
namespace {

class GeneralKernel {
 public:
  explicit GeneralKernel(const RowJob& job)
      : job_(job),
        graph_(job.graph),
        row_(graph_.order()),
        seen_(graph_.order()),
        incoming_(graph_.order()),
        parents_(graph_.order()),
        edges_(graph_.order()),
        in_level_(graph_.order()),
        beside_(graph_.order(), graph_.order()) {}

  void compute(Vertex v) {
    std::ranges::fill(row_, 0);
    levels_.clear();
    first_visits_.clear();
    const auto starts = graph_.neighbours(v);
    for (std::size_t i = 0; i < starts.size(); i += 64) {
      search(v, starts.subspan(i, std::min<std::size_t>(64, starts.size() - i)));
    }
    for (std::size_t level = 0; level < levels_.size(); ++level)
      job_.variant.has_revisits() ? add_parent_factors(level) : add_first_parent_factors(level);
    for (const Vertex start : starts) row_[start] += job_.words.hop(1);
    row_[v] = 0;
    finish_row(job_, v, row_);
  }

 private:
  void search(Vertex v, std::span<const Vertex> starts) {
    std::ranges::fill(seen_, 0);
    seen_[v] = ~Word{0};
    for (std::size_t i = 0; i < starts.size(); ++i) {
      seen_[starts[i]] = Word{1} << i;
      frontier_.emplace_back(starts[i], seen_[starts[i]]);
    }
    for (std::size_t level = 0; !frontier_.empty(); ++level) {
      if (level == levels_.size()) levels_.emplace_back();
      if (levels_[level].size() > 2 * row_.size()) drop_repeats(levels_[level]);
      for (const auto& [p, mask] : frontier_) {
        levels_[level].push_back(p);
        for (const Vertex t : graph_.neighbours(p)) {
          if (incoming_[t] == 0) reached_.push_back(t);
          incoming_[t] |= mask;
        }
      }
      if (!job_.variant.has_revisits()) note_first_visits(level);
      frontier_.clear();
      const Word prime = job_.variant.counts_starts() ? job_.words.hop(level + 2) : 0;
      for (const Vertex t : reached_) {
        const Word fresh = incoming_[t] & ~seen_[t];
        const Word starts_here = job_.variant.has_revisits() ? incoming_[t] : fresh;
        row_[t] += prime * static_cast<Word>(std::popcount(starts_here));
        if (fresh != 0) frontier_.emplace_back(t, fresh);
        seen_[t] |= incoming_[t];
        incoming_[t] = 0;
      }
      reached_.clear();
    }
  }

  void drop_repeats(std::vector<Vertex>& members) {
    std::erase_if(members, [&](Vertex p) { return std::exchange(in_level_[p], 1) != 0; });
    for (const Vertex p : members) in_level_[p] = 0;
  }

  void add_parent_factors(std::size_t level) {
    std::vector<Vertex>& members = levels_[level];
    drop_repeats(members);
    for (const Vertex p : members) in_level_[p] = 1;
    for (const Vertex p : members) {
      for (const Vertex t : graph_.neighbours(p)) {
        if (parents_[t]++ == 0) reached_.push_back(t);
        beside_[t] = p;
      }
      // Each edge within the level is taken from its end of higher degree.
      for (const Vertex q : graph_.neighbours(p)) {
        if (in_level_[q] == 0 || std::pair(graph_.degree(q), q) > std::pair(graph_.degree(p), p)) {
          continue;
        }
        for (const Vertex t : graph_.neighbours(q)) edges_[t] += beside_[t] == p ? 1 : 0;
      }
    }
    for (const Vertex t : reached_) {
      row_[t] += job_.factor(level + 2, /*starts=*/0, parents_[t], edges_[t]);
      parents_[t] = 0;
      edges_[t] = 0;
    }
    reached_.clear();
    for (const Vertex p : members) in_level_[p] = 0;
  }

  void note_first_visits(std::size_t level) {
    if (level == first_visits_.size()) first_visits_.emplace_back();
    std::vector<Edge>& visits = first_visits_[level];
    if (visits.size() > 4 * graph_.size()) sort_without_repeats(visits);
    for (const auto& [p, mask] : frontier_) {
      for (const Vertex t : graph_.neighbours(p)) {
        if ((mask & ~seen_[t]) != 0) visits.emplace_back(t, p);
      }
    }
  }

  static void sort_without_repeats(std::vector<Edge>& visits) {
    std::ranges::sort(visits);
    visits.erase(std::unique(visits.begin(), visits.end()), visits.end());
  }

  /// Without revisits, a vertex's parents are not all of its neighbours in the level.
  void add_first_parent_factors(std::size_t level) {
    std::vector<Edge>& visits = first_visits_[level];
    sort_without_repeats(visits);
    for (auto first = visits.begin(), end = first; first != visits.end(); first = end) {
      const Vertex t = first->first;
      for (; end != visits.end() && end->first == t; ++end) in_level_[end->second] = 1;
      const std::span<const Edge> own(first, end);
      Word ends = 0;
      for (const Edge& visit : own) ends += count_parents_beside(visit.second, own);
      row_[t] += job_.factor(level + 2, /*starts=*/0, own.size(), ends / 2);
      for (const Edge& visit : own) in_level_[visit.second] = 0;
    }
  }

  /// The parents of the visits are marked in `in_level_`. A hub's long list is only searched.
  [[nodiscard]] Word count_parents_beside(Vertex p, std::span<const Edge> visits) const {
    const std::span<const Vertex> around = graph_.neighbours(p);
    if (around.size() < 16 * visits.size())
      return std::ranges::count_if(around, [&](Vertex q) { return in_level_[q] != 0; });
    return std::ranges::count_if(
        visits, [&](Edge visit) { return std::ranges::binary_search(around, visit.second); });
  }

  const RowJob& job_;
  const Graph& graph_;
  std::vector<Word> row_;
  std::vector<Word> seen_;
  std::vector<Word> incoming_;
  std::vector<Word> parents_;
  std::vector<Word> edges_;
  std::vector<std::uint8_t> in_level_;
  std::vector<Vertex> beside_;  ///< The latest vertex that was found to be a neighbour.
  std::vector<Vertex> reached_;
  std::vector<std::pair<Vertex, Word>> frontier_;
  std::vector<std::vector<Vertex>> levels_;
  std::vector<std::vector<Edge>> first_visits_;  ///< By level: a vertex, and a parent of it.
};

}  // namespace

void general_rows(const RowJob& job, std::span<const Vertex> vertices) {
  share_work(vertices.size(), job.context, [&](WorkQueue& queue) {
    GeneralKernel kernel(job);
    while (const auto index = queue.take()) kernel.compute(vertices[*index]);
  });
}

}  // namespace rsvp::kernels
