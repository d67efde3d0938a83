#include "harness/cli/arguments.hpp"

#include <cstring>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/system/machine.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/parallel.hpp"
#include "rsvp/support/display.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {

ReadOptions Arguments::read_options(OpenAttributes open_attributes) const {
  ReadOptions options = load.read;
  require_one_choice(options);
  options.open_attributes = open_attributes;
  options.format = format_named(format);
  options.warn = [](const std::string& message) { notify("warning: " + message); };
  return options;
}

datasets::LoadOptions Arguments::load_options() const {
  datasets::LoadOptions options = load;
  options.read = read_options(OpenAttributes::keep);
  options.classify = harness::solver_classifier();
  return options;
}

harness::Limits Arguments::limits() const {
  return {timeout > 0 ? timeout : harness::Limits().seconds, memory_megabytes << 20};
}

harness::Allowance Arguments::allowance() const {
  return {limits(), thread_count(threads)};
}

void notify(const std::string& message) {
  std::string text = "rsvp: ";
  for (const char c : message) text += c == '\n' ? "\n" : printable({&c, 1});
  std::fputs((text + '\n').c_str(), stderr);
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

std::string failure_text(const std::string& subject, const std::string& method,
                         const harness::Outcome& outcome) {
  const std::string ending = outcome.status == harness::Status::skipped
                                 ? "is skipped"
                                 : fmt::format("did not finish ({})", name_of(outcome.status));
  return fmt::format("{}: {} {}: {}", subject, method, ending, outcome.reason);
}

void require_accepted(const harness::Method& method, const InputGraph& named,
                      const harness::Limits& limits) {
  static const std::size_t all_memory = harness::physical_memory();
  if (const auto refusal =
          method.refusal(named.graph, limits.bytes != 0 ? limits.bytes : all_memory)) {
    require_finished(method, {harness::Status::skipped, *refusal}, named.name);
  }
}

void require_finished(const harness::Method& method, const harness::Outcome& outcome,
                      const std::string& subject) {
  if (outcome.status == harness::Status::ok) return;
  throw Error(failure_text(subject, method.name(), outcome), ErrorKind::unfinished);
}

std::array<InputGraph, 2> read_pair(const Arguments& arguments, ReadOptions options) {
  options.allows_absent_labels = true;
  std::array pair{read_labelled_graph(arguments.names[0], options),
                  read_labelled_graph(arguments.names[1], options)};
  LabelSearch search;
  for (const InputGraph& named : pair) search.add(named);
  search.require_found();
  return pair;
}

std::string output_path(const Arguments& arguments) {
  if (arguments.names.size() < 2) return arguments.out;
  if (!arguments.out.empty()) throw Error("the output is given twice");
  return arguments.names[1];
}

std::string ending_for(Format format) {
  static const std::map<Format, std::string> endings{{Format::graph6, ".g6"},
                                                     {Format::sparse6, ".s6"},
                                                     {Format::digraph6, ".d6"},
                                                     {Format::edge_list, ".csv"},
                                                     {Format::graphml, ".graphml"}};
  return endings.contains(format) ? endings.at(format) : ".dimacs";
}

void write_new_file(const std::filesystem::path& path, std::string_view contents,
                    const Arguments& arguments) {
  if (std::filesystem::exists(path) && !std::filesystem::is_regular_file(path)) {
    throw Error(path.string() + " is not a regular file");
  }
  if (!arguments.overwrite && std::filesystem::exists(path) &&
      support::read_file(path) != contents) {
    throw Error(path.string() + " exists with other contents; --overwrite replaces it");
  }
  support::write_file(path, contents);
}

LabelledGraph without_colours(const LabelledGraph& graph) {
  if (graph.lists() == nullptr) return Graph(graph.order(), graph.skeleton().edges());
  GraphLists lists = *graph.lists();
  if (!lists.vertex_attributes.empty() || !lists.edge_attributes.empty())
    throw Error("labels count, so --drop-colours would spoil the graph");
  lists.colours.clear();
  return LabelledGraph(std::move(lists));
}

std::filesystem::path write_graph_file(const LabelledGraph& graph, const std::string& stem,
                                       const Arguments& arguments) {
  const Format fullest = graph.lists() != nullptr ? Format::graphml : Format::dimacs;
  const Format format =
      arguments.output_format.empty() ? fullest : format_named(arguments.output_format);
  std::filesystem::path path = std::filesystem::path(arguments.out) / stem;
  path += ending_for(format);
  write_new_file(
      path, write_labelled_graph(arguments.drop_colours ? without_colours(graph) : graph, format),
      arguments);
  return path;
}

void require_columns(const std::vector<std::string>& names,
                     const std::vector<std::string>& columns) {
  for (const std::string& name : names) {
    if (std::ranges::count(columns, name) != 0) continue;
    throw Error(fmt::format("{} is not among this run's methods, which are {}", quote(name),
                            fmt::join(columns, ", ")));
  }
}

}  // namespace rsvp::cli
