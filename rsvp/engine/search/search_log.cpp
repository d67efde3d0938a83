#include "rsvp/engine/search/search_log.hpp"

#include <fmt/format.h>

#include "rsvp/proof.hpp"
#include "rsvp/support/disjoint_sets.hpp"

namespace rsvp::engine {
namespace {

/// Their text is about as much as the checker takes.
constexpr std::size_t most_logged_words = std::size_t{12} << 20;
/// Splits and components may lie around a search.
constexpr std::size_t deepest_logged = deepest_proof - 48;

}  // namespace

void SearchLog::open(const Level& level) {
  uses_orbits_of_a_ |= level.orbit_size > 1;
  deepest_ = std::max(deepest_, ++depth_);
  add({Kind::open, level.vertex});
}

void SearchLog::enter(Vertex choice) {
  add({Kind::enter, choice});
}

void SearchLog::fail() {
  add({Kind::fail});
}

void SearchLog::close() {
  --depth_;
  add({Kind::close});
}

void SearchLog::prune(const Generators& group, std::span<const Vertex> cell) {
  if (group.empty() || words_ > most_logged_words) return;
  support::DisjointSets orbits(group[0].size());
  for (const Mapping& generator : group) {
    bool is_needed = false;
    for (const Vertex v : cell) {
      is_needed |= orbits.least_of(v) != orbits.least_of(generator[v]);
      orbits.join(v, generator[v]);
    }
    if (!is_needed) continue;
    add({Kind::symmetry, static_cast<Vertex>(symmetries_.size())});
    words_ += symmetries_.emplace_back(moves_of(generator)).size();
  }
}

void SearchLog::add(Entry entry) {
  if (++words_ <= most_logged_words) entries_.push_back(entry);
}

std::string SearchLog::text(const Path& path) const {
  if (words_ > most_logged_words || deepest_ > deepest_logged) return {};
  std::string text;
  for (const Entry& entry : entries_) {
    if (entry.kind == Kind::open) {
      fmt::format_to(std::back_inserter(text), "split {}\n", entry.number);
    } else if (entry.kind == Kind::enter) {
      fmt::format_to(std::back_inserter(text), "case {}\n", entry.number);
    } else if (entry.kind == Kind::symmetry) {
      text += "symmetry 1 " + map_text(symmetries_[entry.number]);
    } else {
      text += entry.kind == Kind::fail ? differ_text : "end\n";
    }
    if (&entry != entries_.data() || !uses_orbits_of_a_) continue;
    for (const Moves& symmetry : path.symmetries) text += "symmetry 0 " + map_text(symmetry);
  }
  return text.size() < longest_proof ? text : std::string();
}

}  // namespace rsvp::engine
