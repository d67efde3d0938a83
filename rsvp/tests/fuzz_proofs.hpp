#pragma once

#include <cstdlib>

#include "rsvp/proof.hpp"

namespace rsvp::test {

/// Any text must be checked or refused, and none may show that a graph differs from its copy. The
/// graph has a part for each rule of simplification, and components that look alike.
inline void fuzz_proof(std::string_view text) {
  static const Graph graph(
      20, std::vector<Edge>{{0, 1},   {1, 2},   {2, 0},   {3, 4},   {4, 5},   {5, 3},   {6, 7},
                            {7, 8},   {8, 9},   {9, 10},  {10, 11}, {11, 6},  {12, 13}, {13, 14},
                            {12, 15}, {15, 14}, {12, 16}, {16, 17}, {17, 14}, {14, 18}, {19, 19}});
  static const Graph copy = relabelled(graph, 1);
  for (const Graph* const other : {&graph, &copy}) {
    try {
      if (verify_proof(graph, *other, text) == Verdict::different) std::abort();
    } catch (const InvalidProof&) {
      continue;
    }
  }
}

}  // namespace rsvp::test
