#pragma once

#include <map>

#include "harness/jobs/job.hpp"
#include "harness/methods/method.hpp"

namespace rsvp::harness {

struct ComparedClasses {
  std::vector<std::size_t> firsts;          ///< For each graph, the first of its class.
  std::map<std::size_t, Outcome> failures;  ///< Of the graphs that are in no class.
};

/// The classes of some graphs under a method that decides every pair. `groups` has their indices in
/// increasing order, and graphs of different groups must differ.
ComparedClasses compare_within(const std::vector<LabelledGraph>& graphs,
                               const std::vector<std::vector<std::size_t>>& groups,
                               const Method& method, const Allowance& allowance);

}  // namespace rsvp::harness
