#include "harness/methods/comparison.hpp"

#include <algorithm>

#include "rsvp/error.hpp"

namespace rsvp::harness {

void require_checked_mapping(const Method& method, const Finding& finding, const LabelledGraph& a,
                             const LabelledGraph& b) {
  if (finding.verdict == Verdict::isomorphic &&
      !is_isomorphism(a.coloured(), b.coloured(), finding.mapping))
    throw Error(method.name() + " gave a mapping that is not an isomorphism");
}

Mapping own_part(const Mapping& mapping, const InputGraph& a, const InputGraph& b) {
  if (mapping.empty()) return {};
  Mapping part(mapping.begin(), mapping.begin() + a.provenance.vertices);
  const bool is_own =
      std::ranges::all_of(part, [&](Vertex image) { return image < b.provenance.vertices; });
  return is_own ? part : Mapping();
}

Decision decision_of(Finding finding) {
  return {.verdict = finding.verdict.value(),
          .stage = std::move(finding.stage),
          .mapping = std::move(finding.mapping),
          .proof = std::move(finding.proof)};
}

void require_digests(const Method& method) {
  if (method.kind() == MethodKind::pairwise)
    throw Error(method.name() + " compares pairs and has no digest; use rsvp compare");
}

}  // namespace rsvp::harness
