#include "harness/cli/graph_output.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/graph/write.hpp"

namespace rsvp::cli {

int convert(const Arguments& arguments) {
  const std::string out = output_path(arguments);
  const std::optional<Format> format = output_format(out, arguments);
  if (!format) {
    throw Error(
        "give --to dimacs, graph6, sparse6, digraph6, edgelist or graphml, or an output that ends "
        "in .dimacs, .g6, .s6, .d6, .csv or .graphml");
  }
  std::string text;
  const auto write = [&](InputGraph&& named) {
    if (!text.empty() && !is_line_format(*format)) {
      throw Error(arguments.names[0] +
                  " holds several graphs, which only graph6, sparse6 and digraph6 can");
    }
    if (arguments.drop_colours) {
      require_nothing_open(named);
      named.graph = without_colours(named.graph);
    }
    if (named.vertex_names.empty() && (format == Format::edge_list || format == Format::graphml)) {
      for (Vertex v = 0; v < named.graph.order(); ++v)
        named.vertex_names.push_back(std::to_string(v + named.first_vertex));
    }
    text += written(named, *format, arguments);
    require_room_for(text.size(), arguments);
  };
  read_labelled_graphs(arguments.names[0], arguments.read_options(OpenAttributes::keep), write);
  out.empty() || out == "-" ? print(text) : write_new_file(out, text, arguments);
  return 0;
}

}  // namespace rsvp::cli
