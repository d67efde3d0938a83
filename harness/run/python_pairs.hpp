#pragma once

#include "datasets/dataset.hpp"
#include "harness/outside/python_channel.hpp"
#include "harness/results/records.hpp"

namespace rsvp::harness {

/// A family's graphs, its pairs with the truth that the run found, and its collections with each
/// graph's isomorphism class.
Message pairs_message(const datasets::Dataset& dataset, const Run& run);

}  // namespace rsvp::harness
