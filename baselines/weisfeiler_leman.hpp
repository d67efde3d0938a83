#pragma once

#include "baselines/colours.hpp"
#include "rsvp/digest.hpp"
#include "rsvp/graph/labelled.hpp"

/// The higher-dimensional Weisfeiler-Leman tests. Colours are 64-bit hashes, so they are
/// comparable between graphs, and a collision can only hide a difference.
namespace rsvp::baselines {

struct TupleColouring {
  Digest digest;
  std::size_t classes = 0;  ///< Of tuples, in the stable colouring.
};

/// Folklore k-WL, for k from 1: O(k n^(k+1)) time a round.
TupleColouring folklore_wl(const LabelledGraph& labelled, unsigned k, Colours* kept = nullptr);

/// Oblivious k-WL, for k from 1. From k = 2 it is as strong as folklore (k-1)-WL.
TupleColouring oblivious_wl(const LabelledGraph& labelled, unsigned k, Colours* kept = nullptr);

/// The multiset of colours after some rounds of colour refinement, which bounds a network with so
/// many layers. Before the first round a vertex knows only its own label. O(m) a round.
Digest limited_refinement(const LabelledGraph& labelled, unsigned rounds, Colours* kept = nullptr);

/// The most memory that folklore_wl or oblivious_wl needs.
double wl_bytes(std::size_t order, unsigned k, bool is_folklore);

}  // namespace rsvp::baselines
