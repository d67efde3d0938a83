#pragma once

#include <optional>
#include <string_view>

#include "rsvp/checker/coloured.hpp"

namespace rsvp::checker {

/// Throws InvalidProof unless the condition holds.
void require(bool holds, std::size_t line, std::string_view cause);

class Tokens {
 public:
  /// Throws OversizedProof for a text that is too long.
  explicit Tokens(std::string_view text);

  /// Empty at the end.
  std::string_view word();
  /// Takes the next word only if it is this one.
  bool takes(std::string_view wanted);
  Vertex number(std::size_t bound = UINT32_MAX);
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  std::string_view rest_;
  std::size_t line_ = 1;
};

struct Rule {
  std::string_view name;
  Vertex radius = 0;

  /// Whether it changes nothing but the colours and the history.
  [[nodiscard]] bool recolours() const;
  void apply_to(Coloured& state) const;
};

/// A sum of equations. It refutes, unless it excludes a pair.
struct Sum {
  struct Term {
    Vertex factor, u, w;
    char kind;
  };

  std::size_t line = 0;
  std::optional<Edge> excluded;
  Vertex modulus = 0;
  std::vector<Term> terms;
};

/// Between two components, or from graph 0 or 1 to itself. A vertex without a move keeps its
/// number.
struct Map {
  Vertex from = 0;
  Vertex to = 0;
  std::vector<Edge> moves;
};

struct Refutation {
  std::size_t line = 0;
  Vertex candidate = 0;  ///< The W of a case.
  std::vector<Rule> rules;
  std::string_view ending;
  Vertex subject = 0;  ///< The ending's U.
  std::vector<Sum> sums;
  std::vector<Rule> census_rules;
  std::vector<Map> maps;
  std::vector<Refutation> cases;
};

/// Each reads for form alone, so that junk is rejected before any work on the graphs.
std::vector<Rule> read_rules(Tokens& tokens);
Sum read_sum(Tokens& tokens, bool excludes);
Refutation read_refutation(Tokens& tokens, std::size_t depth = 0);

}  // namespace rsvp::checker
