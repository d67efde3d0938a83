// The search on the ports of two graphs. Choosing a port is choosing its owner, and refinement
// learns the same on the whole graphs, so the search's refutation needs only their numbers.
#include <sstream>

#include "rsvp/engine/simplify/ports.hpp"
#include "rsvp/engine/summary.hpp"
#include "rsvp/proof.hpp"

namespace rsvp::engine {
namespace {

/// Empty if the refutation is none, or is more than a search's.
std::string on_whole_graphs(const std::string& refutation, const Ports& a, const Ports& b) {
  std::istringstream words(refutation);
  const auto next_number = [&] {
    Vertex number = 0;
    words >> number;
    return number;
  };
  std::string text;
  for (std::string word; words >> word && text.size() < longest_proof;) {
    if (word == "split" || word == "case") {
      const Vertex owner = (word == "split" ? a : b).owner(next_number());
      word += ' ' + std::to_string(owner) + '\n';
    } else if (word == "symmetry") {
      const Vertex graph = next_number();
      Moves moves(next_number());
      for (auto& [v, image] : moves) words >> v >> image;
      const Ports& ports = graph == 0 ? a : b;
      word += ' ' + std::to_string(graph) + ' ' + map_text(ports.lifted(moves, ports));
    } else if (word == "differ" || word == "end") {
      word += '\n';
    } else {
      return {};
    }
    text += word;
  }
  return text.size() < longest_proof ? text : std::string();
}

}  // namespace

Decision search_by_ports(Side a, Side b, Means means) {
  Budget& budget = means.budget;
  const std::optional<Ports> of_a = Ports::of(a, budget);
  const std::optional<Ports> of_b = of_a ? Ports::of(b, budget) : std::nullopt;
  if (!of_b) return {};
  const Summary first = refined_summary(of_a->graph(), of_a->colours(), budget);
  const Summary second = refined_summary(of_b->graph(), of_b->colours(), budget);
  if (first.digest != second.digest) return {};
  const Decision found = search_within(Budget::base_steps, first.side(of_a->graph()),
                                       second.side(of_b->graph()), budget);
  if (found.verdict != Verdict::isomorphic) {
    std::string proof = on_whole_graphs(found.proof, *of_a, *of_b);
    return proof.empty() ? Decision()
                         : Decision{.verdict = found.verdict, .proof = std::move(proof)};
  }
  Moves moves;
  for (Vertex v = 0; v < found.mapping.size(); ++v) moves.emplace_back(v, found.mapping[v]);
  Mapping mapping(a.graph.order());
  for (const auto& [v, image] : of_a->lifted(moves, *of_b)) mapping[v] = image;
  if (!is_isomorphism(a.graph, b.graph, mapping)) return {};
  return {.verdict = Verdict::isomorphic, .mapping = std::move(mapping)};
}

}  // namespace rsvp::engine
