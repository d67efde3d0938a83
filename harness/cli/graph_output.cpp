#include "harness/cli/graph_output.hpp"

#include <utility>

#include <fmt/format.h>

#include "harness/cli/inputs.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/graph/write.hpp"
#include "rsvp/io/formats/foreign.hpp"
#include "rsvp/support/counting.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t enough_to_print = 1 << 20;

std::size_t within_memory(std::size_t bytes, const Arguments& arguments) {
  const std::size_t memory = arguments.limits().bytes;
  return memory == 0 ? bytes : std::min(bytes, memory);
}

fs::path free_partial_name(const fs::path& whole) {
  for (int number = 1;; ++number) {
    fs::path name = whole;
    name.replace_extension(fmt::format(".partial-{}{}", number, whole.extension().string()));
    if (!fs::exists(fs::symlink_status(name))) return name;
  }
}

std::optional<Format> format_by_ending(const std::string& path) {
  return ending_of(path) == ".csv" ? Format::edge_list : format_of_ending(path);
}

Format format_of_line(std::string_view line) {
  if (line.starts_with(':')) return Format::sparse6;
  return line.starts_with('&') ? Format::digraph6 : Format::graph6;
}

/// A digraph in which each arc has its reverse is isomorphic to a graph, so it is written as one.
LabelledGraph undirected_if_symmetric(const LabelledGraph& graph) {
  const GraphLists* const given = graph.lists();
  if (given == nullptr || !given->is_directed ||
      std::ranges::any_of(links_of(*given), &Link::is_arc))
    return graph;
  GraphLists lists = *given;
  std::vector<std::size_t> rising = support::indices_below(lists.edges.size());
  std::erase_if(rising,
                [&](std::size_t arc) { return lists.edges[arc].first > lists.edges[arc].second; });
  lists.keep_edges(rising);
  lists.is_directed = false;
  return LabelledGraph(std::move(lists));
}

}  // namespace

bool is_line_format(Format format) {
  return format == Format::graph6 || format == Format::sparse6 || format == Format::digraph6;
}

void require_ending_for(std::optional<Format> format, const std::string& path) {
  const std::string ending = lower(fs::path(path).extension().string());
  if (ending != ending_of(path) || is_one_of(ending, {".zip", ".tar", ".tgz"}))
    throw Error(path + ": files are written without compression");
  const std::optional<Format> promised = format_by_ending(path);
  if (formats::is_foreign_ending(ending) || (promised && promised != format)) {
    throw Error(fmt::format("{}: the ending {} is not for {}; choose another", path, ending,
                            format ? format_name(*format) : "this"));
  }
}

std::optional<Format> output_format(const std::string& path, const Arguments& arguments) {
  const std::optional<Format> format = arguments.output_format.empty()
                                           ? format_by_ending(path)
                                           : format_named(arguments.output_format);
  require_ending_for(format, path);
  return format;
}

std::string written(const InputGraph& named, Format format, const Arguments& arguments) {
  if (format != Format::graphml) require_nothing_open(named);
  const auto& with_open = named.provenance.with_open;
  try {
    return write_labelled_graph(with_open ? *with_open : named.graph, format, named.vertex_names,
                                within_memory(arguments.options.read.limits.line_bytes, arguments));
  } catch (const Error& fault) {
    throw Error(named.name + ": " + fault.what());
  }
}

void require_room_for(std::size_t bytes, const Arguments& arguments) {
  const std::size_t most = within_memory(arguments.options.read.limits.unpacked_bytes, arguments);
  if (bytes > most)
    throw Error(fmt::format("the output would be larger than its limit of {} bytes", most));
}

bool is_folder_name(const std::string& path) {
  return path.ends_with('/') || fs::is_directory(path);
}

GraphOutput::GraphOutput(std::string path, const Arguments& arguments)
    : path_(path == "-" ? "" : std::move(path)),
      arguments_(arguments),
      has_only_files_(std::ranges::none_of(
          arguments.names, [&](const std::string& name) { return is_family(name, arguments); })) {
  if (is_folder_name(path_)) {
    folder_.emplace(path_);
    is_folder_ = true;
  } else if (path_.empty() || fs::exists(path_) || fs::path(path_).has_extension()) {
    is_folder_ = false;
  }
  format_ = output_format(is_folder_ == false ? path_ : "", arguments);
}

void GraphOutput::admit(Format format, const std::string& name) {
  if (!is_folder_) is_folder_ = !is_line_format(format);
  const std::optional<Format> before = std::exchange(latest_, format);
  if (!before || *is_folder_ || (is_line_format(*before) && is_line_format(format)) ||
      (before == Format::dimacs && format == Format::dimacs))
    return;
  throw Error(name +
              ": one file cannot hold this graph and the one before; give a folder to write to, "
              "such as out/");
}

GraphText GraphOutput::encoded(const InputGraph& named) {
  const Format simplest =
      named.provenance.with_open ? Format::graphml : simplest_format(named.graph);
  const Format format = format_.value_or(simplest);
  admit(format, named.name);
  return {written(named, format, arguments_), ending_for(format)};
}

GraphText GraphOutput::renumbered(const LabelledGraph& graph, const std::string& name) {
  return encoded({.name = name, .graph = undirected_if_symmetric(graph)});
}

GraphText GraphOutput::as_written(const InputGraph& named) {
  const std::string& line = named.provenance.line;
  const Format own = format_of_line(line);
  if (!line.empty() && format_.value_or(own) == own) {
    admit(own, named.name);
    return {line + '\n', ending_for(own)};
  }
  if (format_ || is_folder_ == false || !has_only_files_ || !fs::is_regular_file(named.name))
    return encoded(named);
  admit(Format::automatic, named.name);
  return {support::read_file(named.name), fs::path(named.name).extension()};
}

void GraphOutput::add(const std::string& name, const GraphText& graph) {
  if (is_folder_ != true) {
    require_room_for(text_.size() + graph.text.size(), arguments_);
    text_ += graph.text;
    if (text_.size() > enough_to_print) flush();
    return;
  }
  std::string stem = fs::path(name).filename();
  if (stem.ends_with(graph.ending)) stem.resize(stem.size() - graph.ending.size());
  if (!folder_) folder_.emplace(path_);
  support::write_file(folder_->stage() / (file_names_.take(stem) + graph.ending), graph.text);
}

void GraphOutput::flush() {
  if (path_.empty()) print(std::exchange(text_, {}));
}

void GraphOutput::close() {
  flush();
  if (!path_.empty() && is_folder_ != true) write_new_file(path_, text_, arguments_);
  if (folder_) folder_->publish_as(folder_->target());
}

void GraphOutput::close_as_partial() {
  if (is_printed()) return flush();
  if (!latest_) return notify(path_ + " is not written");
  const fs::path name = free_partial_name(folder_ ? folder_->target() : fs::path(path_));
  if (folder_) {
    folder_->publish_as(name);
  } else {
    support::write_file(name, text_);
  }
  notify(fmt::format("{} is not written; the other graphs are in {}", path_, name.string()));
}

}  // namespace rsvp::cli
