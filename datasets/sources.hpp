#pragma once

#include <set>

#include "datasets/cache.hpp"
#include "datasets/instance.hpp"

/// From a family's sources to its graphs.
namespace rsvp::datasets {

struct SourceGraphs {
  DataFile file;
  Instances instances;
  std::set<std::string> ignored_attributes;  ///< A sentence for each.
  std::string output;                        ///< Of a generator.
};

/// The graphs of one source, up to an order. Throws Unavailable if it is a download of which there
/// is no good copy, and Error if the fault is in a local file or in `read`.
SourceGraphs read_source(const Family& family, const Source& source, Cache& cache,
                         const ReadOptions& read, Vertex most_vertices, bool keeps_as_read = false);

/// Says how much the cache lacks of these families, and downloads it from all hosts at once. What
/// cannot be had is reported when it is read. No thread is left when this returns.
void download_missing(const std::vector<Family>& families, Cache& cache, const ReadOptions& read);

}  // namespace rsvp::datasets
