// A variant of RSVP, for --external-stream: plain BFS, and each value S(v -> t) paired with
// S(t -> v). It reads a path on each line, and prints a digest for each.
#include <iostream>

#include <rsvp/graph/read.hpp>
#include <rsvp/rsvp.hpp>

namespace {

rsvp::Digest variant_digest(const rsvp::Graph& graph) {
  const std::size_t n = graph.order();
  const auto values = rsvp::pair_values(graph, {.ablation = rsvp::Ablation::no_revisits});
  std::vector<rsvp::Word> signatures(n);
  for (rsvp::Vertex v = 0; v < n; ++v) {
    rsvp::Word row = 0;  // A sum of mixed words stands for their multiset.
    for (rsvp::Vertex t = 0; t < n; ++t)
      row += rsvp::mix(values[v * n + t], values[t * n + v] + graph.label(t));
    signatures[v] = rsvp::mix(row, graph.label(v));
  }
  return rsvp::hash_multiset(signatures);
}

}  // namespace

int main() {
  try {
    for (std::string path; std::getline(std::cin, path);)
      std::cout << variant_digest(rsvp::read_graph(path).graph).hex() << '\n' << std::flush;
  } catch (const std::exception& fault) {
    std::cerr << fault.what() << '\n';
    return 2;
  }
}
