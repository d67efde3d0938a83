#pragma once

#include "harness/run/configured_method.hpp"
#include "harness/run/graph_store.hpp"
#include "harness/run/workload.hpp"

namespace rsvp::harness {

struct MeasureOptions {
  unsigned processes = 1;
  bool shows_progress = true;
};

/// Does the work. Each record is added to `run` and appended to its file in
/// `folder` as soon as it is complete.
void measure(GraphStore& store, const Workload& work, const RunMethods& methods,
             MeasureOptions options, const std::filesystem::path& folder, Run& run);

}  // namespace rsvp::harness
