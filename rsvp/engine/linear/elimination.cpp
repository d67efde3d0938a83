#include "rsvp/engine/linear/elimination.hpp"

#include <algorithm>
#include <cassert>
#include <queue>
#include <utility>

namespace rsvp::engine {
namespace {

/// Rows by the length that they had when they were added.
class ShortestFirst {
 public:
  struct Entry {
    std::uint32_t row;
    std::size_t length;
  };

  void add(std::uint32_t row, std::size_t length) {
    if (length == 0) return;
    if (length >= buckets_.size()) buckets_.resize(length + 1);
    buckets_[length].push(row);
    shortest_ = std::min(shortest_, length);
  }

  std::optional<Entry> take() {
    while (shortest_ < buckets_.size() && buckets_[shortest_].empty()) ++shortest_;
    if (shortest_ == buckets_.size()) return std::nullopt;
    const Entry entry{buckets_[shortest_].front(), shortest_};
    buckets_[shortest_].pop();
    return entry;
  }

 private:
  std::vector<std::queue<std::uint32_t>> buckets_;
  std::size_t shortest_ = 0;
};

}  // namespace

/// Pivots with the fewest factors of the prime come first, so that each divides all that it must
/// cancel. The system is then solvable unless some row's constant has fewer than its coefficients.
Elimination::Elimination(Modulus modulus, std::uint32_t variables, std::vector<Terms> equations,
                         Budget& budget)
    : modulus_(modulus),
      variables_(variables),
      equations_(equations.size()),
      rows_(std::move(equations)),
      budget_(budget),
      columns_(variables + 1),
      is_pivot_(equations_) {
  assert(modulus.value <= Modulus::largest);
  for (unsigned value = 0; value < modulus.value * modulus.value; ++value)
    residues_.push_back(value % modulus.value);
  for (std::uint32_t i = 0; i < rows_.size(); ++i) {
    budget_.spend(1);
    for (const Term& term : rows_[i]) columns_[term.index].push_back(i);
  }
  for (unsigned level = 1; level < modulus.value && !absurd_; level *= modulus.prime) {
    level_ = level;
    inverses_.assign(modulus.value, 0);
    for (unsigned unit = 1; unit * level < modulus.value; ++unit) {
      if (unit % modulus.prime != 0) inverses_[unit * level] = modulus.reciprocal(unit);
    }
    eliminate_at_level();
  }
  std::exchange(columns_, {});
}

template <class OnFill>
bool Elimination::cancel(std::uint32_t target, const Pivot& pivot, const OnFill& on_fill) {
  Terms& row = rows_[target];
  const auto found = std::ranges::lower_bound(row, pivot.term.index, {}, &Term::index);
  if (found == row.end() || found->index != pivot.term.index) return false;
  const Terms& source = rows_[pivot.row];
  const std::uint32_t factor = cancelling_factor(found->coefficient, pivot.term.coefficient);
  budget_.spend(16 + row.size() + source.size());
  history_.push_back({target, pivot.row, factor});
  if (merged_.size() < row.size() + source.size()) merged_.resize(row.size() + source.size());
  const std::uint8_t* const residues = residues_.data();
  Term* out = merged_.data();
  const Term* own = row.data();
  const Term* const own_end = own + row.size();
  for (const Term& term : source) {
    while (own != own_end && own->index < term.index) *out++ = *own++;
    const bool is_shared = own != own_end && own->index == term.index;
    const std::uint32_t sum =
        residues[factor * term.coefficient + (is_shared ? (own++)->coefficient : 0)];
    if (sum != 0) *out++ = {term.index, sum};
    if (sum != 0 && !is_shared) on_fill(term.index);
  }
  row.assign(merged_.data(), std::copy(own, own_end, out));
  return true;
}

/// The variable that is in the fewest rows (after Markowitz), or else the constant, or nothing if
/// no coefficient is at the level.
std::optional<Term> Elimination::choose_pivot(const Terms& row) const {
  std::optional<Term> best;
  for (const Term& term : row) {
    if (!is_at_level(term)) continue;
    if (!best ||
        (term.index != variables_ && columns_[term.index].size() < columns_[best->index].size()))
      best = term;
  }
  return best;
}

/// Takes the shortest row first. Most equations are local and redundant, and this order cancels
/// them while they are short.
void Elimination::eliminate_at_level() {
  ShortestFirst waiting;
  for (std::uint32_t i = 0; i < rows_.size(); ++i) {
    if (!is_pivot_[i]) waiting.add(i, rows_[i].size());
  }
  const std::size_t steps_at_start = budget_.left();
  std::size_t next_dense_try = 0;
  while (const auto next = waiting.take()) {
    budget_.spend(1);
    const Terms& row = rows_[next->row];
    if (is_pivot_[next->row] || row.empty()) continue;
    if (row.size() > next->length) {
      waiting.add(next->row, row.size());
      continue;
    }
    // Long rows may yet cancel cheaply, so the dense phase waits until they have cost as much.
    constexpr std::size_t least_dense_length = 48;
    const std::size_t spent = steps_at_start - budget_.left();
    if (row.size() >= least_dense_length && spent >= next_dense_try) {
      if (eliminate_densely(spent)) return;
      next_dense_try = spent + spent / 4 + rows_.size();
    }
    const std::optional<Term> term = choose_pivot(row);
    if (!term) continue;
    if (term->index == variables_) {
      absurd_ = next->row;
      return;
    }
    const Pivot pivot{next->row, *term};
    pivots_.push_back(pivot);
    is_pivot_[pivot.row] = true;
    for (const std::uint32_t target : std::exchange(columns_[term->index], {})) {
      const std::size_t before = rows_[target].size();
      const auto note = [&](std::uint32_t variable) { columns_[variable].push_back(target); };
      if (is_pivot_[target] || !cancel(target, pivot, note)) continue;
      if (rows_[target].empty()) rows_[target] = Terms();
      if (rows_[target].size() < before) waiting.add(target, rows_[target].size());
    }
  }
}

/// The factor clears the row's variables, and not its constant.
Terms Elimination::contradiction() const {
  return combination(absurd_.value(), modulus_.value / (level_ * modulus_.prime));
}

Terms Elimination::combination(std::uint32_t row, unsigned factor) const {
  budget_.spend(history_.size() + rows_.size());
  std::vector<std::uint8_t> weights(rows_.size());
  weights[row] = factor;
  for (std::size_t i = history_.size(); i-- > 0;) {
    const Addition& step = history_[i];
    weights[step.source] = residues_[weights[step.source] + step.factor * weights[step.target]];
  }
  Terms terms;
  for (std::uint32_t i = 0; i < equations_; ++i) {
    if (weights[i] != 0) terms.push_back({i, weights[i]});
  }
  return terms;
}

std::optional<Terms> Elimination::contradiction_with(const std::vector<Terms>& further) {
  assert(modulus_.is_field() && is_solvable());
  const std::size_t pivots = pivots_.size();
  const std::size_t additions = history_.size();
  std::optional<Terms> result;
  for (std::size_t i = 0; i < further.size() && !result; ++i) {
    const auto row = static_cast<std::uint32_t>(rows_.size());
    rows_.push_back(further[i]);
    budget_.spend(pivots_.size());
    for (const Pivot& pivot : pivots_) cancel(row, pivot, [](std::uint32_t /*variable*/) {});
    if (!rows_[row].empty() && rows_[row][0].index == variables_) result = combination(row, 1);
    if (!rows_[row].empty()) pivots_.push_back({row, rows_[row][0]});
  }
  rows_.resize(equations_);
  pivots_.resize(pivots);
  history_.resize(additions);
  return result;
}

std::vector<std::uint8_t> Elimination::sample(std::size_t width, Random& random) const {
  assert(modulus_.is_field() && is_solvable());
  const unsigned prime = modulus_.prime;
  std::vector<std::uint8_t> values((variables_ + 1) * width);
  std::vector<bool> is_bound(variables_);
  for (const Pivot& pivot : pivots_) is_bound[pivot.term.index] = true;
  for (std::size_t variable = 0; variable < variables_; ++variable) {
    for (std::size_t k = 1; k < width && !is_bound[variable]; ++k)
      values[variable * width + k] = random.below(prime);
  }
  values[variables_ * width] = 1;
  std::vector<std::uint32_t> sums(width);
  for (std::size_t i = pivots_.size(); i-- > 0;) {
    const auto& [row, lead] = pivots_[i];
    budget_.spend((rows_[row].size() + 8) * width / 8);
    std::ranges::fill(sums, 0);
    // The pivot's own values are still 0, so it adds nothing.
    for (const auto [variable, coefficient] : rows_[row]) {
      const std::uint8_t* const known = &values[variable * width];
      for (std::size_t k = 0; k < width; ++k) sums[k] += coefficient * known[k];
    }
    const unsigned factor = prime - inverses_[lead.coefficient];
    for (std::size_t k = 0; k < width; ++k)
      values[lead.index * width + k] = residues_[sums[k] % prime * factor];
  }
  return values;
}

}  // namespace rsvp::engine
