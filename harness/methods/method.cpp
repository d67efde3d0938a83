#include "harness/methods/method.hpp"

#include <cassert>

#include "harness/embeddings/noise.hpp"

namespace rsvp::harness {

Finding compare_summaries(const Finding& a, const Finding& b, bool are_embeddings) {
  if (are_embeddings ? are_apart(a, b) : a.digest != b.digest)
    return {.verdict = Verdict::different};
  if (!are_embeddings) return {.verdict = Verdict::indistinguishable};
  return {.verdict = Verdict::indistinguishable,
          .is_near_miss = are_nearly_apart(a, b),
          .doubt = doubt_between(a, b)};
}

baselines::Colours Method::colours_of(const LabelledGraph& /*graph*/, bool /*wants_pairs*/) const {
  throw Error(name() + " has no colours of vertices");
}

Finding Method::decide(std::size_t /*step*/, Summarised a, Summarised b) const {
  return compare_summaries(a.finding, b.finding, gives_embeddings());
}

Finding Method::compare(const LabelledGraph& a, const LabelledGraph& b) const {
  assert(steps() == 1);
  return decide(0, {a, summarise(a, 0, {})}, {b, summarise(b, 0, {})});
}

}  // namespace rsvp::harness
