#include "rsvp/refined.hpp"

#include <array>

#include "rsvp/signature/kernels/rows.hpp"
#include "rsvp/signature/pair_refinement.hpp"

namespace rsvp {

std::vector<std::uint64_t> refined_colours(const Graph& graph, const Options& options) {
  constexpr Vertex largest_stored_order = 8192;  // Its values take 512 MB.
  return kernels::refine_by_values(graph, label_colours(graph), kernels::variant_of(options),
                                   {.threads = options.threads}, largest_stored_order);
}

Digest refined_digest(const Graph& graph, const Options& options) {
  return digest_of_refined(refined_colours(graph, options));
}

Digest digest_of_refined(const std::vector<std::uint64_t>& colours) {
  const Digest sum = hash_multiset(colours);
  return hash_words(std::array<Word, 3>{sum.high, sum.low, colours.size()});
}

}  // namespace rsvp
