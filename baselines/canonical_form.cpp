#include "baselines/solvers.hpp"

namespace rsvp::baselines {

Digest canonical_digest(const Graph& graph, const Mapping& labelling) {
  const Vertex order = graph.order();
  require_permutation(labelling, order);
  const Mapping originals = inverse(labelling);
  // The order, the labels, and then the edges (u, v) with u <= v, in increasing order. Taking each
  // v in turn fills every u's part of the list in order, so nothing is sorted.
  std::vector<Word> words(1 + order + graph.size());
  std::vector<std::size_t> next(order + 1, 1 + order);
  words[0] = order;
  for (Vertex u = 0; u < order; ++u) {
    words[1 + u] = graph.label(originals[u]);
    next[u + 1] = next[u] + (graph.has_loop(originals[u]) ? 1 : 0);
    for (const Vertex w : graph.neighbours(originals[u])) next[u + 1] += labelling[w] > u ? 1 : 0;
  }
  for (Vertex v = 0; v < order; ++v) {
    if (graph.has_loop(originals[v])) words[next[v]++] = Word{v} << 32 | v;
    for (const Vertex w : graph.neighbours(originals[v])) {
      if (labelling[w] < v) words[next[labelling[w]]++] = Word{labelling[w]} << 32 | v;
    }
  }
  return hash_words(words);
}

Mapping mapping_between(const Mapping& labelling_a, const Mapping& labelling_b) {
  const Mapping back = inverse(labelling_b);
  Mapping mapping;
  for (const Vertex label : labelling_a) mapping.push_back(back.at(label));
  return mapping;
}

}  // namespace rsvp::baselines
