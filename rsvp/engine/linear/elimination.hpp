#pragma once

#include <cassert>
#include <optional>
#include <vector>

#include "rsvp/engine/budget.hpp"
#include "rsvp/engine/linear/modulus.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::engine {

struct Term {
  std::uint32_t index;
  std::uint32_t coefficient;
};

/// Non-zero terms in increasing order of index.
using Terms = std::vector<Term>;

/// Sparse Gaussian elimination modulo a prime power that remembers how each row was made. An
/// equation says that its terms sum to 0; the index after the last variable stands for the
/// constant 1.
class Elimination {
 public:
  /// Eliminates until the system is triangular or a row says that a non-zero constant is 0.
  Elimination(Modulus modulus, std::uint32_t variables, std::vector<Terms> equations,
              Budget& budget);

  [[nodiscard]] bool is_solvable() const { return !absurd_; }

  /// Multiples of the equations that sum to such a row, if the system is not solvable.
  [[nodiscard]] Terms contradiction() const;

  /// Over a field: if further equations make a solvable system absurd, the multiples of the
  /// original equations that take part. The system is left as it was.
  std::optional<Terms> contradiction_with(const std::vector<Terms>& further);

  /// Over a field: `width` values for each variable. The first ones form a solution, and the others
  /// random solutions of the homogeneous system.
  [[nodiscard]] std::vector<std::uint8_t> sample(std::size_t width, Random& random) const;

 private:
  struct Pivot {
    std::uint32_t row;
    Term term;
  };
  struct Addition {
    std::uint32_t target;
    std::uint32_t source;
    std::uint32_t factor;
  };

  class DensePhase;

  void eliminate_at_level();
  /// Ends a level on dense rows, if they fit in memory and in about so many steps. Returns whether
  /// they do.
  bool eliminate_densely(std::size_t steps);
  [[nodiscard]] std::optional<Term> choose_pivot(const Terms& row) const;
  /// Clears the pivot's variable from a row. False if the row does not have it.
  template <class OnFill>
  bool cancel(std::uint32_t target, const Pivot& pivot, const OnFill& on_fill);
  /// Whether a coefficient has no more factors of the prime than the level has.
  [[nodiscard]] bool is_at_level(const Term& term) const {
    return inverses_[term.coefficient] != 0;
  }
  /// What a pivot's row is multiplied by, to cancel a coefficient of its variable.
  [[nodiscard]] std::uint32_t cancelling_factor(unsigned coefficient, unsigned of_pivot) const {
    assert(coefficient % level_ == 0);
    return residues_[(modulus_.value - coefficient) / level_ * inverses_[of_pivot]];
  }
  [[nodiscard]] Terms combination(std::uint32_t row, unsigned factor) const;

  Modulus modulus_;
  /// The power of the prime that divides every coefficient of the rows that are not yet pivots.
  unsigned level_ = 1;
  std::uint32_t variables_;
  std::size_t equations_;
  std::vector<Terms> rows_;
  Budget& budget_;
  std::vector<std::uint8_t> residues_;  ///< Of each product plus a residue, which spares divisions.
  std::vector<std::uint8_t> inverses_;  ///< For a coefficient c at the level, of c / level; else 0.
  /// The rows that have had each variable. Entries are not removed when it cancels.
  std::vector<std::vector<std::uint32_t>> columns_;
  std::vector<bool> is_pivot_;
  std::vector<Pivot> pivots_;
  std::vector<Addition> history_;
  std::optional<std::uint32_t> absurd_;
  Terms merged_;
};

}  // namespace rsvp::engine
