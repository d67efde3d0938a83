#include "harness/results/claims.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/results/summary.hpp"

namespace rsvp::harness {
namespace {

/// Below this, a pair's time says more about caches and page faults than about its order.
constexpr double least_fitted_seconds = 1e-3;

/// Counts the non-isomorphic pairs on which every method of the claim finished.
JudgedClaim judge_verdicts(const PaperClaim& claim, const Run& run) {
  JudgedClaim judged{claim, 0, 0, "pairs"};
  std::map<std::string, std::size_t> separated;
  for (const PairRecord& pair : run.pairs) {
    if (std::ranges::count(claim.classes, pair.family) == 0 || pair.truth != Truth::different)
      continue;
    std::map<std::string, bool> found;
    for (const auto& [method, expected] : claim.separates) {
      if (const auto correct = is_correct(pair, method)) found[method] = *correct;
    }
    if (found.size() != claim.separates.size()) continue;
    ++judged.measured;
    judged.agreeing += found == claim.separates ? 1 : 0;
    for (const auto& [method, separates] : found) separated[method] += separates ? 1 : 0;
  }
  std::vector<std::string> parts;
  parts.reserve(separated.size());
  for (const auto& [method, count] : separated)
    parts.push_back(fmt::format("{} separates {}", method, count));
  judged.detail = fmt::format("{}", fmt::join(parts, ", "));
  return judged;
}

/// Counts isomorphic pairs only: on the others no matching could be an isomorphism.
JudgedClaim judge_bijection(const PaperClaim& claim, const Run& run) {
  JudgedClaim judged{claim, 0, 0, "pairs"};
  std::size_t not_isomorphic = 0;
  for (const PairRecord& pair : run.pairs) {
    const Cell* const cell = pair.cell("rsvp");
    if (cell == nullptr || !cell->candidate_is_isomorphism) continue;
    not_isomorphic += pair.truth == Truth::different ? 1 : 0;
    judged.measured += pair.truth == Truth::isomorphic ? 1 : 0;
    judged.agreeing += *cell->candidate_is_isomorphism ? 1 : 0;
  }
  judged.detail = fmt::format(
      "of isomorphic pairs; {} non-isomorphic pairs also have equal certificates", not_isomorphic);
  return judged;
}

/// The least-squares slope of log time on log order, over sparse graphs that are large enough to
/// time. It needs four orders that span a factor of three.
std::optional<double> growth_exponent(PairList pairs) {
  std::erase_if(pairs, [](const PairRecord* pair) {
    return pair->vertices < 200 || pair->edges > 4 * pair->vertices;
  });
  std::vector<std::pair<double, double>> points;
  for (const auto& [order, same] : by_order(pairs)) {
    const double seconds = tally(same, "rsvp").median_seconds.value_or(0);
    if (seconds >= least_fitted_seconds) points.emplace_back(std::log(order), std::log(seconds));
  }
  if (points.size() < 4 || points.back().first - points.front().first < std::log(3))
    return std::nullopt;
  double mean = 0;
  for (const auto& [x, y] : points) mean += x / static_cast<double>(points.size());
  double covariance = 0;
  double variance = 0;
  for (const auto& [x, y] : points) {
    covariance += (x - mean) * y;
    variance += (x - mean) * (x - mean);
  }
  return covariance / variance;
}

JudgedClaim judge_growth(const PaperClaim& claim, const Run& run) {
  JudgedClaim judged{claim, 0, 0, "families"};
  std::vector<double> exponents;
  for (const FamilyRecord& family : run.families()) {
    if (const auto exponent = growth_exponent(pairs_of(run, family.id)))
      exponents.push_back(*exponent);
  }
  judged.measured = exponents.size();
  judged.agreeing =
      std::ranges::count_if(exponents, [&](double exponent) { return exponent <= claim.exponent; });
  if (!exponents.empty()) {
    judged.detail = fmt::format("fitted exponents {:.1f} to {:.1f}", std::ranges::min(exponents),
                                std::ranges::max(exponents));
  }
  return judged;
}

}  // namespace

std::vector<JudgedClaim> judge_claims(const Run& run) {
  std::vector<JudgedClaim> claims;
  for (const PaperClaim& claim : paper_claims()) {
    const auto judge = claim.kind == "verdicts"    ? judge_verdicts
                       : claim.kind == "bijection" ? judge_bijection
                                                   : judge_growth;
    claims.push_back(judge(claim, run));
  }
  return claims;
}

Json claims_json(const std::vector<JudgedClaim>& claims) {
  Json json{{"schema", 1}, {"claims", Json::array()}};
  for (const JudgedClaim& judged : claims) {
    json["claims"].push_back({{"id", judged.claim.id},
                              {"text", judged.claim.text},
                              {"where", judged.claim.where},
                              {"agreeing", judged.agreeing},
                              {"measured", judged.measured},
                              {"unit", judged.unit},
                              {"agreement", agreement_of(judged.agreeing, judged.measured)},
                              {"detail", judged.detail}});
  }
  return json;
}

}  // namespace rsvp::harness
