#pragma once

#include "datasets/dataset.hpp"
#include "harness/run/configured_method.hpp"

namespace rsvp::harness {

/// One task of a run. Workers have the graphs and the methods, so it names them by index.
struct Request {
  enum class Kind {
    summarise,      ///< A per-graph step on graph a, after the finding `of_a`.
    digest,         ///< The digests of the graphs `members`, as the finding's data.
    decide,         ///< A pair step, after the findings `of_a` and `of_b`.
    advance_proof,  ///< The checker's progress on graph a by the head `proof`, after `of_a`.
    check_proof,    ///< Its verdict is what `proof` shows, and absent if that does not hold.
  };

  Kind kind = Kind::summarise;
  std::size_t dataset = 0;
  datasets::Pair graphs;
  std::size_t method = 0;
  std::size_t step = 0;
  std::size_t numbering = 0;
  Finding of_a;
  Finding of_b;
  std::string proof;
  std::vector<std::size_t> members;
};

auto fields_of(Like<Request> auto& request) {
  return std::tie(request.kind, request.dataset, request.graphs.a, request.graphs.b, request.method,
                  request.step, request.numbering, request.of_a, request.of_b, request.proof,
                  request.members);
}

/// Does the work, in a worker.
Finding answer(const Request& request, const std::vector<datasets::Dataset>& all,
               const RunMethods& methods);

}  // namespace rsvp::harness
