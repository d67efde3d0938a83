#include "harness/cli/graph_output.hpp"

#include <utility>

#include "rsvp/graph/write.hpp"
#include "rsvp/support/files.hpp"
#include "rsvp/support/text.hpp"

namespace rsvp::cli {
namespace {

namespace fs = std::filesystem;

bool is_line_format(Format format) {
  return format == Format::graph6 || format == Format::sparse6;
}

Format simplest_format(const LabelledGraph& graph) {
  constexpr Vertex largest_dense_order = 1000;
  if (graph.lists() != nullptr) return Format::graphml;
  if (graph.skeleton().has_colours()) return Format::dimacs;
  const bool is_dense = graph.order() <= largest_dense_order && !graph.skeleton().has_loops();
  return is_dense ? Format::graph6 : Format::sparse6;
}

}  // namespace

std::optional<Format> writable_format(const fs::path& path) {
  const std::string ending = lower(path.extension().string());
  if (ending == ".csv") return Format::edge_list;
  const bool is_compressed = ending_of(path.string()) != ending;
  return is_compressed || ending == ".d6" ? std::nullopt : format_of_ending(path.string());
}

GraphOutput::GraphOutput(std::string path, const Arguments& arguments)
    : path_(path == "-" ? "" : std::move(path)), arguments_(arguments) {
  if (path_.ends_with('/') || fs::is_directory(path_)) {
    if (fs::exists(path_) && !fs::is_empty(path_))
      throw Error(path_ + " is not empty; give a new folder");
    is_folder_ = true;
  } else if (path_.empty() || fs::exists(path_) || fs::path(path_).has_extension()) {
    is_folder_ = false;
    format_ = writable_format(path_);
    if (ending_of(path_) != lower(fs::path(path_).extension().string()))
      throw Error(path_ + ": graphs are written without compression");
  }
  if (!arguments.output_format.empty()) format_ = format_named(arguments.output_format);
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
  const Format format = format_.value_or(simplest_format(named.graph));
  admit(format, named.name);
  try {
    return {write_labelled_graph(named.graph, format, named.vertex_names), ending_for(format)};
  } catch (const Error& fault) {
    throw Error(named.name + ": " + fault.what());
  }
}

GraphText GraphOutput::renumbered(const LabelledGraph& graph, const std::string& name) {
  return encoded({.name = name, .graph = graph});
}

GraphText GraphOutput::as_written(const InputGraph& named) {
  const std::string& line = named.provenance.line;
  const Format own = line.starts_with(':') ? Format::sparse6 : Format::graph6;
  if (!line.empty() && format_.value_or(own) == own) {
    admit(own, named.name);
    return {line + '\n', line.starts_with('&') ? ".d6" : ending_for(own)};
  }
  if (format_ || is_folder_ == false || !fs::is_regular_file(named.name)) return encoded(named);
  admit(Format::automatic, named.name);
  return {support::read_file(named.name), fs::path(named.name).extension()};
}

void GraphOutput::add(const std::string& name, const GraphText& graph) {
  if (is_folder_ != true) {
    text_ += graph.text;
    return;
  }
  std::string stem = fs::path(name).filename();
  if (stem.ends_with(graph.ending)) stem.resize(stem.size() - graph.ending.size());
  write_new_file(fs::path(path_) / (file_names_.take(stem) + graph.ending), graph.text, arguments_);
}

void GraphOutput::flush() {
  if (path_.empty()) print(std::exchange(text_, {}));
}

void GraphOutput::close() {
  flush();
  if (!path_.empty() && is_folder_ != true) write_new_file(path_, text_, arguments_);
}

}  // namespace rsvp::cli
