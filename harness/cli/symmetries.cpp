// `symmetries` and `canonical`.
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/classes/graph_stream.hpp"
#include "harness/cli/graph_output.hpp"
#include "harness/cli/inputs.hpp"
#include "harness/jobs/machine.hpp"
#include "rsvp/support/display.hpp"
#include "rsvp/symmetries.hpp"

namespace rsvp::cli {
namespace {

using VertexLists = std::vector<std::vector<Vertex>>;

/// Names each graph that is not finished. Returns the exit code.
template <class Result>
int for_each_graph(const Arguments& arguments, OpenAttributes open_attributes,
                   const harness::GraphWork<Result>& work,
                   const std::function<void(const InputGraph&, const Result&)>& use,
                   const std::function<void()>& flush) {
  std::size_t failures = 0;
  const auto done = [&](const InputGraph& named, const harness::OutcomeOf<Result>& outcome) {
    if (outcome.status == harness::Status::ok) return use(named, outcome.result);
    ++failures;
    notify(failure_text(named.name, "exact", outcome.with(harness::Finding())));
  };
  harness::GraphStream<Result> stream({.allowance = arguments.allowance(), .pause = flush}, work,
                                      done);
  Inputs(arguments, 1).feed(stream, arguments.read_options(open_attributes));
  notify(fmt::format("the canonical version is {}, in rsvp {}", canonical_version,
                     harness::version()));
  if (failures != 0) notify("the output lacks " + counted(failures, "graph"));
  return failures == 0 ? 0 : 2;
}

std::string json_line(const InputGraph& named, const Json& facts) {
  Json json{{"name", named.name}, {"vertices", named.provenance.vertices}};
  json.update(facts);
  if (!named.vertex_names.empty()) json["vertex_names"] = named.vertex_names;
  json.update(Json{{"solver", "rsvp"},
                   {"solver_version", std::to_string(canonical_version)},
                   {"rsvp_version", harness::version()}});
  return json_text(json);
}

std::string bracketed(const VertexLists& lists, char opening, char closing) {
  std::string text;
  for (const std::vector<Vertex>& list : lists)
    text += fmt::format("{}{}{}", opening, fmt::join(list, " "), closing);
  return text;
}

VertexLists orbits_of(const Symmetries& group) {
  VertexLists orbits(group.orbits.size());
  for (Vertex v = 0; v < orbits.size(); ++v) orbits[group.orbits[v]].push_back(v);
  std::erase(orbits, std::vector<Vertex>());
  return orbits;
}

std::string symmetries_line(const InputGraph& named, const Symmetries& group) {
  Json generators = Json::array();
  for (const std::vector<Edge>& moves : group.generators) generators.push_back(cycles_of(moves));
  return json_line(named, {{"group_order", group.group_order.get_str()},
                           {"orbits", orbits_of(group)},
                           {"generators", std::move(generators)}});
}

std::string symmetries_text(const InputGraph& named, const Symmetries& group) {
  std::string text = printable(named.name) + '\n';
  const auto line = [&](std::string_view key, const std::string& value) {
    text += fmt::format("  {:14}{}\n", key, value);
  };
  if (!named.vertex_names.empty()) {
    line("from 0:", printable(fmt::format("{}", fmt::join(named.vertex_names, ", "))));
  } else if (named.first_vertex != 0) {
    line("from 0:", fmt::format("the file's vertices from {}", named.first_vertex));
  }
  line("group order:", group.group_order.get_str());
  line("orbits:", bracketed(orbits_of(group), '{', '}'));
  for (const std::vector<Edge>& moves : group.generators)
    line("generator:", bracketed(cycles_of(moves), '(', ')'));
  return text;
}

/// A worker cannot throw to its parent.
struct Described {
  std::string text;
  std::string refusal;
};

auto fields_of(harness::Like<Described> auto& described) {
  return std::tie(described.text, described.refusal);
}

}  // namespace

int symmetries(const Arguments& arguments) {
  std::string text;
  const auto describe = [&](const InputGraph& named, bool /*is_alone*/) -> Described {
    try {
      const Symmetries group = *rsvp::symmetries(named);
      return {.text = (arguments.json ? symmetries_line : symmetries_text)(named, group)};
    } catch (const Error& refusal) {
      return {.refusal = refusal.what()};
    }
  };
  const auto append = [&](const InputGraph& /*named*/, const Described& described) {
    if (!described.refusal.empty()) throw Error(described.refusal);
    text += described.text;
  };
  return for_each_graph<Described>(arguments, OpenAttributes::keep, describe, append,
                                   [&] { print(std::exchange(text, {})); });
}

int canonical(const Arguments& arguments) {
  const std::string out = output_path(arguments);
  GraphOutput output(out, arguments);
  const bool writes_graphs = !arguments.json || (!out.empty() && out != "-");
  std::string json_lines;
  const auto find_order = [](const InputGraph& named, bool /*is_alone*/) {
    return *canonical_order(named.graph);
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
