#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rsvp/graph/format.hpp"
#include "rsvp/graph/labelled.hpp"

namespace rsvp {

/// Input past one of these is refused before memory is spent on it.
struct ReadLimits {
  std::size_t vertices = 20'000'000;
  std::size_t edges = 50'000'000;
  std::size_t line_bytes = std::size_t{128} << 20;
  std::size_t unpacked_bytes = std::size_t{2} << 30;  ///< For each compressed file or archive.
};

/// What a reader does with an attribute that neither counts nor is waived: see what_counts.hpp.
enum class OpenAttributes {
  refuse,
  keep,    ///< In `Provenance::with_open`, for a caller that asks whether they change its answer.
  ignore,  ///< With a warning. This is for a caller that never calls two graphs the same.
};

struct ReadOptions {
  Format format = Format::automatic;
  /// Merge parallel edges unless `multigraph` is set, and ignore directions unless `directed` is.
  /// Otherwise both count where the format declares them, and are refused where it cannot.
  bool simplify = false;
  /// An iconv name. By default it is found from the text.
  std::string encoding;
  /// Whether a table's first row holds column names or counts. By default this is inferred.
  std::optional<bool> header;
  ReadLimits limits;
  /// Chooses the members of an archive or folder by their path within it. By default, all.
  std::function<bool(std::string_view)> member_filter;
  /// Told of anything that is ignored or assumed, such as edge weights.
  std::function<void(const std::string&)> warn;
  bool directed = false;  ///< Each row or entry is an arc, in a format that cannot say so.
  /// The two columns of an edge list that hold the ends, by name or by number from 1.
  std::vector<std::string> columns;
  /// Whether a row of an edge list that starts with #, % or // is a comment, even if it could be
  /// an edge. By default this is inferred.
  std::optional<bool> comments;
  /// The attributes that count, which waives the others. `label` stands for a format's only one,
  /// and an empty key for none.
  std::vector<std::string> vertex_labels;
  std::vector<std::string> edge_labels;
  bool multigraph = false;      ///< Repeated rows are parallel edges.
  bool structure_only = false;  ///< Waives every attribute.
  OpenAttributes open_attributes = OpenAttributes::refuse;
  /// For the files of a folder or archive. `warn` and the visitor are still called in order, and in
  /// the caller's thread.
  unsigned threads = 1;
  bool keeps_lines = false;  ///< Whether to fill in `Provenance::line`.
  /// Whether it is no fault if no graph has an attribute that is named above. The caller then
  /// makes a LabelSearch over all of its files.
  bool allows_absent_labels = false;
  /// Called now and then during a long read. It may throw, to end that.
  std::function<void()> poll;
};

/// How a graph was read.
struct Provenance {
  Format format = Format::automatic;
  /// As the file has them. A reduction to vertex colours adds its vertices after these.
  Vertex vertices = 0;
  std::size_t edges = 0;
  /// The attributes that the file gives, whether or not they count.
  std::vector<std::string> vertex_attributes;
  std::vector<std::string> edge_attributes;
  std::string graph_class;  ///< In a data set for classification.
  std::string line;  ///< The graph as its file has it, if that is graph6, sparse6 or digraph6.
  /// The graph with its open attributes too, if it has any and they are kept.
  std::shared_ptr<const LabelledGraph> with_open;
  /// The named attributes that it lacks, each with the message for when all graphs lack it. The
  /// message is empty if the graph has no vertex or edge that could have had it.
  std::map<std::string, std::string> absent_labels;
};

/// A graph with the names that its file gave it.
template <class AnyGraph>
struct Named {
  /// The path, then `/member` in an archive, then `:k` for the k-th of several graphs in a file.
  std::string name;
  AnyGraph graph;
  /// In UTF-8. Empty when the file numbers its vertices from `first_vertex`.
  std::vector<std::string> vertex_names;
  Vertex first_vertex = 0;
  Provenance provenance;

  /// The vertices that a reduction adds are called +1, +2 and so on.
  [[nodiscard]] std::string vertex_name(Vertex v) const {
    const bool is_added = provenance.vertices != 0 && v >= provenance.vertices;
    if (is_added) return '+' + std::to_string(v - provenance.vertices + 1);
    return vertex_names.empty() ? std::to_string(v + first_vertex) : vertex_names[v];
  }
};

/// A graph as the file has it, with the labels, directions and parallel edges that count.
using InputGraph = Named<LabelledGraph>;
using InputVisitor = std::function<void(InputGraph&&)>;

/// Streams every graph of a file, archive or folder to `visit`. The path `-` is standard input.
/// Throws Error with the file, line and cause if the input is malformed.
void read_labelled_graphs(const std::filesystem::path& path, const ReadOptions& options,
                          const InputVisitor& visit);

/// The one graph of a file. Throws Error if there are none or several.
InputGraph read_labelled_graph(const std::filesystem::path& path, const ReadOptions& options = {});

/// As read_labelled_graphs, on the contents of a file called `name`.
void parse_labelled_graphs(std::string_view bytes, const std::string& name,
                           const ReadOptions& options, const InputVisitor& visit);

/// A graph in which whatever counts is reduced to vertex colours, as RSVP needs it.
using NamedGraph = Named<Graph>;
using GraphVisitor = std::function<void(NamedGraph&&)>;

NamedGraph reduced(InputGraph&& input);

/// The three functions above, with each graph reduced. A reduction has no place for open
/// attributes.
void read_graphs(const std::filesystem::path& path, const ReadOptions& options,
                 const GraphVisitor& visit);
NamedGraph read_graph(const std::filesystem::path& path, const ReadOptions& options = {});
void parse_graphs(std::string_view bytes, const std::string& name, const ReadOptions& options,
                  const GraphVisitor& visit);

}  // namespace rsvp
