#pragma once

#include <string>

#include "rsvp/checker/coloured.hpp"
#include "rsvp/verdict.hpp"

/// A check in parts, so that the work on one graph can serve all of its pairs.
namespace rsvp::checker {

/// What the first rules of a proof have made of one graph. It is empty before any.
using Progress = std::vector<Hash>;

/// The proofs that end in `differ` after each rule of this one that recolours, and this one itself
/// if it ends so. Each holds if it gives the two graphs different histories.
std::vector<std::string> heads_of(std::string_view proof);

/// Applies the rules of a head to a graph, after those of an earlier head of the same proof.
Progress advance(const Graph& graph, std::string_view head, const Progress& earlier);

inline Hash history_of(const Progress& progress) {
  return progress.back();
}

/// `verify_proof`, after both graphs have been advanced by one head of the proof, or by none.
Verdict verify(const Graph& a, const Progress& of_a, const Graph& b, const Progress& of_b,
               std::string_view proof);

}  // namespace rsvp::checker
