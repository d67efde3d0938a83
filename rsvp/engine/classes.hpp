#pragma once

#include <functional>
#include <span>
#include <vector>

#include "rsvp/signature/pair_refinement.hpp"
#include "rsvp/support/numbering.hpp"

namespace rsvp::engine {

/// The vertices of each colour. Classes are numbered as their colours first occur, so their numbers
/// do not compare between graphs.
class Classes {
 public:
  explicit Classes(const Colouring& colours);

  [[nodiscard]] Vertex count() const { return static_cast<Vertex>(starts_.size() - 1); }
  [[nodiscard]] Vertex of(Vertex v) const { return class_of_[v]; }
  [[nodiscard]] Vertex size(Vertex number) const { return starts_[number + 1] - starts_[number]; }
  /// In increasing order.
  [[nodiscard]] std::span<const Vertex> members(Vertex number) const {
    return std::span(members_).subspan(starts_[number], size(number));
  }
  /// No vertices if the colour does not occur.
  [[nodiscard]] std::span<const Vertex> with_colour(Word colour) const;

  /// Whether a vertex has few others of its colour on average, as in multipedes and CFI graphs.
  [[nodiscard]] bool are_small() const;

 private:
  /// Colours are hashes already.
  support::Numbering<std::vector<Word>, std::identity> colours_;
  std::vector<Vertex> class_of_;
  std::vector<Vertex> starts_;
  std::vector<Vertex> members_;
};

/// The colours with v in a class of its own.
inline Colouring individualised(Colouring colours, Vertex v) {
  colours[v] = mix(colours[v], 1);
  return colours;
}

}  // namespace rsvp::engine
