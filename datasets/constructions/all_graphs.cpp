// Every graph of an order, from nauty's geng.
#include <algorithm>

#include "datasets/constructions/builders.hpp"
#include "datasets/nauty_program.hpp"
#include "rsvp/graph/read.hpp"
#include "rsvp/support/process.hpp"

namespace rsvp::datasets {
namespace {

Instances from_geng(const Request& request, const char* flags) {
  support::Process geng({nauty_program("geng"), flags, std::to_string(request.size)});
  std::string lines;
  while (const auto line = geng.read_line()) lines += *line + '\n';
  if (const auto fault = geng.wait()) throw Error("geng " + *fault);
  Instances instances;
  instances.reserve(std::ranges::count(lines, '\n'));
  const std::string category = fmt::format("order {}", request.size);
  // A graph's name is its graph6 line, which says more than a number would.
  parse_labelled_graphs(
      lines, "geng", {.format = Format::graph6, .keeps_lines = true}, [&](InputGraph&& named) {
        instances.push_back({std::move(named.provenance.line), std::move(named.graph), category});
      });
  return instances;
}

}  // namespace

Instances all_graphs(const Request& request) {
  return from_geng(request, "-q");
}

Instances connected_graphs(const Request& request) {
  return from_geng(request, "-qc");
}

}  // namespace rsvp::datasets
