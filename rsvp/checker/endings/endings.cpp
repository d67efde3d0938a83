// Sound because every rule keeps isomorphic graphs isomorphic, with equal histories. So once the
// histories differ, the rest of a refutation is not needed.
#include "rsvp/checker/endings/endings.hpp"

#include <numeric>

#include "rsvp/checker/graphs.hpp"

namespace rsvp::checker {
namespace {

void refute_after_rules(const Refutation& proof, Coloured a, Coloured b, std::size_t done) {
  for (; done < proof.rules.size() && !differ(a, b); ++done) {
    proof.rules[done].apply_to(a);
    proof.rules[done].apply_to(b);
  }
  refute(proof, a, b, {}, done);
}

}  // namespace

void refute(const Refutation& proof, Coloured& a, Coloured& b, const Symmetries& known,
            std::size_t done) {
  if (differ(a, b)) return;
  if (done < proof.rules.size()) return refute_after_rules(proof, a, b, done);
  require(proof.ending != "differ", proof.line, "the colours do not differ");
  if (proof.ending == "split") return refute_by_split(proof, a, b, known);
  if (proof.ending != "refute") return refute_by_components(proof, a, b);
  refute_by_sums(proof.sums, a.graph(), a.colours(), b.graph(), b.colours());
}

bool holds(const Map& map, const Coloured& from, const Coloured& to) {
  Mapping mapping(from.order());
  std::iota(mapping.begin(), mapping.end(), 0);
  std::vector<bool> is_moved(from.order());
  for (const auto& [v, image] : map.moves) {
    if (v >= from.order() || is_moved[v]) return false;
    is_moved[v] = true;
    mapping[v] = image;
  }
  return !differ(from, to) &&
         maps_onto(from.graph(), from.colours(), to.graph(), to.colours(), mapping);
}

}  // namespace rsvp::checker
