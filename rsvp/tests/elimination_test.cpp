#include "rsvp/engine/linear/elimination.hpp"

#include "rsvp/tests/support.hpp"

namespace rsvp::test {
namespace {

using engine::Terms;

constexpr std::uint32_t variables = 12;

std::vector<engine::Terms> random_equations(unsigned prime, std::size_t count, Random& random) {
  std::vector<engine::Terms> equations(count);
  for (Terms& terms : equations) {
    for (std::uint32_t index = 0; index <= variables; ++index) {
      if (random.below(3) == 0)
        terms.push_back({index, static_cast<std::uint32_t>(1 + random.below(prime - 1))});
    }
  }
  return equations;
}

TEST(Elimination, GivesASolutionOrAContradictionThatHolds) {
  std::size_t solvable = 0;
  for (Word seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const unsigned prime = std::array{2U, 3U, 5U, 251U}[seed % 4];
    const std::vector<engine::Terms> equations = random_equations(prime, 8 + seed % 9, random);
    engine::Budget budget(no_limits);
    const engine::Elimination system({prime, prime}, variables, equations, budget);
    if (!system.is_solvable()) {
      std::vector<unsigned> sum(variables + 1);
      for (const auto [index, factor] : system.contradiction()) {
        for (const engine::Term& term : equations[index])
          sum[term.index] = (sum[term.index] + factor * term.coefficient) % prime;
      }
      EXPECT_NE(sum.back(), 0U);
      EXPECT_EQ(std::ranges::count(sum, 0U), variables);
      continue;
    }
    ++solvable;
    const std::vector<std::uint8_t> values = system.sample(3, random);
    for (std::size_t i = 0; i < 3 * equations.size(); ++i) {
      unsigned sum = 0;
      for (const engine::Term& term : equations[i / 3])
        sum += term.coefficient * values[3 * term.index + i % 3];
      EXPECT_EQ(sum % prime, 0U) << "seed " << seed;
    }
  }
  EXPECT_GT(solvable, 50U);
  EXPECT_LT(solvable, 350U);
}

// These rows fill in, so the elimination ends in its dense phase.
TEST(Elimination, FindsThePlantedContradictionOfALargeSystem) {
  constexpr std::uint32_t unknowns = 1500;
  for (const engine::Modulus modulus : {engine::Modulus{2, 2}, {3, 3}, {2, 8}, {3, 9}}) {
    const unsigned m = modulus.value;
    Random random(m);
    std::vector<engine::Terms> equations(unknowns + 100);
    for (Terms& terms : equations) {
      for (std::uint32_t first = 0; first < unknowns; first += unknowns / 6)
        terms.push_back({first + static_cast<std::uint32_t>(random.below(unknowns / 6)), 1});
      if (6 % m != 0) terms.push_back({unknowns, m - 6 % m});  // All ones are a solution.
    }
    engine::Budget budget(no_limits);
    EXPECT_TRUE(engine::Elimination(modulus, unknowns, equations, budget).is_solvable()) << m;

    equations[0].resize(6);
    equations[0].push_back({unknowns, m == 3 ? 2U : 1U});
    const engine::Elimination system(modulus, unknowns, equations, budget);
    ASSERT_FALSE(system.is_solvable()) << m;
    std::vector<unsigned> sum(unknowns + 1);
    for (const auto [index, factor] : system.contradiction()) {
      for (const engine::Term& term : equations[index])
        sum[term.index] = (sum[term.index] + factor * term.coefficient) % m;
    }
    EXPECT_NE(sum.back(), 0U) << m;
    EXPECT_EQ(std::ranges::count(sum, 0U), unknowns) << m;
  }
}

TEST(Elimination, AgreesWithBruteForceModuloPrimePowers) {
  constexpr std::uint32_t unknowns = 3;
  std::size_t solvable = 0;
  for (Word seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const engine::Modulus modulus =
        std::array<engine::Modulus, 3>{{{2, 4}, {2, 8}, {3, 9}}}[seed % 3];
    const unsigned m = modulus.value;
    std::vector<engine::Terms> equations(2 + seed % 2);
    for (Terms& terms : equations) {
      for (std::uint32_t index = 0; index <= unknowns; ++index) {
        const auto coefficient = static_cast<std::uint32_t>(
            random.below(m) * (random.below(3) == 0 ? 1 : modulus.prime) % m);
        if (coefficient != 0) terms.push_back({index, coefficient});
      }
    }
    bool has_solution = false;
    for (unsigned all = 0; all < m * m * m; ++all) {
      const std::array values{all % m, all / m % m, all / m / m, 1U};
      has_solution |= std::ranges::all_of(equations, [&](const Terms& terms) {
        unsigned sum = 0;
        for (const engine::Term& term : terms) sum += term.coefficient * values[term.index];
        return sum % m == 0;
      });
    }
    engine::Budget budget(no_limits);
    const engine::Elimination system(modulus, unknowns, equations, budget);
    ASSERT_EQ(system.is_solvable(), has_solution) << "seed " << seed;
    solvable += has_solution ? 1 : 0;
    if (has_solution) continue;
    std::vector<unsigned> sum(unknowns + 1);
    for (const auto [index, factor] : system.contradiction()) {
      for (const engine::Term& term : equations[index])
        sum[term.index] = (sum[term.index] + factor * term.coefficient) % m;
    }
    EXPECT_THAT(sum, testing::ElementsAre(0U, 0U, 0U, testing::Ne(0U))) << "seed " << seed;
  }
  EXPECT_GT(solvable, 100U);
  EXPECT_LT(solvable, 500U);
}

}  // namespace
}  // namespace rsvp::test
