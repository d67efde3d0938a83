// Sound because an isomorphism pairs off the components, and each pair is isomorphic with the
// colours that it inherits. So the multisets of their histories are equal, under any rules. And if
// two components are isomorphic, what is left of isomorphic graphs without them still is, so
// component u has a partner among the rest.
#include <map>
#include <set>

#include "rsvp/checker/endings/endings.hpp"
#include "rsvp/checker/graphs.hpp"

namespace rsvp::checker {
namespace {

/// By their numbers.
using Parts = std::map<Vertex, Coloured>;

Parts parts_of(const Coloured& whole) {
  const Keys colours = whole.colours();
  Parts parts;
  for (const std::vector<Vertex>& vertices : components_of(whole.graph()))
    parts.emplace(parts.size(), induced(whole.graph(), vertices, colours, 0));
  return parts;
}

std::multiset<Hash> census_of(const Parts& parts) {
  std::multiset<Hash> histories;
  for (const auto& [number, part] : parts) histories.insert(part.history);
  return histories;
}

}  // namespace

void refute_by_components(const Refutation& proof, const Coloured& a, const Coloured& b) {
  Parts of_a = parts_of(a);
  Parts of_b = parts_of(b);
  if (census_of(of_a) != census_of(of_b)) return;
  require(of_a.contains(proof.subject), proof.line, "there is no such component");
  const Hash history = of_a.at(proof.subject).history;
  for (Parts* const parts : {&of_a, &of_b}) {
    std::erase_if(*parts, [&](const auto& part) { return part.second.history != history; });
    for (auto& [number, part] : *parts) {
      for (const Rule& rule : proof.census_rules) rule.apply_to(part);
    }
  }
  if (proof.ending == "census")
    return require(census_of(of_a) != census_of(of_b), proof.line, "the components do not differ");

  for (const Map& match : proof.maps) {
    require(match.from != proof.subject && of_a.contains(match.from) && of_b.contains(match.to) &&
                holds(match, of_a.at(match.from), of_b.at(match.to)),
            proof.line, "a match is no isomorphism between two other components that are left");
    of_a.erase(match.from);
    of_b.erase(match.to);
  }
  for (const Refutation& one : proof.cases) {
    if (!of_b.contains(one.candidate)) continue;
    refute(one, of_a.at(proof.subject), of_b.at(one.candidate));
    of_b.erase(one.candidate);
  }
  require(of_b.empty(), proof.line, "a component that could be the partner has no case");
}

}  // namespace rsvp::checker
