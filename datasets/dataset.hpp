#pragma once

#include <limits>

#include "datasets/cache.hpp"
#include "datasets/constructions/registry.hpp"
#include "datasets/pair_list.hpp"
#include "datasets/pairing.hpp"

namespace rsvp::datasets {

struct LoadOptions {
  Word seed = 1;
  bool quick = false;
  Vertex min_vertices = 0;
  Vertex max_vertices = std::numeric_limits<Vertex>::max();
  std::size_t max_pairs = 0;   ///< Of a family, if not 0. Its collections then give pairs too.
  std::size_t max_graphs = 0;  ///< The same, where its graphs are measured alone.
  bool constructed = false;    ///< Ignore published graphs where there is a construction.
  ReadOptions read;
  Classifier classify;
  std::vector<std::string> graphs;  ///< If there are any, only the pairs of these are taken.
  bool keeps_as_read = false;

  [[nodiscard]] bool reads_sources_of(const Family& family) const {
    return !family.sources.empty() && !(constructed && family.construction);
  }
};

/// A family's graphs and what is to be compared.
struct Dataset {
  Family family;
  /// published, constructed, analogue, local or unavailable.
  std::string origin;
  std::string reason;   ///< Why the published graphs are not used, if they are not.
  Statement statement;  ///< Of all its pairs. A table has a truth for each, from this source.
  Instances instances;
  std::vector<Pair> pairs;
  std::vector<Collection> collections;
  std::vector<std::size_t> singles;  ///< The instances that are measured alone.
  std::vector<std::string> notes;
  std::vector<DataFile> files;
  std::vector<std::string> ignored;            ///< What the files hold and the graphs do not.
  ListedPairs listed;                          ///< If a table gave the pairs.
  std::map<std::string, std::string> outputs;  ///< What a generator printed, by the source's file.

  /// Its row of the table, or row 0.
  [[nodiscard]] ListedPair listing_of(const Pair& pair) const;
  [[nodiscard]] Statement statement_of(const Pair& pair) const;
};

/// The family's graphs: published if they can be had, and otherwise constructed. Not yet paired.
Dataset load_graphs(const Family& family, Cache& cache, const LoadOptions& options);

/// The name of a graph's partner under the rule `relabel` ends in this.
inline constexpr std::string_view relabelled_ending = " relabelled";

/// That partner.
Instance relabelling_of(const Instance& original, Word seed);

/// As load_graphs, for a run that measures each graph alone. Graphs that are not chosen are
/// dropped.
Dataset load_singles(const Family& family, Cache& cache, const LoadOptions& options);

/// As load_graphs, and then paired. Graphs that are in no chosen pair are dropped.
Dataset load_dataset(const Family& family, Cache& cache, const LoadOptions& options);

}  // namespace rsvp::datasets
