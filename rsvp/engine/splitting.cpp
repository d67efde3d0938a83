// Gives one vertex of A a colour of its own, and tries each vertex of that class in B. The cases
// cover every isomorphism. Unlike the search, each case starts the engine afresh, so a graph that
// the choice lets fall apart is simplified and decomposed, and one whose classes it makes small
// gets the linear stage.

#include "rsvp/engine/classes.hpp"
#include "rsvp/engine/engines.hpp"
#include "rsvp/engine/search/orbits.hpp"
#include "rsvp/support/counting.hpp"

namespace rsvp::engine {
namespace {

/// What makes a class the one to split. A vertex that holds parts together has many neighbours for
/// its class's size, and one of a large class tells refinement most.
enum class Choice { busiest, largest };

template <Choice choice>
Vertex vertex_to_split(Side side) {
  const Classes classes(side.colours);
  const auto merit = [&](Vertex v) {
    const auto size = static_cast<double>(classes.size(classes.of(v)));
    if (size == 1) return 0.0;
    return choice == Choice::largest ? size : (1 + side.graph.degree(v)) / size;
  };
  return support::best_index(side.graph.order(), merit);
}

/// The quick stages, and then so many levels of splitting.
template <Choice choice, int depth>
const Engine& case_engine();

/// An automorphism that takes one vertex to another, if a brief search finds one.
std::optional<Mapping> automorphism_taking(Side side, Vertex from, Vertex to, Budget& budget) {
  const Summary first = refined_summary(side.graph, individualised(side.colours, from), budget);
  const Summary second = refined_summary(side.graph, individualised(side.colours, to), budget);
  if (first.digest != second.digest) return std::nullopt;
  Decision found =
      search_briefly(first.side(side.graph), second.side(side.graph), {quick_engine(), budget});
  if (found.verdict != Verdict::isomorphic) return std::nullopt;
  return std::move(found.mapping);
}

template <Choice choice, int depth>
Decision split(Side a, Side b, Means means) {
  Budget& budget = means.budget;
  const Vertex u = vertex_to_split<choice>(a);
  Profile chosen(a.graph, individualised(a.colours, u));
  Orbits orbits(b.graph.order());
  orbits.begin_level();
  std::optional<Vertex> dear_failure;
  std::string proof = "split " + std::to_string(u) + '\n';
  for (Vertex w = 0; w < b.graph.order(); ++w) {
    if (b.colours[w] != a.colours[u] || orbits.has_failed(w)) continue;
    if (const auto symmetry =
            dear_failure ? automorphism_taking(b, *dear_failure, w, budget) : std::nullopt) {
      orbits.add(*symmetry);
      if (!proof.empty()) proof += "symmetry 1 " + map_text(moves_of(*symmetry));
      continue;
    }
    const std::size_t before = budget.left();
    Profile candidate(b.graph, individualised(b.colours, w));
    Decision decision = case_engine<choice, depth - 1>().compare(chosen, candidate, budget);
    if (decision.verdict != Verdict::different)
      return {.verdict = decision.verdict, .mapping = std::move(decision.mapping)};
    orbits.fail(w);
    if (decision.proof != differ_text) add_case(proof, w, decision.proof);
    if (before - budget.left() > 128 * pass_steps(b.graph)) dear_failure = w;
  }
  return {.verdict = Verdict::different, .proof = proof.empty() ? proof : proof + "end\n"};
}

template <Choice choice, int depth>
const Engine& case_engine() {
  if constexpr (depth == 0) {
    return quick_engine();
  } else {
    static const Engine engine =
        quick_engine().with({{.name = "individualisation", .decide = split<choice, depth>}});
    return engine;
  }
}

}  // namespace

Decision split_within(std::size_t steps, Side a, Side b, Budget& budget) {
  constexpr int deepest = 6;
  Decision decision;
  for (const auto attempt : {split<Choice::busiest, deepest>, split<Choice::largest, deepest>}) {
    budget.lend(steps / 2, [&](Budget& part) { decision = attempt(a, b, {quick_engine(), part}); });
    if (decision.verdict != Verdict::indistinguishable) break;
  }
  return decision;
}

// Only a split with few cases is worth trying before the long search.
Decision split_briefly(Side a, Side b, Means means) {
  constexpr std::ptrdiff_t most_cases = 16;
  const Word colour = a.colours[vertex_to_split<Choice::busiest>(a)];
  if (std::ranges::count(a.colours, colour) > most_cases) return {};
  Decision decision;
  means.budget.lend(2 * attempt_steps(a.graph), [&](Budget& part) {
    decision = split<Choice::busiest, 2>(a, b, {means.engine, part});
  });
  return decision;
}

Decision split_at_length(Side a, Side b, Means means) {
  return split_within(8 * attempt_steps(a.graph), a, b, means.budget);
}

}  // namespace rsvp::engine
