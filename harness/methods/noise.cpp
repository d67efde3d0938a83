#include "harness/methods/noise.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cfloat>
#include <cmath>
#include <map>
#include <numeric>

#include <fmt/format.h>

#include "rsvp/support/disjoint_sets.hpp"
#include "rsvp/support/random.hpp"

namespace rsvp::harness {
namespace {

/// A gap counts only if it is this many times the noise.
constexpr double margin = 10;

/// A gap of this many times the noise is unlikely to be noise, though it does not count.
constexpr double near_margin = 1.5;

/// Deep networks in single precision can turn their rounding into this share of the largest value.
constexpr double most_grown_rounding = 0.03;

/// Relabellings can all round alike, so noise is taken to be at least this share of the largest
/// value, and at least two of its last bits.
constexpr double least_noise = 1e-12;

/// Some embeddings of one graph.
struct Cloud {
  explicit Cloud(std::span<const Embedding> copies) : mean(copies[0].values) {
    for (const Embedding& copy : copies) {
      epsilon = std::max(epsilon, precision_of(copy));
      has_short_floats |= copy.epsilon >= FLT_EPSILON || shows_single_rounding(copy);
      resolution = std::max(resolution, copy.resolution);
      // Offsets from the first copy cannot overflow, and add no rounding where the copies agree.
      for (std::size_t i = 0; i < mean.size(); ++i)
        mean[i] += (copy.values[i] - copies[0].values[i]) / static_cast<double>(copies.size());
    }
    for (const Embedding& copy : copies) {
      for (std::size_t i = 0; i < mean.size(); ++i) {
        largest = std::max(largest, std::abs(copy.values[i]));
        spread = std::max(spread, std::abs(copy.values[i] - mean[i]));
      }
    }
  }

  [[nodiscard]] double radius() const {
    return margin * (spread + std::max(2 * epsilon, least_noise) * largest) + 0.75 * resolution;
  }

  [[nodiscard]] bool is_coarse() const { return has_short_floats; }

  /// No numbering moves it, in a precision that shows most gaps.
  [[nodiscard]] bool is_steady() const { return spread == 0 && epsilon <= FLT_EPSILON; }

  /// Whole numbers that are far from the end of their precision are counts, with nothing rounded.
  [[nodiscard]] bool has_counts() const {
    constexpr double most_last_place = 0.01;
    const auto is_whole = [](double value) { return value == std::floor(value); };
    return spread == 0 && epsilon * largest < most_last_place &&
           std::ranges::all_of(mean, is_whole);
  }

  [[nodiscard]] bool is_rounding() const {
    return spread <= std::sqrt(std::max<double>(epsilon, FLT_EPSILON)) * largest + resolution;
  }

  std::vector<double> mean;
  double spread = 0;  ///< The farthest that any value lies from its mean.
  double largest = 0;
  double epsilon = 0;
  double resolution = 0;
  bool has_short_floats = false;
};

/// A summary's data is one ball after another. Each has a head of four words, and then its centre.
struct Ball {
  static constexpr std::size_t head = 4;
  /// The last word of the head has these, as a Cloud defines them.
  enum Flag : std::uint8_t { coarse = 1, counts = 2, steady = 4 };

  static Finding packed(const Cloud& cloud, const std::vector<std::size_t>& shape) {
    const Word hash = std::accumulate(shape.begin(), shape.end(), Word{0},
                                      [](Word a, Word b) { return mix(a, b); });
    Word flags = 0;
    if (cloud.is_coarse()) flags |= coarse;
    if (cloud.has_counts()) flags |= counts;
    if (cloud.is_steady()) flags |= steady;
    Finding finding{.data = {cloud.mean.size(), hash, std::bit_cast<Word>(cloud.radius()), flags}};
    finding.data.reserve(head + cloud.mean.size());
    for (const double value : cloud.mean) finding.data.push_back(std::bit_cast<Word>(value));
    return finding;
  }

  [[nodiscard]] bool exists() const { return !words.empty(); }
  [[nodiscard]] Ball next() const { return {words.subspan(head + size())}; }

  [[nodiscard]] std::size_t size() const { return words[0]; }
  [[nodiscard]] Word shape() const { return words[1]; }
  [[nodiscard]] double radius() const { return std::bit_cast<double>(words[2]); }
  [[nodiscard]] bool has(Flag flag) const { return (words[3] & flag) != 0; }
  double operator[](std::size_t i) const { return std::bit_cast<double>(words[head + i]); }

  /// A weighted mean of the centre's values. Two differ by no more than the centres do somewhere.
  [[nodiscard]] double shadow() const {
    Random weights(1);
    double sum = 0;
    for (std::size_t i = 0; i < size(); ++i)
      sum += (*this)[i] * (weights.below(2) == 0 ? 1 : -1) / static_cast<double>(size());
    return sum;
  }

  /// Whether the centres differ somewhere by more than this share of both radii.
  [[nodiscard]] bool is_beyond(const Ball& other, double share) const {
    if (shape() != other.shape()) return true;
    const double allowed = share * (radius() + other.radius());
    for (std::size_t i = 0; i < size(); ++i) {
      if (std::abs((*this)[i] - other[i]) > allowed) return true;
    }
    return false;
  }

  std::span<const Word> words;
};

/// Whether each centre of `outer` is within the radius of `inner`. Two summaries that reach one
/// other so are not apart.
bool reaches(const Finding& inner, const Finding& outer) {
  for (Ball x{inner.data}, y{outer.data}; x.exists(); x = x.next(), y = y.next()) {
    const double radii = x.radius() + y.radius();
    if (x.is_beyond(y, radii == 0 ? 0 : x.radius() / radii)) return false;
  }
  return true;
}

/// In single precision, grown rounding and a true dependence on the numbering look alike.
bool may_be_rounding(const Cloud& cloud) {
  return cloud.is_coarse() && cloud.spread <= most_grown_rounding * cloud.largest;
}

std::string variance_text(const Cloud& cloud, const char* property, const std::string& symptom) {
  if (may_be_rounding(cloud))
    return fmt::format("it is too noisy to judge in this precision: {}. Try float64", symptom);
  return fmt::format("it is not {}{}: {}", property,
                     cloud.is_coarse() ? ", or it needs float64" : "", symptom);
}

/// Throws NotInvariant, which says that it lacks the property, unless the copies differ by noise.
Cloud steady_cloud(std::span<const Embedding> copies, const char* property) {
  assert(copies.size() == noise_copies);
  require_comparable(copies);
  const std::vector<std::size_t>& shape = copies[0].shape;
  const Cloud sample(copies.first(copies.size() / 2));
  const Cloud control(copies.last(copies.size() / 2));
  Cloud whole(copies);
  if (are_apart(Ball::packed(sample, shape), Ball::packed(control, shape))) {
    throw ControlSeparated(variance_text(
        whole, property, "it separates a control, which is two sets of relabellings of one graph"));
  }
  if (!whole.is_rounding()) {
    throw NotInvariant(variance_text(
        whole, property,
        fmt::format("relabellings move its embedding by {:.2g}, among values up to {:.2g}",
                    whole.spread, whole.largest)));
  }
  return whole;
}

}  // namespace

bool differ_by_rounding(std::span<const Embedding> embeddings) {
  require_comparable(embeddings);
  return Cloud(embeddings).is_rounding();
}

Finding summarise_embeddings(std::span<const Embedding> copies) {
  return Ball::packed(steady_cloud(copies, "an invariant"), copies[0].shape);
}

std::vector<Finding> summarise_rows(std::span<const Embedding> copies) {
  try {
    Cloud cloud = steady_cloud(copies, "equivariant");
    const std::vector<double> means = std::move(cloud.mean);
    const std::size_t width = copies[0].shape.at(1);
    std::vector<Finding> rows(copies[0].shape[0]);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const auto own = std::span(means).subspan(row * width, width);
      cloud.mean.assign(own.begin(), own.end());
      rows[row] = Ball::packed(cloud, {width});
    }
    return rows;
  } catch (const NotInvariant& fault) {
    if (may_be_rounding(Cloud(copies))) throw Error(fault.what());
    throw;
  }
}

bool are_apart(const Finding& a, const Finding& b) {
  for (Ball x{a.data}, y{b.data}; x.exists(); x = x.next(), y = y.next()) {
    if (x.is_beyond(y, 1)) return true;
  }
  return false;
}

bool are_nearly_apart(const Finding& a, const Finding& b) {
  for (Ball x{a.data}, y{b.data}; x.exists(); x = x.next(), y = y.next()) {
    if (x.has(Ball::coarse) && x.is_beyond(y, near_margin / margin)) return true;
  }
  return false;
}

Doubt doubt_between(const Finding& a, const Finding& b) {
  Doubt doubt = Doubt::none;
  for (Ball x{a.data}, y{b.data}; x.exists(); x = x.next(), y = y.next()) {
    const bool is_coarse = x.has(Ball::coarse) || y.has(Ball::coarse);
    if (x.is_beyond(y, is_coarse ? 0 : near_margin / margin)) return Doubt::undecided;
    if (!is_coarse || (x.has(Ball::counts) && y.has(Ball::counts))) continue;
    if (!x.has(Ball::steady) || !y.has(Ball::steady)) return Doubt::undecided;
    doubt = Doubt::slight;
  }
  return doubt;
}

bool is_within(const Embedding& embedding, const Finding& summary) {
  const auto is_finite = [](double value) { return std::isfinite(value); };
  return std::ranges::all_of(embedding.values, is_finite) &&
         !are_apart(Ball::packed(Cloud({&embedding, 1}), embedding.shape), summary);
}

std::vector<double> sketch_of(const Finding& summary) {
  constexpr std::size_t most_sums = 32;
  const Ball ball{summary.data};
  const std::size_t sums = std::min(most_sums, ball.size());
  const double terms = std::ceil(static_cast<double>(ball.size()) / most_sums);
  std::vector<double> sketch(1 + sums);
  sketch[0] = ball.radius() * std::sqrt(terms);
  Random signs(1);
  for (std::size_t i = 0; i < ball.size(); ++i)
    sketch[1 + i % sums] += signs.below(2) == 0 ? ball[i] : -ball[i];
  return sketch;
}

bool sketches_agree(const std::vector<double>& a, const std::vector<double>& b) {
  if (a.size() != b.size()) return false;
  for (std::size_t i = 1; i < a.size(); ++i) {
    if (std::abs(a[i] - b[i]) > a[0] + b[0]) return false;
  }
  return true;
}

Finding joined_summaries(const std::vector<const Finding*>& parts) {
  Finding joined;
  for (const Finding* const part : parts) {
    joined.digest = hash_bytes(joined.digest.hex() + part->digest.hex());
    joined.data.insert(joined.data.end(), part->data.begin(), part->data.end());
  }
  return joined;
}

std::vector<Cluster> clusters_of(const std::vector<const Finding*>& summaries) {
  struct Entry {
    double left;  ///< The ends of its ball's shadow.
    double right;
    std::size_t index;
  };
  std::vector<Entry> entries;
  for (const Finding* const summary : summaries) {
    Entry entry{.index = entries.size()};
    for (Ball ball{summary->data}; ball.exists(); ball = ball.next()) {
      const double shadow = ball.shadow();
      const double reach = 2 * ball.radius();  // With room for the shadow's own rounding.
      entry.left += shadow - reach;
      entry.right += shadow + reach;
    }
    entries.push_back(entry);
  }
  std::ranges::sort(entries, {}, &Entry::left);

  support::DisjointSets chains(entries.size());
  // The members of a clique all reach its first, so their pairs need no comparing.
  struct Clique {
    double right;
    std::vector<std::size_t> members;
  };
  std::vector<Clique> open;
  std::vector<std::size_t> close_pairs(entries.size());
  for (const Entry& entry : entries) {
    const Finding& summary = *summaries[entry.index];
    const auto join = [&](std::size_t other, std::size_t pairs) {
      close_pairs[entry.index] += pairs;
      chains.join(entry.index, other);
    };
    std::erase_if(open, [&](const Clique& clique) { return clique.right < entry.left; });
    Clique* own = nullptr;
    for (Clique& clique : open) {
      if (own == nullptr && reaches(summary, *summaries[clique.members[0]])) {
        own = &clique;
        join(clique.members[0], clique.members.size());
        continue;
      }
      for (const std::size_t other : clique.members) {
        if (!are_apart(summary, *summaries[other])) join(other, 1);
      }
    }
    if (own == nullptr) own = &open.emplace_back(Clique{.right = entry.right});
    own->right = std::max(own->right, entry.right);
    own->members.push_back(entry.index);
  }
  std::map<std::size_t, Cluster> by_root;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    Cluster& cluster = by_root[chains.least_of(index)];
    cluster.members.push_back(index);
    cluster.close_pairs += close_pairs[index];
  }
  std::vector<Cluster> clusters;
  clusters.reserve(by_root.size());
  for (auto& [root, cluster] : by_root) clusters.push_back(std::move(cluster));
  return clusters;
}

}  // namespace rsvp::harness
