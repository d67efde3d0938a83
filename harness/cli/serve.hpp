#pragma once

#include "harness/cli/arguments.hpp"
#include "harness/outside/python_channel.hpp"

namespace rsvp::cli {

using harness::Message;

inline Arguments flags_in(const Message& request) {
  return parse_words(request.head.at("words").get<std::vector<std::string>>());
}

/// All that Python's Run holds. Throws Error if the run is not sound.
Message run_message(const harness::PlacedRun& run, const std::filesystem::path& folder,
                    const harness::TerminalOptions& terminal);

/// The same for the saved run whose path is the body.
Message serve_saved_run(const Message& request);

Message serve_evaluation(const Message& request, const harness::PythonChannel& channel);
Message serve_counterexample(const Message& request, const harness::PythonChannel& channel);

}  // namespace rsvp::cli
