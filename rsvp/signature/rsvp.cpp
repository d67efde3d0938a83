#include "rsvp/rsvp.hpp"

#include "rsvp/signature/certificate.hpp"
#include "rsvp/signature/kernels/rows.hpp"
#include "rsvp/signature/pair_refinement.hpp"

namespace rsvp {

std::vector<Digest> signatures(const Graph& graph, const Options& options) {
  const Colouring keys = label_colours(graph);
  std::vector<Digest> rows =
      kernels::row_sums(graph, kernels::variant_of(options), {.threads = options.threads}, keys);
  for (Vertex v = 0; v < graph.order(); ++v) rows[v] = signature_digest(rows[v], keys[v]);
  return rows;
}

std::vector<Word> pair_values(const Graph& graph, const Options& options) {
  std::vector<Word> values(std::size_t{graph.order()} * graph.order());
  kernels::row_sums(graph, kernels::variant_of(options), {.threads = options.threads},
                    label_colours(graph), values);
  return values;
}

Digest digest(const Graph& graph, const Options& options) {
  return certificate_digest(signatures(graph, options));
}

}  // namespace rsvp
