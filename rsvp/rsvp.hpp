#pragma once

#include <vector>

#include "rsvp/digest.hpp"
#include "rsvp/graph/graph.hpp"

namespace rsvp {

/// What the exponent c of a hop's prime counts. The paper's example counts start vertices and
/// its prose counts parents.
enum class Exponent { start_vertices, parents };

/// A part of the algorithm to leave out, to see what it contributes.
enum class Ablation {
  none,
  no_avpd,      ///< The mean distance between parents is taken as 1.
  no_revisits,  ///< Plain BFS: a search gives a vertex entries only where it first reaches it.
  no_counts,    ///< The exponent c is taken as 1.
};

struct Options {
  Exponent exponent = Exponent::start_vertices;
  /// The most threads to use; 0 means one for each core. No result depends on it.
  unsigned threads = 1;
  Ablation ablation = Ablation::none;
};

/// The digest of RSVP's certificate (Dutta and Bhattacharya, arXiv 2409.20157). It is the same
/// on every machine and in every release. Thread-safe.
Digest digest(const Graph& graph, const Options& options = {});

/// The digest of each vertex's signature. An isomorphism maps a vertex to one with its digest.
std::vector<Digest> signatures(const Graph& graph, const Options& options = {});

/// A word for S(v -> t), at v * n + t. Equal values have equal words, in any graph, and the word of
/// a product is the sum of its factors' words. Colours play no part.
std::vector<Word> pair_values(const Graph& graph, const Options& options = {});

}  // namespace rsvp
