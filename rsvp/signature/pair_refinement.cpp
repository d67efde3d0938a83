#include "rsvp/signature/pair_refinement.hpp"

#include "rsvp/signature/certificate.hpp"
#include "rsvp/signature/kernels/rows.hpp"

namespace rsvp {

Colouring label_colours(const Graph& graph) {
  Colouring colours(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) colours[v] = colour_key(graph, v);
  return colours;
}

Colouring refine_by_rows(Colouring colours, const RowHasher& rows) {
  for (std::size_t classes = count_distinct(colours);;) {
    const std::vector<Digest> sums = rows(colours);
    for (std::size_t v = 0; v < colours.size(); ++v)
      colours[v] = signature_digest(sums[v], colours[v]).low;
    const std::size_t refined = count_distinct(colours);
    if (refined <= classes) return colours;
    classes = refined;
  }
}

Colouring refine_by_pairs(Colouring colours, std::span<const Word> pairs, const Context& context) {
  const std::size_t n = colours.size();
  return refine_by_rows(std::move(colours), [&](const Colouring& keys) {
    context.check();
    std::vector<Digest> sums(n);
    for (std::size_t v = 0; v < n; ++v) sums[v] = kernels::keyed_sum(pairs.subspan(v * n, n), keys);
    return sums;
  });
}

}  // namespace rsvp
