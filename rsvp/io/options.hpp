#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rsvp/graph/read.hpp"

/// An option is declared once, as a row in a function such as `declare_read_options`. The parser
/// makes a flag of each row, Python a keyword, and a run a key of run.json.
namespace rsvp {

struct Option {
  /// When a run records it.
  enum Recording { never, always, if_set };

  const char* name;        ///< As a flag, without its dashes. Null if it is only recorded.
  const char* value = "";  ///< What stands for its value in the help. A switch has nothing.
  const char* help = "";
  const char* key = nullptr;  ///< In run.json.
  Recording recording = key == nullptr ? never : if_set;
  double most = 1e15;  ///< For a count, which is at least 1.
  /// For a switch whose default is to infer the answer: the help of its opposite, --no-NAME.
  const char* opposite_help = nullptr;

  [[nodiscard]] bool is_list() const {
    return std::string_view(value).find(',') != std::string_view::npos;
  }
};

/// Calls `declare` with each Option and its member of `read`, which may be const.
template <class Read, class Declare>
void declare_read_options(Read& read, Declare&& declare) {
  static const std::string formats = fmt::format("One of: {}", fmt::join(format_names(), ", "));
  declare(Option{"format", "NAME", formats.c_str()}, read.format);
  declare(Option{"vertex-label", "KEY",
                 "Make this attribute of the vertices count, and waive the others; may be repeated",
                 "vertex_label"},
          read.vertex_labels);
  declare(Option{"edge-label", "KEY", "The same for the edges", "edge_label"}, read.edge_labels);
  declare(Option{"directed", "", "Make directions count where the format cannot declare them",
                 "directed"},
          read.directed);
  declare(Option{"multigraph", "", "The same for parallel edges", "multigraph"}, read.multigraph);
  declare(Option{"structure-only", "", "Waive every attribute, and colours too", "structure_only"},
          read.structure_only);
  declare(
      Option{"simplify", "",
             "Merge parallel edges and ignore directions, unless their own flags say otherwise"},
      read.simplify);
  declare(Option{"encoding", "NAME", "Such as windows-1251 (default: found from the text)"},
          read.encoding);
  declare(Option{"columns", "A,B", "An edge list's two ends, by name or by number from 1"},
          read.columns);
  declare(Option{.name = "header",
                 .help = "An edge list's first row holds column names or counts",
                 .opposite_help = "An edge list's first row is an edge"},
          read.header);
  declare(Option{.name = "comments",
                 .help = "Its rows that start with #, % or // are comments",
                 .opposite_help = "They are edges, if they have the width of one"},
          read.comments);
  declare(Option{.name = "limit-vertices", .value = "N", .help = "Default: 20000000", .most = 2e9},
          read.limits.vertices);
  declare(Option{.name = "limit-edges", .value = "N", .help = "Default: 50000000", .most = 2e9},
          read.limits.edges);
  declare(Option{"limit-line", "BYTES", "Default: 134217728"}, read.limits.line_bytes);
  declare(Option{"limit-bytes", "BYTES", "Unpacked, for each file (default: 2147483648)"},
          read.limits.unpacked_bytes);
}

}  // namespace rsvp
