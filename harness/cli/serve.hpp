#pragma once

#include "harness/cli/arguments.hpp"
#include "harness/outside/python_channel.hpp"

namespace rsvp::cli {

using harness::Message;

inline Arguments flags_in(const Message& request) {
  return parse_words(request.head.at("words").get<std::vector<std::string>>());
}

Message serve_evaluation(const Message& request, const harness::PythonChannel& channel);
Message serve_counterexample(const Message& request, const harness::PythonChannel& channel);

}  // namespace rsvp::cli
