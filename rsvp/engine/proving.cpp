#include "rsvp/engine/proving.hpp"

#include <array>

#include <fmt/format.h>

#include "rsvp/proof.hpp"

namespace rsvp::engine {

Moves moves_of(const Mapping& mapping) {
  Moves moves;
  for (Vertex v = 0; v < mapping.size(); ++v) {
    if (mapping[v] != v) moves.emplace_back(v, mapping[v]);
  }
  return moves;
}

std::string map_text(const Moves& moves) {
  std::string text = std::to_string(moves.size());
  for (const auto& [v, image] : moves) fmt::format_to(std::back_inserter(text), " {} {}", v, image);
  return text + '\n';
}

std::string script_text(const Script& script, Idle idle) {
  // Paths are shortened only where no twins were found, which the other graph may have.
  constexpr std::array names{"flip", "trees", "twins",    "twins\npaths", "balls",
                             "rsvp", "signs", "elations", "quadruples"};
  std::string text;
  for (const AppliedRule& one : script) {
    const bool is_kept = idle == Idle::kept || (idle == Idle::last_kept && &one == &script.back());
    if (one.is_idle && !is_kept) continue;
    text += names[static_cast<std::size_t>(one.rule)];
    text += one.rule == Rule::balls ? fmt::format(" {}\n", one.radius) : "\n";
  }
  return text;
}

std::string refutation_by(const Script& a, const Script& b) {
  return script_text(a.size() >= b.size() ? a : b, Idle::last_kept) + differ_text;
}

void add_case(std::string& text, std::size_t candidate, const std::string& refutation) {
  if (text.empty() || refutation.empty() || text.size() + refutation.size() > longest_proof) {
    text = std::string();
  } else {
    text += fmt::format("case {}\n", candidate) + refutation;
  }
}

Decision with_header(Decision decision) {
  if (!decision.proof.empty()) decision.proof.insert(0, "rsvp-proof 2\n");
  return decision;
}

}  // namespace rsvp::engine
