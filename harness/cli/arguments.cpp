#include "harness/cli/arguments.hpp"

#include <csignal>
#include <cstring>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/cli/staged_folder.hpp"
#include "harness/jobs/machine.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/support/display.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/parallel.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

void require_replaceable(const std::filesystem::path& path, std::string_view contents,
                         const Arguments& arguments) {
  if (!exists(path)) return;
  if (!is_regular_file(path)) throw Error(path.string() + " is not a regular file");
  if (!arguments.overwrite &&
      (file_size(path) != contents.size() || support::read_file(path) != contents))
    throw Error(path.string() + " exists with other contents; --overwrite replaces it");
}

}  // namespace

ReadOptions Arguments::read_options(OpenAttributes open_attributes) const {
  ReadOptions read = options.read;
  require_one_choice(read);
  read.open_attributes = open_attributes;
  read.warn = [](const std::string& message) { notify("warning: " + message); };
  return read;
}

datasets::LoadOptions Arguments::load_options() const {
  datasets::LoadOptions load{.seed = seed,
                             .quick = options.scale == "quick",
                             .min_vertices = static_cast<Vertex>(options.min_vertices),
                             .max_pairs = options.max_pairs,
                             .max_graphs = options.max_graphs,
                             .constructed = constructed,
                             .read = read_options(OpenAttributes::keep),
                             .classify = harness::solver_classifier(),
                             .graphs = options.graphs};
  if (options.max_vertices) load.max_vertices = *options.max_vertices;
  return load;
}

harness::Limits Arguments::limits() const {
  harness::Limits limits{.bytes = options.memory_mb << 20};
  if (options.timeout > 0) limits.seconds = options.timeout;
  return limits;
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
    if (errno == EPIPE) throw harness::Interrupted(SIGPIPE);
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
  require_replaceable(path, contents, arguments);
  support::write_file(path, contents);
}

void require_other_than_inputs(const std::filesystem::path& output, std::string_view flag,
                               const Arguments& arguments) {
  for (const std::string& name : arguments.names) {
    std::error_code one_is_missing;
    if (std::filesystem::equivalent(name, output, one_is_missing))
      throw Error(fmt::format("{} must not be {}, which is being read", flag, name));
  }
}

LabelledGraph without_colours(const LabelledGraph& graph) {
  if (graph.lists() == nullptr) return Graph(graph.order(), graph.skeleton().edges());
  GraphLists lists = *graph.lists();
  if (!lists.vertex_attributes.empty() || !lists.edge_attributes.empty())
    throw Error("labels count, so --drop-colours would spoil the graph");
  lists.colours.clear();
  return LabelledGraph(std::move(lists));
}

void write_graph_files(const std::vector<std::pair<std::string, LabelledGraph>>& graphs,
                       const Arguments& arguments) {
  std::vector<std::pair<std::filesystem::path, std::string>> files;
  for (const auto& [stem, graph] : graphs) {
    const Format fullest = graph.lists() != nullptr ? Format::graphml : Format::dimacs;
    const Format format =
        arguments.output_format.empty() ? fullest : format_named(arguments.output_format);
    const auto& [path, text] = files.emplace_back(
        std::filesystem::path(arguments.out) / (stem + ending_for(format)),
        write_labelled_graph(arguments.drop_colours ? without_colours(graph) : graph, format));
    require_replaceable(path, text, arguments);
  }
  std::optional<StagedFolder> new_folder;
  if (!std::filesystem::exists(arguments.out)) new_folder.emplace(arguments.out);
  for (const auto& [path, text] : files)
    support::write_file(new_folder ? new_folder->stage() / path.filename() : path, text);
  if (new_folder) new_folder->publish_as(new_folder->target());
  for (const auto& [path, text] : files) print(path.string() + '\n');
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
