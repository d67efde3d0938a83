#include "rsvp/rsvp.hpp"

#include "rsvp/signature/certificate.hpp"
#include "rsvp/signature/kernels/rows.hpp"
#include "rsvp/signature/pair_refinement.hpp"

namespace rsvp {

std::vector<Digest> signatures(const Graph& graph, const Options& options) {
  const Colouring keys = label_colours(graph);
  std::vector<Digest> rows =
      kernels::row_sums(graph, options.exponent, {.threads = options.threads}, keys);
  for (Vertex v = 0; v < graph.order(); ++v) rows[v] = signature_digest(rows[v], keys[v]);
  return rows;
}

Digest digest(const Graph& graph, const Options& options) {
  return certificate_digest(signatures(graph, options));
}

}  // namespace rsvp
