#include "harness/methods/method.hpp"

#include <algorithm>
#include <cassert>

#include "harness/methods/noise.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::harness {

namespace {

const std::vector<std::string>& verdict_names() {
  static const std::vector<std::string> names{"different", "indistinguishable", "isomorphic"};
  return names;
}

}  // namespace

std::string name_of(Verdict verdict) {
  return verdict_names().at(static_cast<std::size_t>(verdict));
}

Verdict verdict_named(const std::string& name) {
  return static_cast<Verdict>(support::index_of_name("verdict", name, verdict_names()));
}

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

GraphTask task_named(const std::string& name) {
  return static_cast<GraphTask>(support::index_of_name("task", name, {"symmetries", "canonical"}));
}

std::size_t count_orbits(const std::vector<Vertex>& orbits, std::size_t order) {
  std::size_t count = 0;
  for (std::size_t v = 0; v < std::min(order, orbits.size()); ++v) {
    if (orbits[v] == v) ++count;
  }
  return count;
}

Solution Method::solve(const LabelledGraph& /*graph*/, GraphTask /*task*/) const {
  throw Error(name() + " finds no groups or canonical forms");
}

Finding Method::decide(std::size_t /*step*/, Summarised a, Summarised b) const {
  return compare_summaries(a.summary, b.summary, gives_embeddings());
}

Finding Method::compare(const LabelledGraph& a, const LabelledGraph& b) const {
  assert(steps() == 1);
  return decide(0, {a, summarise(a, 0, {})}, {b, summarise(b, 0, {})});
}

Programs programs_of(const Method& method, std::size_t step) {
  if (!method.starts_processes(step)) return Programs::none;
  if (method.traits().keeps_program) return Programs::for_later_batches;
  return method.traits().is_batched ? Programs::for_the_batch : Programs::for_a_task;
}

void require_checked_mapping(const Method& method, const Finding& finding, const LabelledGraph& a,
                             const LabelledGraph& b) {
  if (finding.verdict == Verdict::isomorphic &&
      !is_isomorphism(a.coloured(), b.coloured(), finding.mapping))
    throw Error(method.name() + " gave a mapping that is not an isomorphism");
}

void require_digests(const Method& method) {
  if (method.kind() == MethodKind::pairwise && !method.traits().is_complete)
    throw Error(method.name() + " compares pairs and has no digest; use rsvp compare, or exact");
}

}  // namespace rsvp::harness
