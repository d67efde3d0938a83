#include "baselines/ladder.hpp"

#include <cmath>

#include "baselines/local_structure.hpp"
#include "baselines/pair_values.hpp"
#include "baselines/spectrum.hpp"
#include "baselines/subgraph_wl.hpp"

namespace rsvp::baselines {
namespace {

double no_tables(const LabelledGraph& /*graph*/) {
  return 0;
}

template <int bytes>
double for_each_pair(const LabelledGraph& graph) {
  return bytes * std::pow(graph.order(), 2);
}

double bits_among_neighbours(const LabelledGraph& graph) {
  return std::pow(graph.skeleton().max_degree(), 2) / 8;
}

template <unsigned radius>
Digest from_balls(const LabelledGraph& graph, Colours* kept) {
  return wl_from_balls(graph, radius, kept);
}

template <Exchange exchange>
Digest exchanging(const LabelledGraph& graph, Colours* kept) {
  return exchanging_subgraph_wl(graph, exchange, kept);
}

Digest of_spectrum(const LabelledGraph& graph, Colours* /*kept*/) {
  return spectrum(graph);
}

constexpr Rung rungs[] = {
    {"spdwl", "SPD-WL", "Refinement by distances: O(nm), and O(n^2) a round", shortest_path_wl,
     for_each_pair<8>},
    {"epwl", "EPWL", "Refinement by eigenspace projections: O(n^3)", eigenspace_projection_wl,
     for_each_pair<8>},
    {.name = "spectrum",
     .title = "spectrum",
     .description = "The adjacency spectrum, exactly: O(n^3)",
     .digest = of_spectrum,
     .bytes = for_each_pair<12>,
     .has_colours = false},
    {"s3", "S3", "wl1 from counts of 3-vertex subgraphs: O(mD), for degrees up to D",
     wl_from_3_subgraphs, no_tables},
    {"s4", "S4", "wl1 from counts of 4-vertex subgraphs: O(mD^2)", wl_from_4_subgraphs,
     bits_among_neighbours},
    {"n1", "N1", "wl1 from the types of balls of radius 1: a canonical form for each",
     from_balls<1>, no_tables},
    {"n2", "N2", "wl1 from the types of balls of radius 2: a canonical form for each",
     from_balls<2>, no_tables},
    {"swl", "SWL", "Subgraph WL, with each vertex marked in turn: n runs of wl1", subgraph_wl,
     no_tables},
    {"pswl", "PSWL", "swl that also reads each vertex's own copy: O(nm) a round",
     exchanging<Exchange::own_copy>, for_each_pair<64>},
    {"gswl", "GSWL", "swl that also reads all copies: O(nm) a round",
     exchanging<Exchange::all_copies>, for_each_pair<64>},
    {"sswl", "SSWL", "swl that also reads the neighbours' copies: O(nm) a round",
     exchanging<Exchange::neighbours>, for_each_pair<64>},
    {"i2wl", "I²-WL", "wl1 with each ordered edge marked in turn: 2m runs of wl1", edge_marked_wl,
     no_tables},
};

}  // namespace

std::span<const Rung> ladder() {
  return rungs;
}

}  // namespace rsvp::baselines
