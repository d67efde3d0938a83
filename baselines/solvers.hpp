#pragma once

#include <optional>
#include <span>
#include <string>

#include "rsvp/digest.hpp"
#include "rsvp/graph/graph.hpp"

/// Canonical labelling by nauty, Traces and bliss. They may run for hours, cannot be cancelled
/// and end the process when memory runs out, so the harness calls them in child processes.
namespace rsvp::baselines {

/// Each gives a mapping under which isomorphic graphs become equal. Loops are passed to the solver
/// as colours.
Mapping nauty_labelling(const Graph& graph);
Mapping bliss_labelling(const Graph& graph);
Mapping traces_labelling(const Graph& graph);

/// An automorphism group, as far as a solver tells of it.
struct Group {
  std::string order = "1";  ///< In decimal: exact, or rounded as in 1.2e56.
  /// For each vertex, the least vertex that an automorphism takes it to. bliss gives none.
  std::vector<Vertex> orbits;
};

/// Each searches as for a labelling, but keeps no best leaf.
Group nauty_group(const Graph& graph);
Group bliss_group(const Graph& graph);
Group traces_group(const Graph& graph);

/// Why Traces 2.8.6 must not be given this graph, if it must not.
std::optional<std::string> traces_refusal(const Graph& graph);

struct Solver {
  const char* name;
  const char* title;  ///< As papers print it.
  const char* description;
  Mapping (*labelling)(const Graph&);
  Group (*group)(const Graph&);
  std::optional<std::string> (*refusal)(const Graph&) = nullptr;
  bool is_in_reserve = false;  ///< It judges only where the others give no answer.
};

/// In the order in which they are asked. Python's module defines this itself, and has none.
std::span<const Solver> solvers();

/// The number of cells that each solver's own refinement ends with: the peers of `wl1`.
std::size_t nauty_refinement(const Graph& graph);
std::size_t traces_refinement(const Graph& graph);

std::string nauty_version();
std::string bliss_version();

/// A hash of the whole graph under `labelling`, colour values included. It differs between
/// solvers and between their versions.
Digest canonical_digest(const Graph& graph, const Mapping& labelling);

/// The mapping from one graph to another that their canonical labellings imply.
Mapping mapping_between(const Mapping& labelling_a, const Mapping& labelling_b);

}  // namespace rsvp::baselines
