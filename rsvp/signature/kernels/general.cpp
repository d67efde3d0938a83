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
    const auto starts = graph_.neighbours(v);
    for (std::size_t i = 0; i < starts.size(); i += 64) {
      search(v, starts.subspan(i, std::min<std::size_t>(64, starts.size() - i)));
    }
    for (std::size_t level = 0; level < levels_.size(); ++level) add_parent_factors(level);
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
      frontier_.clear();
      const bool counted = job_.exponent == Exponent::start_vertices;
      const Word prime = counted ? job_.words.hop(level + 2) : 0;
      for (const Vertex t : reached_) {
        row_[t] += prime * static_cast<Word>(std::popcount(incoming_[t]));
        if (const Word fresh = incoming_[t] & ~seen_[t]) frontier_.emplace_back(t, fresh);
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
    const Word prime = job_.exponent == Exponent::parents ? job_.words.hop(level + 2) : 0;
    for (const Vertex t : reached_) {
      row_[t] += prime * parents_[t] + job_.words.mean_distance(parents_[t], edges_[t]);
      parents_[t] = 0;
      edges_[t] = 0;
    }
    reached_.clear();
    for (const Vertex p : members) in_level_[p] = 0;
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
};

}  // namespace

void general_rows(const RowJob& job, std::span<const Vertex> vertices) {
  share_work(vertices.size(), job.context, [&](WorkQueue& queue) {
    GeneralKernel kernel(job);
    while (const auto index = queue.take()) kernel.compute(vertices[*index]);
  });
}

}  // namespace rsvp::kernels
