#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/cli/graph_output.hpp"
#include "harness/cli/inputs.hpp"
#include "harness/methods/registry.hpp"
#include "rsvp/reference.hpp"
#include "rsvp/support/display.hpp"
#include "rsvp/support/names.hpp"

namespace rsvp::cli {

int signature(const Arguments& arguments) {
  const std::optional<Options> variant = harness::traits_of(arguments.method).signature;
  if (!variant) {
    const auto has_signature = [](const harness::Traits& one) { return one.signature.has_value(); };
    throw Error(support::unknown_name("method for signatures", arguments.method,
                                      harness::names_of_methods(has_signature)));
  }
  const NamedGraph named =
      reduced(Inputs(arguments).read_one(0, arguments.read_options(OpenAttributes::ignore)));
  // Each value takes some tens of bytes, and JSON holds them all.
  constexpr std::size_t bytes_for_a_value = 64;
  const std::size_t order = named.graph.order();
  if (arguments.json) require_room_for(order * order * bytes_for_a_value, arguments);
  Json json{{"method", arguments.method}, {"vertices", Json::array()}, {"rows", Json::array()}};
  const auto add_row = [&](Vertex v, const reference::Row& row) {
    std::vector<std::string> values(row.size());
    std::ranges::transform(row, values.begin(),
                           [](const mpq_class& value) { return value.get_str(); });
    if (arguments.json) {
      json["vertices"].push_back(named.vertex_name(v));
      json["rows"].push_back(values);
    } else {
      print(fmt::format("{}: {}\n", printable(named.vertex_name(v)), fmt::join(values, " ")));
    }
  };
  reference::for_each_row(named.graph, variant->exponent, add_row, variant->ablation);
  if (arguments.json) print(json_text(json));
  return 0;
}

}  // namespace rsvp::cli
