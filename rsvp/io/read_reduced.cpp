// The reduction as a step after reading, for callers that want graphs with vertex colours.
#include "rsvp/graph/read.hpp"

namespace rsvp {
namespace {

InputVisitor reducing(const GraphVisitor& visit) {
  return [&visit](InputGraph&& input) { visit(reduced(std::move(input))); };
}

}  // namespace

NamedGraph reduced(InputGraph&& input) {
  return {.name = std::move(input.name),
          .graph = std::move(input.graph).coloured(),
          .vertex_names = std::move(input.vertex_names),
          .first_vertex = input.first_vertex,
          .provenance = std::move(input.provenance)};
}

void read_graphs(const std::filesystem::path& path, const ReadOptions& options,
                 const GraphVisitor& visit) {
  read_labelled_graphs(path, options, reducing(visit));
}

NamedGraph read_graph(const std::filesystem::path& path, const ReadOptions& options) {
  return reduced(read_labelled_graph(path, options));
}

void parse_graphs(std::string_view bytes, const std::string& name, const ReadOptions& options,
                  const GraphVisitor& visit) {
  parse_labelled_graphs(bytes, name, options, reducing(visit));
}

}  // namespace rsvp
