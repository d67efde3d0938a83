#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "harness/methods/comparison.hpp"
#include "harness/methods/registry.hpp"
#include "rsvp/plus.hpp"
#include "rsvp/proof.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::cli {
namespace {

using harness::Finding;

std::string prover_for(const std::string& asked) {
  std::string prover(harness::traits_of(asked).prover);
  if (prover.empty()) throw Error("--proof needs --method rsvp-plus or exact");
  if (prover != asked)
    notify(fmt::format("{} writes no proofs, so --proof runs {} in its place", asked, prover));
  return prover;
}

std::string proof_of(const Finding& finding, const Graph& a, const Graph& b) {
  if (finding.verdict == Verdict::isomorphic) return mapping_proof(finding.mapping);
  if (finding.verdict == Verdict::different && finding.proof.empty())
    return plus::prove(a, b).value_or("");
  return finding.proof;
}

Json as_json(const std::string& method, const Finding& finding, const InputGraph& a,
             const InputGraph& b) {
  Json json{{"method", method}, {"verdict", harness::name_of(*finding.verdict)}};
  if (!finding.stage.empty()) json["stage"] = finding.stage;
  const Mapping mapping = harness::own_part(finding.mapping, a, b);
  if (finding.verdict == Verdict::isomorphic) {
    json.update({{"mapping", mapping}, {"named_mapping", Json::array()}});
    for (Vertex v = 0; v < mapping.size(); ++v) {
      json["named_mapping"].push_back(Json::array({a.vertex_name(v), b.vertex_name(mapping[v])}));
    }
  } else if (!mapping.empty()) {
    json.update({{"candidate", mapping},
                 {"candidate_is_isomorphism",
                  is_isomorphism(a.graph.coloured(), b.graph.coloured(), finding.mapping)}});
  }
  return json;
}

std::string as_text(const Finding& finding, const InputGraph& a, const InputGraph& b) {
  std::string text = harness::name_of(*finding.verdict) + '\n';
  if (!finding.stage.empty()) text += "stage: " + finding.stage + '\n';
  const Mapping mapping = harness::own_part(finding.mapping, a, b);
  if (finding.verdict == Verdict::indistinguishable && !mapping.empty()) {
    text += fmt::format("candidate mapping, from equal signatures ({} an isomorphism):\n",
                        is_isomorphism(a.graph.coloured(), b.graph.coloured(), finding.mapping)
                            ? "it is"
                            : "it is not");
  }
  for (Vertex v = 0; v < mapping.size(); ++v) {
    text += printable(a.vertex_name(v) + " -> " + b.vertex_name(mapping[v])) + '\n';
  }
  return text;
}

}  // namespace

int compare(const Arguments& arguments) {
  const bool wants_proof = !arguments.proof.empty();
  const std::string name = wants_proof ? prover_for(arguments.method) : arguments.method;
  const harness::MethodPointer method = harness::make_method(name, arguments.threads);
  std::vector<std::string> ignored;
  ReadOptions options = arguments.read_options();
  options.warn = [&ignored, tell = options.warn](const std::string& warning) {
    ignored.push_back(warning);
    tell(warning);
  };
  const InputGraph a = read_labelled_graph(arguments.names[0], options);
  const InputGraph b = read_labelled_graph(arguments.names[1], options);
  require_accepted(*method, a, arguments.limits());
  require_accepted(*method, b, arguments.limits());

  const harness::Outcome outcome = harness::run_task(
      arguments.limits(),
      [&] {
        Finding finding = method->compare(a.graph, b.graph);
        finding.proof =
            wants_proof ? proof_of(finding, a.graph.coloured(), b.graph.coloured()) : "";
        return finding;
      },
      programs_of(*method, method->steps() - 1));
  require_finished(*method, outcome, a.name + " against " + b.name);
  const Finding& finding = outcome.finding;
  require_checked_mapping(*method, finding, a.graph, b.graph);
  if (!finding.proof.empty()) write_new_file(arguments.proof, finding.proof, arguments);
  if (wants_proof && finding.proof.empty())
    notify(finding.verdict == Verdict::different
               ? "no proof is written: the engine found none of a size that can be checked"
               : "no proof is written, since the pair is not decided");
  if (arguments.json) {
    Json json = as_json(method->name(), finding, a, b);
    json["ignored"] = ignored;
    print(json_text(json));
  } else {
    print(as_text(finding, a, b));
  }
  if (finding.verdict == Verdict::indistinguishable)
    notify(name + " cannot tell whether they are isomorphic; --method exact decides");
  return finding.verdict == Verdict::different ? 1 : 0;
}

}  // namespace rsvp::cli
