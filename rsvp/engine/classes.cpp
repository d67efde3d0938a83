#include "rsvp/engine/classes.hpp"

#include <numeric>

namespace rsvp::engine {

Classes::Classes(const Colouring& colours)
    : colours_(colours.size()), class_of_(colours.size()), members_(colours.size()) {
  for (Vertex v = 0; v < colours.size(); ++v) class_of_[v] = colours_.add(colours[v]).number;
  starts_.resize(colours_.count() + 1);
  for (const Vertex number : class_of_) ++starts_[number];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (auto v = static_cast<Vertex>(colours.size()); v-- > 0;)
    members_[--starts_[class_of_[v]]] = v;
}

std::span<const Vertex> Classes::with_colour(Word colour) const {
  const std::optional<Vertex> number = colours_.find(colour);
  return number ? members(*number) : std::span<const Vertex>();
}

bool Classes::are_small() const {
  constexpr std::size_t most_mean_size = 20;
  std::size_t pairs = 0;
  for (Vertex number = 0; number < count(); ++number)
    pairs += std::size_t{size(number)} * size(number);
  return pairs <= most_mean_size * members_.size();
}

}  // namespace rsvp::engine
