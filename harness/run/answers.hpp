#pragma once

#include <map>

#include "datasets/instance.hpp"
#include "harness/jobs/job.hpp"

namespace rsvp::harness {

/// What a method that ran outside the workers made of a run's graphs, or else of its pairs. Both
/// are by the index of the dataset first.
struct Answers {
  std::vector<std::vector<Outcome>> of_graphs;
  std::map<std::pair<std::size_t, datasets::Pair>, Outcome> of_pairs;

  [[nodiscard]] const Outcome& of_graph(std::size_t dataset, std::size_t instance) const {
    static const Outcome left_out{
        .status = Status::skipped,
        .reason = "it is judged pair by pair, which leaves out collections"};
    return of_graphs.empty() ? left_out : of_graphs[dataset][instance];
  }

  [[nodiscard]] const Outcome* of_pair(std::size_t dataset, datasets::Pair pair) const {
    const auto found = of_pairs.find({dataset, pair});
    return found == of_pairs.end() ? nullptr : &found->second;
  }
};

}  // namespace rsvp::harness
