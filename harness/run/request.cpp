#include "harness/run/request.hpp"

#include "harness/jobs/job.hpp"
#include "rsvp/checker/checker.hpp"
#include "rsvp/proof.hpp"

namespace rsvp::harness {
namespace {

Finding answer_on(const Request& request, const Method& method, const LabelledGraph& a,
                  const LabelledGraph& b) {
  if (request.kind == Request::Kind::summarise)
    return method.summarise(a, request.step, request.of_a);
  if (request.kind == Request::Kind::decide)
    return method.decide(request.step, {a, request.of_a}, {b, request.of_b});
  if (request.kind == Request::Kind::advance_proof)
    return {.data = checker::advance(a.coloured(), request.proof, request.of_a.data)};
  try {
    return {.verdict = checker::verify(a.coloured(), request.of_a.data, b.coloured(),
                                       request.of_b.data, request.proof)};
  } catch (const OversizedProof&) {
    throw;
  } catch (const InvalidProof&) {
    return {};
  }
}

}  // namespace

Finding answer(const Request& request, const std::vector<datasets::Dataset>& all,
               const RunMethods& methods) {
  const datasets::Instances& instances = all.at(request.dataset).instances;
  const datasets::Instance& a = instances.at(request.graphs.a);
  const datasets::Instance& b = instances.at(request.graphs.b);
  const Method& method = *methods.at(request.method).method;
  if (request.kind == Request::Kind::digest) {
    Finding digests;
    for (const std::size_t member : request.members) {
      const Digest digest = method.digest_of(instances.at(member).graph);
      digests.data.insert(digests.data.end(), {digest.high, digest.low});
    }
    return digests;
  }
  if (request.numbering == 0) return answer_on(request, method, a.graph, b.graph);

  const auto renumbered = [&](const datasets::Instance& instance) {
    LabelledGraph graph = methods.numberings.of(instance.graph, instance.name, request.numbering);
    static_cast<void>(graph.coloured());  // The reduction is not timed either.
    return graph;
  };
  stop_clock();
  const LabelledGraph first = renumbered(a);
  const LabelledGraph second =
      request.kind == Request::Kind::summarise ? LabelledGraph() : renumbered(b);
  restart_clock();
  Finding finding = answer_on(request, method, first, second);
  stop_clock();
  return finding;
}

}  // namespace rsvp::harness
