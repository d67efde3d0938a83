#include "rsvp/decide.hpp"

#include "rsvp/engine/engines.hpp"
#include "rsvp/graph/reduction.hpp"
#include "rsvp/graph/what_counts.hpp"

namespace rsvp {

Decision decide(const Graph& a, const Graph& b, const Context& context) {
  return engine::complete_engine().compare(a, b, context);
}

Decision decide(const LabelledGraph& a, const LabelledGraph& b, const Context& context) {
  Decision decision = decide(a.coloured(), b.coloured(), context);
  if (decision.verdict != Verdict::isomorphic) return decision;
  require_no_reduction(a, b);
  decision.mapping.resize(a.order());
  return decision;
}

Decision decide(const InputGraph& a, const InputGraph& b, const Context& context) {
  const auto test = [&](const LabelledGraph& first, const LabelledGraph& second) {
    return decide(first, second, context);
  };
  return decide_by(test, a, b);
}

Decision decide_by(const PairTest& test, const InputGraph& a, const InputGraph& b) {
  AttributeLedger ledger;
  ledger.add(a);
  ledger.add(b);
  Decision decision = test(a.graph, b.graph);
  if (decision.verdict != Verdict::isomorphic) return decision;
  require_no_reduction(a.graph, b.graph);
  if (a.provenance.with_open || b.provenance.with_open)
    decision = test(with_open_attributes(a), with_open_attributes(b));
  if (decision.verdict == Verdict::different)
    ledger.refuse("the graphs are isomorphic only without");
  decision.mapping.resize(decision.verdict == Verdict::isomorphic ? a.graph.order() : 0);
  return decision;
}

}  // namespace rsvp
