#pragma once

#include "harness/cli/arguments.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::cli {

/// The format that a file's ending asks for, if it is one that can be written.
std::optional<Format> writable_format(const std::filesystem::path& path);

/// One graph as it is to be written.
struct GraphText {
  std::string text;
  std::string ending;  ///< For a file of its own.
};

/// Where any number of graphs go: standard output, a file, or a folder with a file for each.
class GraphOutput {
 public:
  /// An empty path, or -, is standard output. Throws Error if a folder is not empty.
  GraphOutput(std::string path, const Arguments& arguments);

  /// In the format asked for, or else in the simplest that holds the graph. Throws Error, with the
  /// name, if anything would be lost.
  GraphText renumbered(const LabelledGraph& graph, const std::string& name);

  /// The same, but with the graph's own line or file where that can be had.
  GraphText as_written(const InputGraph& named);

  void add(const std::string& name, const GraphText& graph);

  /// Prints what waits for standard output.
  void flush();
  void close();

 private:
  GraphText encoded(const InputGraph& named);
  void admit(Format format, const std::string& name);

  std::string path_;
  const Arguments& arguments_;
  std::optional<Format> format_;
  std::optional<bool> is_folder_;  ///< Without an ending, the first graph decides.
  std::optional<Format> latest_;
  std::string text_;
  support::FileNames file_names_;
};

}  // namespace rsvp::cli
