#include "harness/cli/graph_output.hpp"
#include "harness/cli/inputs.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/graph/write.hpp"

namespace rsvp::cli {
namespace {

void read_to_convert(std::optional<Format> format, const Arguments& arguments,
                     const InputVisitor& write) {
  const auto prepare = [&](InputGraph&& named) {
    if (arguments.drop_colours) {
      require_nothing_open(named);
      named.graph = without_colours(named.graph);
    }
    if (named.vertex_names.empty() && (format == Format::edge_list || format == Format::graphml)) {
      for (Vertex v = 0; v < named.graph.order(); ++v)
        named.vertex_names.push_back(std::to_string(v + named.first_vertex));
    }
    write(std::move(named));
  };
  Inputs(arguments, 1).read(0, arguments.read_options(OpenAttributes::keep), prepare);
}

void convert_to_folder(const std::string& out, const Arguments& arguments) {
  GraphOutput folder(out, arguments);
  read_to_convert(output_format("", arguments), arguments,
                  [&](InputGraph&& named) { folder.add(named.name, folder.encoded(named)); });
  folder.close();
}

void convert_to_file(const std::string& out, const Arguments& arguments) {
  const std::optional<Format> format = output_format(out, arguments);
  if (!format) {
    throw Error(
        "give --to dimacs, graph6, sparse6, digraph6, edgelist or graphml, or an output that ends "
        "in .dimacs, .g6, .s6, .d6, .csv or .graphml");
  }
  std::string text;
  read_to_convert(format, arguments, [&](InputGraph&& named) {
    if (!text.empty() && !is_line_format(*format)) {
      throw Error(arguments.names[0] +
                  " holds several graphs, which only graph6, sparse6 and digraph6 can, or a folder "
                  "such as out/");
    }
    text += written(named, *format, arguments);
    require_room_for(text.size(), arguments);
  });
  out.empty() || out == "-" ? print(text) : write_new_file(out, text, arguments);
}

}  // namespace

int convert(const Arguments& arguments) {
  const std::string out = output_path(arguments);
  is_folder_name(out) ? convert_to_folder(out, arguments) : convert_to_file(out, arguments);
  return 0;
}

}  // namespace rsvp::cli
