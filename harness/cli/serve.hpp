#pragma once

#include "harness/cli/arguments.hpp"
#include "harness/host/channel.hpp"

namespace rsvp::cli {

using harness::Letter;

inline Arguments flags_in(const Letter& request) {
  return parse_words(request.head.at("words").get<std::vector<std::string>>());
}

Letter serve_evaluation(const Letter& request, const harness::Channel& channel);
Letter serve_counterexample(const Letter& request, const harness::Channel& channel);

}  // namespace rsvp::cli
