#pragma once

#include "datasets/dataset.hpp"
#include "harness/results/description.hpp"
#include "rsvp/digest.hpp"

/// Decides which of the loaded work this process does.
namespace rsvp::harness {

/// From I/N. Throws Error if that is malformed.
Shard parse_shard(const std::string& text);

/// What planning needs of a dataset's graphs, so that it can do without them.
struct Outline {
  std::vector<Word> words;         ///< They identify its graphs and pairs.
  std::vector<std::size_t> costs;  ///< For each graph.
  std::size_t bytes = 0;           ///< Roughly what the graphs take in memory.
  bool has_edge_labels = false;
};

Outline outline_of(const datasets::Dataset& dataset);

/// Identifies the graphs and pairs, so that runs of different work are never mixed.
Digest plan_digest(const std::vector<Outline>& outlines);

/// Keeps one shard's part. Pairs that share a graph stay together, unless they are too many.
void keep_shard(std::vector<datasets::Dataset>& all, const std::vector<Outline>& outlines,
                Shard shard);

}  // namespace rsvp::harness
