#include "harness/outside/brec_rule.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cfloat>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "harness/methods/noise.hpp"

namespace rsvp::harness {
namespace {

using Vector = std::vector<double>;

constexpr double threshold = 72.34;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Turns two rows in their plane until they are orthogonal. False if they already are.
bool rotate_apart(Vector& a, Vector& b) {
  const double overlap = dot(a, b);
  if (std::abs(overlap) <= 1e-14 * std::sqrt(dot(a, a)) * std::sqrt(dot(b, b))) return false;
  const double angle = std::atan(2 * overlap / (dot(a, a) - dot(b, b))) / 2;
  const double cosine = std::cos(angle);
  const double sine = std::sin(angle);
  for (std::size_t i = 0; i < a.size(); ++i)
    std::tie(a[i], b[i]) = std::pair(cosine * a[i] + sine * b[i], cosine * b[i] - sine * a[i]);
  return true;
}

/// One-sided Jacobi. Each row ends as a singular value times its right singular vector.
void orthogonalise(std::vector<Vector>& rows) {
  constexpr int most_sweeps = 30;
  bool has_turned = true;
  for (int sweep = 0; sweep < most_sweeps && has_turned; ++sweep) {
    has_turned = false;
    for (std::size_t j = 0; j < rows.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) has_turned |= rotate_apart(rows[i], rows[j]);
    }
  }
}

/// Returns the mean of the differences, and leaves each one's offset from it in `rows`. PyTorch
/// adds in four interleaved sums. Their rounding is all the covariance that a model without noise
/// has.
template <class Real>
Vector centre_differences(std::span<const Embedding> first, std::span<const Embedding> second,
                          std::vector<Vector>& rows) {
  Vector mean(first[0].values.size());
  rows.assign(first.size(), mean);
  for (std::size_t i = 0; i < mean.size(); ++i) {
    const auto difference = [&](std::size_t copy) {
      return static_cast<Real>(first[copy].values[i]) - static_cast<Real>(second[copy].values[i]);
    };
    std::array<Real, 4> sums{};
    for (std::size_t copy = 0; copy < rows.size(); ++copy)
      sums[copy % sums.size()] += difference(copy);
    const Real rounded =
        std::accumulate(sums.begin(), sums.end(), Real{0}) / static_cast<Real>(rows.size());
    for (std::size_t copy = 0; copy < rows.size(); ++copy)
      rows[copy][i] = difference(copy) - rounded;
    mean[i] = rounded;
  }
  return mean;
}

}  // namespace

double brec_statistic(std::span<const Embedding> first, std::span<const Embedding> second,
                      double ridge) {
  assert(first.size() == second.size() && first.size() > 1);
  for (const auto list : {first, second}) require_comparable(list);
  require_comparable(std::array{first[0], second[0]});
  const bool is_single = first[0].epsilon >= FLT_EPSILON;
  std::vector<Vector> rows;
  Vector mean = is_single ? centre_differences<float>(first, second, rows)
                          : centre_differences<double>(first, second, rows);
  orthogonalise(rows);
  std::ranges::sort(rows, std::greater(), [](const Vector& row) { return dot(row, row); });

  // Each row is now an eigenvector of the covariance. PyTorch's pinv drops the eigenvalues below
  // the largest times the dimension times epsilon.
  const auto eigenvalue = [&](double square) {
    return square / static_cast<double>(rows.size() - 1) + ridge;
  };
  const double cutoff = eigenvalue(dot(rows[0], rows[0])) * static_cast<double>(mean.size()) *
                        (is_single ? FLT_EPSILON : DBL_EPSILON);
  double statistic = 0;
  for (const Vector& row : rows) {
    const double square = dot(row, row);
    if (square < DBL_MIN || eigenvalue(square) <= cutoff) break;
    const double along = dot(mean, row) / square;
    statistic += along * along * square / eigenvalue(square);
    for (std::size_t i = 0; i < mean.size(); ++i) mean[i] -= along * row[i];
  }
  return ridge > cutoff ? statistic + dot(mean, mean) / ridge : statistic;
}

double brec_control(std::span<const Embedding> first, std::span<const Embedding> second,
                    double ridge) {
  const double control = brec_statistic(first, second, ridge);
  if (!(control < threshold))
    throw ControlSeparated(
        fmt::format("it fails BREC's reliability check: a control has T = {:.4g}", control));
  return control;
}

bool brec_separates(double statistic, double control) {
  const bool is_close_to_control = std::abs(statistic - control) <= 1e-6 + 1e-5 * control;
  return statistic > threshold && !is_close_to_control;
}

}  // namespace rsvp::harness
