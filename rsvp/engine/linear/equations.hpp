#pragma once

#include "rsvp/engine/linear/elimination.hpp"
#include "rsvp/engine/stages.hpp"

namespace rsvp::engine {

/// For each vertex u of A, the vertices w of B that it may go to, in increasing order. Each such
/// (u, w) has a variable X[u][w].
using Candidates = std::vector<std::vector<Vertex>>;

/// One equation that the matrix X of an isomorphism satisfies.
struct Equation {
  enum Kind : char {
    row = 'r',     ///< Row u sums to 1.
    column = 'c',  ///< Column w sums to 1.
    edge = 'e',    ///< (AX)[u][w] = (XB)[u][w].
  };
  Kind kind;
  Vertex u;
  Vertex w;
};

/// The equations on a set of candidates.
class Equations {
 public:
  Equations(const Graph& a, const Graph& b, Candidates candidates, Budget& budget);

  [[nodiscard]] const Candidates& candidates() const { return candidates_; }
  [[nodiscard]] const std::vector<Equation>& list() const { return list_; }
  [[nodiscard]] std::uint32_t variables() const { return first_.back(); }

  /// The variable of u's first candidate. The others follow it.
  [[nodiscard]] std::uint32_t first_variable(Vertex u) const { return first_[u]; }
  [[nodiscard]] std::optional<std::uint32_t> variable(Vertex u, Vertex w) const;
  /// The (u, w) of a variable.
  [[nodiscard]] Edge entry(std::uint32_t variable) const;

  /// In the form that Elimination takes.
  [[nodiscard]] Terms terms(const Equation& equation, unsigned modulus) const;
  [[nodiscard]] std::vector<Terms> rows(unsigned modulus, Budget& budget) const;

 private:
  const Graph& a_;
  const Graph& b_;
  Candidates candidates_;
  std::vector<std::uint32_t> first_{0};
  std::vector<std::vector<std::uint32_t>> columns_;
  std::vector<Equation> list_;
};

}  // namespace rsvp::engine
