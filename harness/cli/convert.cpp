#include "harness/cli/graph_output.hpp"
#include "rsvp/graph/write.hpp"

namespace rsvp::cli {
namespace {

Format format_by_ending(const std::filesystem::path& path) {
  if (const auto format = writable_format(path)) return *format;
  throw Error(
      "give --to dimacs, graph6, sparse6, edgelist or graphml, or an output that ends in .dimacs, "
      ".g6, .s6, .csv or .graphml");
}

}  // namespace

int convert(const Arguments& arguments) {
  const std::string out = output_path(arguments);
  const Format format = arguments.output_format.empty() ? format_by_ending(out)
                                                        : format_named(arguments.output_format);
  const bool keeps_names = format == Format::edge_list || format == Format::graphml;
  std::string text;
  read_labelled_graphs(arguments.names[0], arguments.read_options(), [&](InputGraph&& named) {
    if (!text.empty() && format != Format::graph6 && format != Format::sparse6) {
      throw Error(arguments.names[0] + " holds several graphs, which only graph6 and sparse6 can");
    }
    if (arguments.drop_colours && arguments.load.read.counts_labels())
      throw Error("labels and directions count, so --drop-colours would spoil the graph");
    if (arguments.drop_colours) named.graph = without_colours(named.graph);
    std::vector<std::string> names;
    for (Vertex v = 0; keeps_names && v < named.graph.order(); ++v)
      names.push_back(named.vertex_name(v));
    try {
      text += write_labelled_graph(named.graph, format, names);
    } catch (const Error& fault) {
      throw Error(named.name + ": " + fault.what());
    }
  });
  out.empty() || out == "-" ? print(text) : write_new_file(out, text, arguments);
  return 0;
}

}  // namespace rsvp::cli
