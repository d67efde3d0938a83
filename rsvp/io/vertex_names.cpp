#include "rsvp/io/vertex_names.hpp"

#include <algorithm>
#include <functional>

#include "rsvp/support/utf8.hpp"

namespace rsvp::input {

Vertex VertexNames::intern(std::string_view name) {
  return is_ascii(name) ? intern_verbatim(name) : intern_verbatim(composed(name));
}

Vertex VertexNames::intern_verbatim(std::string_view name) {
  if (2 * names_.size() >= slots_.size()) {
    std::vector<Slot> old(std::max<std::size_t>(64, 2 * slots_.size()));
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.number == 0) continue;
      std::size_t at = slot.hash & (slots_.size() - 1);
      while (slots_[at].number != 0) at = (at + 1) & (slots_.size() - 1);
      slots_[at] = slot;
    }
  }
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
  Slot& slot = slots_[place_of(name, hash)];
  if (slot.number == 0) {
    names_.emplace_back(name);
    slot = {.hash = hash, .number = static_cast<Vertex>(names_.size())};
  }
  return slot.number - 1;
}

std::optional<Vertex> VertexNames::find(std::string_view name) const {
  if (slots_.empty()) return std::nullopt;
  std::string respelled;
  if (!is_ascii(name)) name = respelled = composed(name);
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
  const Slot& slot = slots_[place_of(name, hash)];
  return slot.number == 0 ? std::nullopt : std::optional(slot.number - 1);
}

std::size_t VertexNames::place_of(std::string_view name, std::uint32_t hash) const {
  for (std::size_t at = hash;; ++at) {
    const std::size_t place = at & (slots_.size() - 1);
    const Slot& slot = slots_[place];
    if (slot.number == 0 || (slot.hash == hash && names_[slot.number - 1] == name)) return place;
  }
}

}  // namespace rsvp::input
