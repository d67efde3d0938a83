#pragma once

#include <memory>
#include <optional>

#include "rsvp/engine/proving.hpp"
#include "rsvp/signature/pair_refinement.hpp"

/// The stages that engines.cpp puts in order. Each depends on nothing but the isomorphism type of
/// what it is given, or else tries all cases. So `different` is certain whatever hashes collide.
namespace rsvp::engine {

class Engine;

/// A graph with colours that every isomorphism keeps. They are stable under colour refinement.
struct Side {
  const Graph& graph;
  const Colouring& colours;
};

/// What a stage works with.
struct Means {
  const Engine& engine;  ///< The one that runs it, and that it may give parts of the pair to.
  Budget& budget;
};

/// Each recolours one graph, or returns nothing if it does not suit the graph.
std::optional<Colouring> by_rsvp_values(Side side, Budget& budget);
std::optional<Colouring> by_plane_signs(Side side, Budget& budget);
std::optional<Colouring> by_elations(Side side, Budget& budget);
std::optional<Colouring> by_quadruples(Side side, Budget& budget);

/// Each works on two graphs that the stages before it have not told apart. `indistinguishable`
/// passes the pair on, and `different` comes with a refutation of these two.
Decision match_components(Side a, Side b, Means means);
Decision match_modules(Side a, Side b, Means means);
Decision search_by_ports(Side a, Side b, Means means);
Decision search_at_a_glance(Side a, Side b, Means means);
Decision search_briefly(Side a, Side b, Means means);
Decision search_further(Side a, Side b, Means means);
Decision search_at_length(Side a, Side b, Means means);
Decision solve_small_classes(Side a, Side b, Means means);
Decision solve_any_classes(Side a, Side b, Means means);
Decision split_briefly(Side a, Side b, Means means);
Decision split_at_length(Side a, Side b, Means means);

/// The search and the splitting under a budget of the caller's.
Decision search_within(std::size_t steps, Side a, Side b, Budget& budget);
Decision split_within(std::size_t steps, Side a, Side b, Budget& budget);

}  // namespace rsvp::engine
