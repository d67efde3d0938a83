#include "rsvp/checker/checker.hpp"

#include "rsvp/checker/endings/endings.hpp"
#include "rsvp/checker/format_1.hpp"
#include "rsvp/checker/graphs.hpp"

namespace rsvp::checker {
namespace {

Vertex read_format(Tokens& tokens) {
  const bool is_proof = tokens.word() == "rsvp-proof";
  const std::string_view format = tokens.word();
  require(is_proof && (format == "1" || format == "2"), tokens.line(),
          "expected the header rsvp-proof 1 or rsvp-proof 2");
  return format == "1" ? 1 : 2;
}

// A progress holds the colours, then the number of rules that are done, and then the history.
std::size_t rules_done(const Progress& progress) {
  return progress.empty() ? 0 : progress.end()[-2];
}

/// The rules that change the graph are applied again, and the others need not be.
Coloured resumed(const Graph& graph, const std::vector<Rule>& rules, const Progress& progress) {
  std::size_t again = rules_done(progress);
  while (again > 0 && rules[again - 1].recolours()) --again;
  Coloured state(graph, labels_of(graph));
  for (const Rule& rule : std::span(rules).first(again)) rule.apply_to(state);
  if (again == rules_done(progress)) return state;
  state = Coloured(state.graph(), progress);
  state.history = history_of(progress);
  return state;
}

}  // namespace

std::vector<std::string> heads_of(std::string_view proof) {
  Tokens tokens(proof);
  if (read_format(tokens) == 1) return {};
  std::vector<std::string> heads;
  std::string text = "rsvp-proof 2\n";
  for (const Rule& rule : read_rules(tokens)) {
    if (rule.name == "rows") return heads;
    text += std::string(rule.name);
    text += rule.name == "balls" ? ' ' + std::to_string(rule.radius) + '\n' : "\n";
    if (rule.recolours()) heads.push_back(text + "differ\n");
  }
  text += "differ\n";
  if (text == proof && (heads.empty() || heads.back() != text)) heads.push_back(text);
  return heads;
}

Progress advance(const Graph& graph, std::string_view head, const Progress& earlier) {
  Tokens tokens(head);
  read_format(tokens);
  const std::vector<Rule> rules = read_rules(tokens);
  Coloured state = resumed(graph, rules, earlier);
  for (const Rule& rule : std::span(rules).subspan(rules_done(earlier))) rule.apply_to(state);
  Progress progress = state.colours();
  progress.insert(progress.end(), {rules.size(), state.history});
  return progress;
}

Verdict verify(const Graph& a, const Progress& of_a, const Graph& b, const Progress& of_b,
               std::string_view proof) {
  Tokens tokens(proof);
  const auto require_end = [&] {
    require(tokens.word().empty(), tokens.line(), "expected the end of the proof");
  };
  if (read_format(tokens) == 1) {
    const Verdict verdict = verify_format_1(a, b, tokens);
    require_end();
    return verdict;
  }
  const Refutation refutation = read_refutation(tokens);
  require_end();
  Coloured first = resumed(a, refutation.rules, of_a);
  Coloured second = resumed(b, refutation.rules, of_b);
  refute(refutation, first, second, {}, rules_done(of_a));
  return Verdict::different;
}

}  // namespace rsvp::checker
