#include "rsvp/checker/syntax.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/format.h>

#include "rsvp/proof.hpp"

namespace rsvp::checker {
namespace {

constexpr std::size_t most_rules = 256;
constexpr std::size_t largest_modulus = 65535;

constexpr std::array<std::string_view, 5> recolouring_rules{"balls", "rsvp", "signs", "elations",
                                                            "quadruples"};
constexpr std::array<std::string_view, 6> other_rules{"flip",  "trees",   "twins",
                                                      "paths", "modules", "rows"};

void require_at_most(std::size_t count, std::size_t most, std::string_view what) {
  if (count > most) throw OversizedProof(fmt::format("the proof has more than {} {}", most, what));
}

Map read_map(Tokens& tokens, Vertex from, Vertex to) {
  Map map{from, to};
  for (Vertex count = tokens.number(); count > 0; --count) {
    const Vertex v = tokens.number();
    map.moves.emplace_back(v, tokens.number());
  }
  return map;
}

}  // namespace

void require(bool holds, std::size_t line, std::string_view cause) {
  if (!holds) throw InvalidProof(fmt::format("line {}: {}", line, cause));
}

Tokens::Tokens(std::string_view text) : rest_(text) {
  require_at_most(text.size(), longest_proof, "bytes");
}

std::string_view Tokens::word() {
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
  const auto start = std::ranges::find_if_not(rest_, is_space);
  const auto end = std::find_if(start, rest_.end(), is_space);
  line_ += std::count(rest_.begin(), start, '\n');
  rest_ = {end, rest_.end()};
  return {start, end};
}

bool Tokens::takes(std::string_view wanted) {
  Tokens ahead = *this;
  if (ahead.word() != wanted) return false;
  *this = ahead;
  return true;
}

Vertex Tokens::number(std::size_t bound) {
  const std::string_view text = word();
  Vertex value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (fault != std::errc() || end != text.data() + text.size() || value >= bound)
    require(false, line_, fmt::format("expected a number below {}", bound));
  return value;
}

bool Rule::recolours() const {
  return std::ranges::count(recolouring_rules, name) != 0;
}

std::vector<Rule> read_rules(Tokens& tokens) {
  for (std::vector<Rule> rules;;) {
    Rule rule{Tokens(tokens).word()};
    if (!rule.recolours() && std::ranges::count(other_rules, rule.name) == 0) return rules;
    if (tokens.word() == "balls") rule.radius = tokens.number();
    rules.push_back(rule);
    require_at_most(rules.size(), most_rules, "rules in a row");
  }
}

Sum read_sum(Tokens& tokens, bool excludes) {
  Sum sum{.line = tokens.line()};
  if (excludes) sum.excluded = Edge{tokens.number(), tokens.number()};
  sum.modulus = tokens.number(largest_modulus + 1);
  require(sum.modulus >= 2, tokens.line(), "expected a modulus of 2 or more");
  for (Vertex count = tokens.number(); count > 0; --count) {
    const Vertex factor = tokens.number(sum.modulus);
    const std::string_view kind = tokens.word();
    require(kind == "r" || kind == "c" || kind == "e", tokens.line(),
            "expected an equation of kind r, c or e");
    sum.terms.push_back({factor, tokens.number(kind == "c" ? 1 : UINT32_MAX),
                         tokens.number(kind == "r" ? 1 : UINT32_MAX), kind[0]});
  }
  return sum;
}

Refutation read_refutation(Tokens& tokens, std::size_t depth) {
  require_at_most(depth, deepest_proof, "cases within each other");
  Refutation proof{.rules = read_rules(tokens)};
  while (tokens.takes("exclude")) proof.sums.push_back(read_sum(tokens, true));
  const std::string_view ending = proof.ending = tokens.word();
  proof.line = tokens.line();
  if (ending == "refute") proof.sums.push_back(read_sum(tokens, false));
  if (ending == "refute" || (ending == "differ" && proof.sums.empty())) return proof;
  require(proof.sums.empty(), proof.line, "expected exclude or refute");
  require(ending == "split" || ending == "census" || ending == "component", proof.line,
          "expected a rule, differ, exclude, refute, split, census or component");
  proof.subject = tokens.number();
  if (ending == "census") proof.census_rules = read_rules(tokens);
  while (!tokens.takes("end")) {
    const std::string_view item = tokens.word();
    const bool is_map = item == (ending == "split" ? "symmetry" : "match");
    require(ending != "census" && (is_map || item == "case"), tokens.line(),
            "expected what this ending lists, or end");
    const Vertex number = tokens.number(item == "symmetry" ? 2 : UINT32_MAX);
    if (is_map) {
      proof.maps.push_back(read_map(tokens, number, item == "match" ? tokens.number() : number));
    } else {
      proof.cases.emplace_back(read_refutation(tokens, depth + 1)).candidate = number;
    }
  }
  return proof;
}

}  // namespace rsvp::checker
