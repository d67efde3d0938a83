#include "rsvp/plus.hpp"

#include "rsvp/engine/engines.hpp"
#include "rsvp/proof.hpp"

namespace rsvp::plus {

struct Profile::State {
  explicit State(Graph own) : graph(std::move(own)) {}

  Graph graph;
  engine::Profile summaries{graph};
};

Profile::Profile(Graph graph) : state_(std::make_shared<State>(std::move(graph))) {}

Result compare(const Profile& a, const Profile& b, const Context& context) {
  return engine::polynomial_engine().compare(a.state_->summaries, b.state_->summaries, context);
}

Result compare(const Profile& a, const Profile& b) {
  return compare(a, b, {});
}

Result compare(const Graph& a, const Graph& b) {
  return engine::polynomial_engine().compare(a, b, {});
}

std::optional<std::string> prove(const Graph& a, const Graph& b) {
  Result result = compare(a, b);
  if (result.verdict == Verdict::isomorphic) return mapping_proof(result.mapping);
  if (result.proof.empty()) return std::nullopt;
  return std::move(result.proof);
}

}  // namespace rsvp::plus
