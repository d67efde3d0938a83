#pragma once

#include "rsvp/engine/search/group.hpp"
#include "rsvp/engine/search/path.hpp"

namespace rsvp::engine {

/// The tree that a search has walked, which is its refutation if it finds nothing. Most searches do
/// find a mapping or run out of budget, so the entries are numbers until the text is asked for.
class SearchLog {
 public:
  void open(const Level& level);
  /// A choice that follows the trace. The next entry opens its node, or is `fail`.
  void enter(Vertex choice);
  void fail();
  void close();
  /// Keeps those of B's automorphisms that its orbits in this cell need.
  void prune(const Generators& group, std::span<const Vertex> cell);

  /// Empty if the tree was too large or too deep for the checker.
  [[nodiscard]] std::string text(const Path& path) const;

 private:
  enum class Kind : std::uint8_t { open, enter, fail, close, symmetry };
  struct Entry {
    Kind kind;
    Vertex number = 0;
  };

  void add(Entry entry);

  std::vector<Entry> entries_;
  std::vector<Moves> symmetries_;
  std::size_t words_ = 0;
  std::size_t depth_ = 0;
  std::size_t deepest_ = 0;
  bool uses_orbits_of_a_ = false;
};

}  // namespace rsvp::engine
