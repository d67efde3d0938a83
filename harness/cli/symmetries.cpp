// `symmetries` and `canonical`.
#include "harness/methods/symmetries.hpp"

#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/classes/graph_stream.hpp"
#include "harness/cli/graph_output.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::cli {
namespace {

using VertexLists = std::vector<std::vector<Vertex>>;

/// Says who did the work, and names each graph that is not finished. Returns the exit code.
template <class Result>
int for_each_graph(const Arguments& arguments, OpenAttributes open_attributes,
                   const harness::GraphWork<Result>& work,
                   const std::function<void(const InputGraph&, const Result&)>& use,
                   const std::function<void()>& flush) {
  std::size_t failures = 0;
  const auto done = [&](const InputGraph& named, const harness::OutcomeOf<Result>& outcome) {
    if (outcome.status == harness::Status::ok) return use(named, outcome.result);
    ++failures;
    notify(failure_text(named.name, "nauty", outcome.with(harness::Finding())));
  };
  harness::GraphStream<Result>({.allowance = arguments.allowance(), .pause = flush}, work, done)
      .read({arguments.names[0]}, arguments.read_options(open_attributes));
  notify("the solver is " + harness::symmetry_versions_text());
  if (failures != 0) notify("the output lacks " + counted(failures, "graph"));
  return failures == 0 ? 0 : 2;
}

std::string json_line(const InputGraph& named, const Json& facts) {
  Json json{{"name", named.name}, {"vertices", named.provenance.vertices}};
  json.update(facts);
  if (!named.vertex_names.empty()) json["vertex_names"] = named.vertex_names;
  json.update(harness::symmetry_versions());
  return json_text(json);
}

std::string bracketed(const VertexLists& lists, char opening, char closing) {
  std::string text;
  for (const std::vector<Vertex>& list : lists)
    text += fmt::format("{}{}{}", opening, fmt::join(list, " "), closing);
  return text;
}

std::string symmetries_text(const InputGraph& named, const Json& facts) {
  std::string text = printable(named.name) + '\n';
  const auto line = [&](std::string_view key, const std::string& value) {
    text += fmt::format("  {:14}{}\n", key, value);
  };
  if (!named.vertex_names.empty()) {
    line("from 0:", printable(fmt::format("{}", fmt::join(named.vertex_names, ", "))));
  } else if (named.first_vertex != 0) {
    line("from 0:", fmt::format("the file's vertices from {}", named.first_vertex));
  }
  line("group order:", facts["group_order"]);
  line("orbits:", bracketed(facts["orbits"].get<VertexLists>(), '{', '}'));
  for (const Json& cycles : facts["generators"])
    line("generator:", bracketed(cycles.get<VertexLists>(), '(', ')'));
  return text;
}

}  // namespace

int symmetries(const Arguments& arguments) {
  std::string text;
  using Description = std::optional<std::string>;
  const auto describe = [&](const InputGraph& named, bool /*is_alone*/) -> Description {
    const std::optional<Json> facts = harness::symmetries_of(named);
    if (!facts) return std::nullopt;
    return arguments.json ? json_line(named, *facts) : symmetries_text(named, *facts);
  };
  const auto append = [&](const InputGraph& named, const Description& description) {
    if (!description) harness::refuse_symmetries(named);
    text += *description;
  };
  return for_each_graph<Description>(arguments, OpenAttributes::keep, describe, append,
                                     [&] { print(std::exchange(text, {})); });
}

int canonical(const Arguments& arguments) {
  const std::string out = output_path(arguments);
  GraphOutput output(out, arguments);
  const bool writes_graphs = !arguments.json || (!out.empty() && out != "-");
  std::string json_lines;
  const auto find_order = [](const InputGraph& named, bool /*is_alone*/) {
    return harness::canonical_vertices(named.graph, named.graph.order());
  };
  const auto write = [&](const InputGraph& named, const Mapping& order) {
    if (arguments.json) json_lines += json_line(named, {{"order", order}});
    if (!writes_graphs) return;
    output.add(named.name, output.renumbered(permuted(named.graph, inverse(order)), named.name));
  };
  const int code =
      for_each_graph<Mapping>(arguments, OpenAttributes::refuse, find_order, write, [&] {
        output.flush();
        if (output.is_printed()) print(std::exchange(json_lines, {}));
      });
  code == 0 ? output.close() : output.close_as_partial();
  print(json_lines);
  return code;
}

}  // namespace rsvp::cli
