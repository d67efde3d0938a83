#pragma once

#include "harness/cli/arguments.hpp"
#include "harness/cli/staged_folder.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::cli {

/// Whether a file of this format has a line for each of any number of graphs.
bool is_line_format(Format format);

/// Throws Error if the file's ending stands for something other than this format. No format
/// stands for a file that holds no graph.
void require_ending_for(std::optional<Format> format, const std::string& path);

/// The format that --to or the file's ending asks for. Throws Error if they disagree.
std::optional<Format> output_format(const std::string& path, const Arguments& arguments);

/// The graph with its names, and with its open attributes. Throws Error, with the graph's name, if
/// the format would lose anything.
std::string written(const InputGraph& named, Format format, const Arguments& arguments);

/// Throws Error if a file that is held in memory would grow past the limits.
void require_room_for(std::size_t bytes, const Arguments& arguments);

bool is_folder_name(const std::string& path);

/// One graph as it is to be written.
struct GraphText {
  std::string text;
  std::string ending;  ///< For a file of its own.
};

/// Where any number of graphs go: standard output, a file, or a folder with a file for each.
/// A file or folder appears only when it is closed.
class GraphOutput {
 public:
  /// An empty path, or -, is standard output. Throws Error if a folder is not empty.
  GraphOutput(std::string path, const Arguments& arguments);

  /// In the format asked for, or else in the simplest that holds the graph. Throws Error, with the
  /// name, if anything would be lost.
  GraphText encoded(const InputGraph& named);
  GraphText renumbered(const LabelledGraph& graph, const std::string& name);

  /// The same, but with the graph's own line or file where that can be had.
  GraphText as_written(const InputGraph& named);

  void add(const std::string& name, const GraphText& graph);

  /// Prints what waits for standard output.
  void flush();
  void close();

  /// For an output that lacks graphs. It is kept under another name, which says so.
  void close_as_partial();

  [[nodiscard]] bool is_printed() const { return path_.empty(); }

 private:
  void admit(Format format, const std::string& name);

  std::string path_;
  const Arguments& arguments_;
  bool has_only_files_;  ///< Otherwise a graph's name may not be a path.
  std::optional<Format> format_;
  std::optional<bool> is_folder_;  ///< Without an ending, the first graph decides.
  std::optional<Format> latest_;
  std::string text_;
  std::optional<StagedFolder> folder_;
  support::FileNames file_names_;
};

}  // namespace rsvp::cli
