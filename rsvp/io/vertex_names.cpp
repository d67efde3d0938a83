#include "rsvp/io/vertex_names.hpp"

#include "rsvp/support/utf8.hpp"

namespace rsvp::input {

Vertex VertexNames::intern(std::string_view name) {
  return is_ascii(name) ? intern_verbatim(name) : intern_verbatim(composed(name));
}

std::optional<Vertex> VertexNames::find(std::string_view name) const {
  return is_ascii(name) ? names_.find(name) : names_.find(composed(name));
}

}  // namespace rsvp::input
