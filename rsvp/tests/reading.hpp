#pragma once

#include "rsvp/graph/read.hpp"
#include "rsvp/tests/support.hpp"

namespace rsvp::test {

/// Open attributes are ignored, as they are for `rsvp hash`.
inline std::vector<NamedGraph> parse_all(const std::string& bytes, ReadOptions options = {}) {
  options.open_attributes = OpenAttributes::ignore;
  std::vector<NamedGraph> graphs;
  parse_graphs(bytes, "input", options,
               [&](NamedGraph&& named) { graphs.push_back(std::move(named)); });
  return graphs;
}

inline Graph parse(const std::string& bytes, const ReadOptions& options = {}) {
  return parse_all(bytes, options).at(0).graph;
}

inline LabelledGraph parse_labelled(const std::string& bytes, const ReadOptions& options) {
  LabelledGraph graph;
  parse_labelled_graphs(bytes, "input", options,
                        [&](InputGraph&& named) { graph = std::move(named.graph); });
  return graph;
}

/// All warnings, joined.
inline std::string warnings_of(const std::string& bytes, ReadOptions options = {}) {
  std::string all;
  options.warn = [&](const std::string& warning) { all += warning + '\n'; };
  parse_all(bytes, options);
  return all;
}

inline std::string refusal(const std::string& bytes, const ReadOptions& options = {}) {
  return error_of([&] { parse_all(bytes, options); });
}

inline std::string sample(const std::string& ending) {
  return contents(RSVP_SOURCE_DIR "/rsvp/tests/samples/house." + ending);
}

}  // namespace rsvp::test
