#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "harness/cli/graph_output.hpp"
#include "harness/cli/inputs.hpp"
#include "harness/methods/method.hpp"
#include "harness/methods/registry.hpp"
#include "rsvp/graph/reduction.hpp"
#include "rsvp/graph/what_counts.hpp"
#include "rsvp/plus.hpp"
#include "rsvp/proof.hpp"
#include "rsvp/support/display.hpp"

namespace rsvp::cli {
namespace {

using harness::Finding;

/// A mapping on the file's own vertices. Those that a reduction adds come after them, and have
/// colours of their own, so an isomorphism keeps the two kinds apart.
Mapping own_part(const Mapping& mapping, const InputGraph& a, const InputGraph& b) {
  if (mapping.empty()) return {};
  Mapping part(mapping.begin(), mapping.begin() + a.provenance.vertices);
  const bool is_own =
      std::ranges::all_of(part, [&](Vertex image) { return image < b.provenance.vertices; });
  return is_own ? part : Mapping();
}

Decision decision_of(Finding finding) {
  return {.verdict = finding.verdict.value(),
          .stage = std::move(finding.stage),
          .mapping = std::move(finding.mapping),
          .proof = std::move(finding.proof)};
}

std::string prover_for(const std::string& asked) {
  std::string prover(harness::traits_of(asked).prover);
  if (prover.empty()) throw Error("--proof needs --method rsvp-plus or exact");
  if (prover != asked)
    notify(fmt::format("{} writes no proofs, so --proof runs {} in its place", asked, prover));
  return prover;
}

/// Runs the method under the limits. A proof that the graphs differ is sought there too.
Decision test_pair(const harness::Method& method, const LabelledGraph& a, const LabelledGraph& b,
                   const std::string& subject, const Arguments& arguments) {
  const auto work = [&] {
    Finding finding = method.compare(a, b);
    if (arguments.proof.empty()) {
      finding.proof.clear();
    } else if (finding.verdict == Verdict::different && finding.proof.empty()) {
      finding.proof = plus::prove(a.coloured(), b.coloured()).value_or("");
    }
    return finding;
  };
  harness::Outcome outcome =
      harness::run_task(arguments.limits(), work, programs_of(method, method.steps() - 1));
  require_finished(method, outcome, subject);
  require_checked_mapping(method, outcome.result, a, b);
  return decision_of(std::move(outcome.result));
}

Json as_json(const std::string& method, const Decision& decision, const InputGraph& a,
             const InputGraph& b) {
  Json json{{"method", method}, {"verdict", harness::name_of(decision.verdict)}};
  if (!decision.stage.empty()) json["stage"] = decision.stage;
  const Mapping mapping = own_part(decision.mapping, a, b);
  if (decision.verdict == Verdict::isomorphic) {
    json.update({{"mapping", mapping}, {"named_mapping", Json::array()}});
    for (Vertex v = 0; v < mapping.size(); ++v) {
      json["named_mapping"].push_back(Json::array({a.vertex_name(v), b.vertex_name(mapping[v])}));
    }
  } else if (!mapping.empty()) {
    json.update({{"candidate", mapping},
                 {"candidate_is_isomorphism",
                  is_isomorphism(a.graph.coloured(), b.graph.coloured(), decision.mapping)}});
  }
  return json;
}

std::string as_text(const Decision& decision, const InputGraph& a, const InputGraph& b) {
  std::string text = harness::name_of(decision.verdict) + '\n';
  if (!decision.stage.empty()) text += "stage: " + decision.stage + '\n';
  const Mapping mapping = own_part(decision.mapping, a, b);
  if (decision.verdict == Verdict::indistinguishable && !mapping.empty()) {
    text += fmt::format("candidate mapping, from equal signatures ({} an isomorphism):\n",
                        is_isomorphism(a.graph.coloured(), b.graph.coloured(), decision.mapping)
                            ? "it is"
                            : "it is not");
  }
  for (Vertex v = 0; v < mapping.size(); ++v) {
    text += printable(a.vertex_name(v) + " -> " + b.vertex_name(mapping[v])) + '\n';
  }
  return text;
}

void write_proof(const Decision& decision, const LabelledGraph& a, const LabelledGraph& b,
                 const Arguments& arguments) {
  const std::string proof = decision.verdict == Verdict::isomorphic
                                ? mapping_proof(lifted(a, b, decision.mapping).value())
                                : decision.proof;
  if (!proof.empty()) return write_new_file(arguments.proof, proof, arguments);
  notify(decision.verdict == Verdict::different
             ? "no proof is written: the engine found none of a size that can be checked"
             : "no proof is written, since the pair is not decided");
}

}  // namespace

int compare(const Arguments& arguments) {
  const bool wants_proof = !arguments.proof.empty();
  if (wants_proof) {
    require_ending_for(std::nullopt, arguments.proof);
    require_other_than_inputs(arguments.proof, "--proof", arguments);
  }
  const std::string name = wants_proof ? prover_for(arguments.method) : arguments.method;
  const harness::MethodPointer method = harness::make_method(name, arguments.threads);
  std::vector<std::string> ignored;
  ReadOptions options = arguments.read_options(
      method->may_say_isomorphic() ? OpenAttributes::keep : OpenAttributes::ignore);
  options.warn = [&ignored, tell = options.warn](const std::string& warning) {
    ignored.push_back(warning);
    tell(warning);
  };
  const auto [a, b] = Inputs(arguments).read_pair(options);
  for (const InputGraph* const named : {&a, &b}) {
    require_accepted(*method, *named, arguments.limits());
    for (const std::string& sentence : ignored_attributes(*named)) {
      const std::string entry = named->name + ": " + sentence;
      if (std::ranges::count(ignored, entry) == 0) ignored.push_back(entry);
    }
  }
  const std::string subject = a.name + " against " + b.name;
  const auto test = [&](const LabelledGraph& first, const LabelledGraph& second) {
    return test_pair(*method, first, second, subject, arguments);
  };
  const Decision decision = decide_by(test, a, b);
  if (wants_proof) write_proof(decision, a.graph, b.graph, arguments);
  if (arguments.json) {
    Json json = as_json(method->name(), decision, a, b);
    json["ignored"] = ignored;
    print(json_text(json));
  } else {
    print(as_text(decision, a, b));
  }
  if (decision.verdict == Verdict::indistinguishable)
    notify(name + " cannot tell whether they are isomorphic; --method exact decides");
  return decision.verdict == Verdict::different ? 1 : 0;
}

}  // namespace rsvp::cli
