#include "rsvp/proof.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rsvp/checker/checker.hpp"

namespace rsvp {

Verdict verify_proof(const Graph& a, const Graph& b, std::string_view proof) {
  return checker::verify(a, {}, b, {}, proof);
}

std::string mapping_proof(const Mapping& mapping) {
  return fmt::format("{}mapping {}\n", proof_header, fmt::join(mapping, " "));
}

}  // namespace rsvp
