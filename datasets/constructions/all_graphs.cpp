// Every graph of an order, from nauty's geng.
#include "datasets/constructions/builders.hpp"
#include "datasets/geng.hpp"

namespace rsvp::datasets {
namespace {

Instances from_geng(const Request& request, const char* flags) {
  constexpr std::size_t portion = 4096;
  const std::string category = fmt::format("order {}", request.size);
  Instances instances;
  for (Geng geng({{flags, std::to_string(request.size)}}); !geng.has_ended();) {
    // A graph's name is its graph6 line, which says more than a number would.
    for (InputGraph& named : geng.take(portion))
      instances.push_back({std::move(named.provenance.line), std::move(named.graph), category});
  }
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
