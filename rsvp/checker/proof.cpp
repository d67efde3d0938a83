#include "rsvp/proof.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rsvp/checker/checker.hpp"
#include "rsvp/checker/syntax.hpp"
#include "rsvp/graph/reduction.hpp"
#include "rsvp/graph/what_counts.hpp"

namespace rsvp {

Verdict verify_proof(const Graph& a, const Graph& b, std::string_view proof) {
  return checker::verify(a, {}, b, {}, proof);
}

Verdict verify_proof(const InputGraph& a, const InputGraph& b, std::string_view proof) {
  AttributeLedger ledger;
  ledger.add(a);
  ledger.add(b);
  const Verdict verdict = verify_proof(a.graph.coloured(), b.graph.coloured(), proof);
  if (verdict != Verdict::isomorphic) return verdict;
  require_no_reduction(a.graph, b.graph);
  if (!a.provenance.with_open && !b.provenance.with_open) return verdict;
  checker::Tokens tokens(proof);
  while (!tokens.takes("mapping")) tokens.word();
  Mapping mapping(a.graph.order());
  for (Vertex& image : mapping) image = tokens.number(b.graph.order());
  if (!lifted(with_open_attributes(a), with_open_attributes(b), mapping))
    ledger.refuse("the proof's mapping holds only without");
  return verdict;
}

std::string mapping_proof(const Mapping& mapping) {
  return fmt::format("{}mapping {}\n", proof_header, fmt::join(mapping, " "));
}

}  // namespace rsvp
